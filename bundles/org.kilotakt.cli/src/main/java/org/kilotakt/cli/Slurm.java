package org.kilotakt.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Slurm's own commands, for the job arrays of one solve. No shell ever sees an argument. */
final class Slurm {
    /** Slurm takes 4,096 characters. */
    private static final int LONGEST_INDICES = 4000;

    private static final Pattern FINAL =
            Pattern.compile("(?i)invalid|unrecognized|denied|not available|cannot be started");

    private final Path folder;
    private final List<String> sbatchOptions;
    /** The queue is asked by job name, since squeue fails on the number of a job that it has forgotten. */
    private final String name = "kilotakt-" + Long.toHexString(new Random().nextLong());

    /** Those that sbatch has named. The other commands look only at the local one unless they are told. */
    private final Set<String> clusters = new TreeSet<>();

    /** Where a task's attempts differ, the state that is declared first counts. */
    enum State {
        RUNNING,
        WAITING,
        COMPLETED,
        DIED;

        boolean isActive() {
            return this == RUNNING || this == WAITING;
        }

        static State of(String word) {
            return switch (word) {
                case "PENDING" -> WAITING;
                case "COMPLETED" -> COMPLETED;
                case "FAILED",
                        "CANCELLED",
                        "TIMEOUT",
                        "NODE_FAIL",
                        "OUT_OF_MEMORY",
                        "BOOT_FAIL",
                        "DEADLINE",
                        "PREEMPTED" -> DIED;
                default -> RUNNING;
            };
        }
    }

    Slurm(Path folder, List<String> sbatchOptions) {
        this.folder = folder;
        this.sbatchOptions = sbatchOptions;
    }

    /** The tasks in parts whose indices Slurm takes at once. */
    static List<List<Integer>> inParts(List<Integer> tasks) {
        int half = tasks.size() / 2;
        return indicesOf(tasks).length() <= LONGEST_INDICES
                ? List.of(tasks)
                : Stream.of(tasks.subList(0, half), tasks.subList(half, tasks.size()))
                        .flatMap(part -> inParts(part).stream())
                        .toList();
    }

    /** Such as 1-40,45, for rising numbers. */
    static String indicesOf(List<Integer> tasks) {
        List<String> ranges = new ArrayList<>();
        for (int first = 0, last = 0; first < tasks.size(); first = ++last) {
            while (last + 1 < tasks.size() && tasks.get(last + 1) == tasks.get(last) + 1) {
                last++;
            }
            ranges.add(tasks.get(first) + (last > first ? "-" + tasks.get(last) : ""));
        }
        return String.join(",", ranges);
    }

    /** Whether sbatch has refused the job itself, so that asking again is of no use. */
    static boolean isFinal(IOException refusal) {
        return FINAL.matcher(String.valueOf(refusal.getMessage())).find();
    }

    /** Returns the job's number. */
    String submit(List<Integer> tasks, Path script, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sbatch"));
        command.addAll(sbatchOptions);
        command.addAll(List.of(
                "--parsable",
                "--job-name=" + name,
                "--array=" + indicesOf(tasks),
                "--output=" + folder.toString().replace("%", "%%") + "/task-%a.log",
                "--open-mode=append",
                script.toString()));
        command.addAll(arguments);
        String[] job = run(command)
                .lines()
                .filter(line -> line.matches("\\d+(;.+)?"))
                .findFirst()
                .orElse("?")
                .split(";", 2);
        if (job.length > 1) {
            clusters.add(job[1]);
        }
        return job[0];
    }

    /** Slurm forgets a task some minutes after its end. */
    Map<Integer, State> queue() throws IOException, InterruptedException {
        return run(onClusters(
                        "squeue", "--noheader", "--array", "--all", "--states=all", "--name=" + name, "--format=%K %T"))
                .lines()
                .map(String::strip)
                .filter(line -> line.matches("\\d+ \\w+"))
                .collect(Collectors.toMap(
                        line -> Integer.valueOf(line.split(" ")[0]),
                        line -> State.of(line.split(" ")[1]),
                        BinaryOperator.<State>minBy(Comparator.naturalOrder())));
    }

    void cancel() throws IOException, InterruptedException {
        run(onClusters("scancel", "--name=" + name));
    }

    private List<String> onClusters(String... command) {
        return Stream.concat(
                        Stream.of(command),
                        clusters.isEmpty() ? Stream.empty() : Stream.of("--clusters=" + String.join(",", clusters)))
                .toList();
    }

    private static String run(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // A user's defaults for these could hide running tasks, which would then be taken for dead.
        builder.environment()
                .keySet()
                .removeIf(variable -> variable.startsWith("SQUEUE_") || variable.startsWith("SCANCEL_"));
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new IOException(command.get(0) + " cannot be started; is this a node of a Slurm cluster?", e);
        }
        process.getOutputStream().close();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command.get(0) + " failed: " + said.strip());
        }
        return said;
    }
}
