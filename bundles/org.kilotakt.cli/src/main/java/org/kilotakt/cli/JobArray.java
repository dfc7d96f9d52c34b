package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Result;

/** Runs the shards of a sweep as a Slurm job array. A task is done when its result says so, whatever Slurm says. */
final class JobArray {
    private static final int MOST_ATTEMPTS = 3;
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    /** The queue is polled less often as the job goes on, to spare a controller that many share. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

    private static final Duration MOST_SILENCE = Duration.ofMinutes(10);
    /** NFS may hide a new file for as long as it keeps a folder's attributes, which is a minute by default. */
    private static final Duration LONGEST_HIDDEN = Duration.ofSeconds(90);

    private static final Duration TIME_TO_END = Duration.ofSeconds(40);

    private static final String SCRIPT = """
            #!/bin/sh
            # Takes the working folder, the folder for the results, the number of shards, and the command that solves.
            cd "$1" || exit 5
            results=$2 count=$3
            shift 3
            exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$count" --json "$results/shard-$SLURM_ARRAY_TASK_ID.result.json"
            """;

    private final Slurm slurm;
    private final List<String> command;
    private final int count;
    private final Path folder;
    private final PrintWriter err;
    private final CountDownLatch stopped = new CountDownLatch(1);
    /** How often each task that is not done has been submitted. */
    private final SortedMap<Integer, Integer> open = new TreeMap<>();

    private final SortedSet<Integer> givenUp = new TreeSet<>();
    /** Since when each has been out of the queue without a result. */
    private final Map<Integer, Instant> missed = new HashMap<>();

    /** Those that wait for sbatch to take them. */
    private final SortedSet<Integer> unsent = new TreeSet<>();

    private Instant sentOrIdle = Instant.now();
    private @Nullable String slurmError;
    private String shown = "";

    JobArray(Slurm slurm, List<String> command, int count, Path folder, PrintWriter err) {
        this.slurm = slurm;
        this.command = command;
        this.count = count;
        this.folder = folder;
        this.err = err;
    }

    void stop() {
        stopped.countDown();
    }

    /** Empty if no task has a result. {@link #failure} says whether rows are missing through a fault. */
    Optional<Result> run() throws IOException, InterruptedException {
        WholeFiles.write(folder.resolve("task.sh"), SCRIPT.getBytes(StandardCharsets.UTF_8));
        List<Integer> all = IntStream.rangeClosed(1, count).boxed().toList();
        for (int task : all) {
            // Finished rows are kept apart from these, with a digest of their plan.
            Files.deleteIfExists(resultOf(task));
            open.put(task, 0);
        }
        try {
            unsent.addAll(all);
            submit();
            watch();
        } catch (IOException e) {
            slurmError = e.getMessage();
        } finally {
            if (!open.isEmpty()) {
                cancel();
            }
        }
        List<Path> results =
                all.stream().map(this::resultOf).filter(Files::exists).toList();
        return results.isEmpty() ? Optional.empty() : Optional.of(Kilotakt.mergeSome(results));
    }

    /** Why rows are missing although it was not stopped. */
    Optional<String> failure() {
        return Optional.ofNullable(slurmError)
                .or(() -> givenUp.stream()
                        .findFirst()
                        .map(first -> (givenUp.size() == 1 ? "task " + first : "tasks " + givenUp) + " died "
                                + MOST_ATTEMPTS + " times; see " + folder.resolve("task-" + first + ".log")));
    }

    /** What sbatch does not take is offered again, or else given up while the other tasks go on. */
    private void submit() throws InterruptedException {
        List<String> arguments = new ArrayList<>(
                List.of(Path.of("").toAbsolutePath().toString(), folder.toString(), Integer.toString(count)));
        arguments.addAll(command);
        try {
            for (List<Integer> tasks : Slurm.inParts(List.copyOf(unsent))) {
                String job = slurm.submit(tasks, folder.resolve("task.sh"), arguments);
                tasks.forEach(this::sent);
                err.println(
                        open.getOrDefault(tasks.get(0), 0) == 1
                                ? "Submitted job " + job + " with " + tasks.size()
                                        + (tasks.size() == 1 ? " task" : " tasks") + "; their logs are in "
                                        + PlainText.safe(folder.toString())
                                : "Submitted again as job " + job + ", after dying: "
                                        + (tasks.size() == 1 ? "task " : "tasks ") + Slurm.indicesOf(tasks));
            }
        } catch (IOException e) {
            if (Slurm.isFinal(e) || Instant.now().isAfter(sentOrIdle.plus(MOST_SILENCE))) {
                slurmError = e.getMessage();
                open.keySet().removeAll(unsent);
                unsent.clear();
            } else {
                show("Trying again: " + e.getMessage());
            }
        }
    }

