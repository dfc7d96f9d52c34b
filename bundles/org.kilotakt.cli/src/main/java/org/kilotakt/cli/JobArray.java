package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.Words;

/** Sees the shards of a sweep through a cluster's queue. A task is done when its result says so, whatever Slurm says. */
final class JobArray {
    private static final int MOST_ATTEMPTS = 3;
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    /** A controller serves many users. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

    private static final Duration MOST_SILENCE = Duration.ofMinutes(10);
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
    private Set<Integer> vanished = Set.of();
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

    /**
     * Empty if it was stopped before any task had a result.
     *
     * @throws IOException if Slurm refuses the job, or cannot be reached for long
     */
    Optional<Result> run() throws IOException, InterruptedException {
        Files.writeString(Files.createDirectories(folder).resolve("task.sh"), SCRIPT);
        List<Integer> all = IntStream.rangeClosed(1, count).boxed().toList();
        for (int task : all) {
            // Finished rows are kept apart from these, with a digest of their plan.
            Files.deleteIfExists(resultOf(task));
        }
        try {
            submit(all);
            watch();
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
        return givenUp.stream()
                .findFirst()
                .map(first -> (givenUp.size() == 1 ? "task " + first : "tasks " + givenUp) + " died " + MOST_ATTEMPTS
                        + " times; see " + folder.resolve("task-" + first + ".log"));
    }

    private void submit(List<Integer> tasks) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(
                List.of(Path.of("").toAbsolutePath().toString(), folder.toString(), Integer.toString(count)));
        arguments.addAll(command);
        tasks.forEach(task -> open.merge(task, 1, Integer::sum));
        String job = slurm.submit(tasks, folder.resolve("task.sh"), arguments);
        err.println(
                open.values().stream().allMatch(attempts -> attempts == 1)
                        ? "Submitted job " + job + " with " + count + (count == 1 ? " task" : " tasks")
                                + "; their logs are in " + Words.safe(folder.toString())
                        : "Submitted again as job " + job + ", after dying: "
                                + (tasks.size() == 1 ? "task " + tasks.get(0) : "tasks " + tasks));
    }

    private void watch() throws IOException, InterruptedException {
        Instant begin = Instant.now();
        Instant heard = begin;
        while (!open.isEmpty()) {
            long patience = Duration.between(begin, Instant.now()).toMillis() / 20;
            if (stopped.await(
                    Math.max(FIRST_PAUSE.toMillis(), Math.min(LONGEST_PAUSE.toMillis(), patience)),
                    TimeUnit.MILLISECONDS)) {
                return;
            }
            Map<Integer, Boolean> queue;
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

    private void takeStock(Map<Integer, Boolean> queue) throws IOException, InterruptedException {
        open.keySet().removeIf(task -> !queue.containsKey(task) && isDone(task));
        // A shared file system may show a result only a while after its task has ended, so a task must be missed twice.
        Set<Integer> missed =
                open.keySet().stream().filter(task -> !queue.containsKey(task)).collect(Collectors.toSet());
        List<Integer> dead = missed.stream().filter(vanished::contains).sorted().toList();
        vanished = missed.stream().filter(task -> !dead.contains(task)).collect(Collectors.toSet());
        dead.stream().filter(task -> open.remove(task, MOST_ATTEMPTS)).forEach(givenUp::add);
        List<Integer> again = dead.stream().filter(open::containsKey).toList();
        if (!again.isEmpty() && stopped.getCount() > 0) {
            submit(again);
        }
        long running = queue.values().stream().filter(begun -> begun).count();
        show(count - open.size() - givenUp.size() + " of " + count + " tasks done, " + running + " running, "
                + (open.size() - Math.min(running, open.size())) + " waiting");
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
                    !slurm.queue().isEmpty() && Instant.now().isBefore(end); ) {
                Thread.sleep(FIRST_PAUSE.toMillis());
            }
        } catch (IOException e) {
            if (stopped.getCount() == 0) {
                err.println("kilotakt: the job may still be running: " + Words.safe(String.valueOf(e.getMessage())));
            }
        }
    }

    private void show(String line) {
        if (!line.equals(shown)) {
            err.println(Words.safe(line));
        }
        shown = line;
    }

    private Path resultOf(int task) {
        return folder.resolve("shard-" + task + ".result.json");
    }
}