    private void sent(int task) {
        unsent.remove(task);
        missed.remove(task);
        open.merge(task, 1, Integer::sum);
    }

    private void watch() throws IOException, InterruptedException {
        Instant begin = Instant.now();
        Instant heard = begin;
        while (!open.isEmpty()) {
            long pause = Duration.between(begin, Instant.now()).toMillis() / 20;
            if (stopped.await(
                    Math.max(FIRST_PAUSE.toMillis(), Math.min(LONGEST_PAUSE.toMillis(), pause)),
                    TimeUnit.MILLISECONDS)) {
                return;
            }
            Map<Integer, Slurm.State> queue;
            try {
                queue = slurm.queue();
            } catch (IOException e) {
                if (Instant.now().isAfter(heard.plus(MOST_SILENCE))) {
                    throw e;
                }
                show("Waiting for Slurm: " + e.getMessage());
                continue;
            }
            heard = Instant.now();
            takeStock(queue);
        }
    }

    private void takeStock(Map<Integer, Slurm.State> queue) throws InterruptedException {
        sentOrIdle = unsent.isEmpty() ? Instant.now() : sentOrIdle;
        List.copyOf(open.keySet()).forEach(task -> follow(task, queue.getOrDefault(task, Slurm.State.COMPLETED)));
        if (!unsent.isEmpty() && stopped.getCount() > 0) {
            submit();
        }
        if (unsent.isEmpty() && slurmError == null) {
            long running =
                    queue.values().stream().filter(Slurm.State.RUNNING::equals).count();
            show(count - open.size() - givenUp.size() + " of " + count + " tasks done, " + running + " running, "
                    + (open.size() - Math.min(running, open.size())) + " waiting");
        }
    }

    private void follow(int task, Slurm.State state) {
        if (state.isActive()) {
            missed.remove(task);
            // An sbatch that timed out may have got through all the same.
            if (unsent.contains(task)) {
                sent(task);
            }
        } else if (isDone(task)) {
            open.remove(task);
            unsent.remove(task);
        } else if (!unsent.contains(task)) {
            Instant since = missed.computeIfAbsent(task, any -> Instant.now());
            if (state == Slurm.State.DIED || Instant.now().isAfter(since.plus(LONGEST_HIDDEN))) {
                (open.remove(task, MOST_ATTEMPTS) ? givenUp : unsent).add(task);
            }
        }
    }

    private boolean isDone(int task) {
        try {
            Result.Ending ending = Kilotakt.readResult(resultOf(task)).ending();
            return ending == Result.Ending.COMPLETED || ending == Result.Ending.TIME_LIMIT;
        } catch (IOException e) {
            return false;
        }
    }

    /** Tasks that are told to end write what they have, so it waits for them. */
    private void cancel() throws InterruptedException {
        try {
            slurm.cancel();
            for (Instant end = Instant.now().plus(TIME_TO_END);
                    slurm.queue().values().stream().anyMatch(Slurm.State::isActive)
                            && Instant.now().isBefore(end); ) {
                Thread.sleep(FIRST_PAUSE.toMillis());
            }
        } catch (IOException e) {
            if (stopped.getCount() == 0) {
                err.println(
                        "kilotakt: the job may still be running: " + PlainText.safe(String.valueOf(e.getMessage())));
            }
        }
    }

    private void show(String line) {
        if (!line.equals(shown)) {
            err.println(PlainText.safe(line));
        }
        shown = line;
    }

    private Path resultOf(int task) {
        return folder.resolve("shard-" + task + ".result.json");
    }
}
