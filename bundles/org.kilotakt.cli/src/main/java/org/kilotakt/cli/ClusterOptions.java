package org.kilotakt.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.SolveOptions;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Which part of a sweep is solved, and where. */
final class ClusterOptions {
    /** Well below the size that Slurm allows an array by default. */
    private static final int USUAL_TASKS = 100;
    /** What the tasks do not inherit from the command that submits them. */
    private static final Set<String> NOT_INHERITED =
            Set.of("--on", "--tasks", "--sbatch", "--json", "--out", "--replace");

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Solve only every Nth row of a sweep, from the Ith on. See merge.")
    private @Nullable String shard;

    @Option(
            names = "--on",
            paramLabel = "slurm",
            description = "Run a sweep as a job array. Limits and threads then hold for each task.")
    private @Nullable String cluster;

    @Option(
            names = "--tasks",
            paramLabel = "N",
            description = "The size of the job array. Default: one for each row, up to 100.")
    private @Nullable Integer tasks;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "Passed on to sbatch, as in --sbatch=--partition=short. May be repeated.")
    private List<String> sbatch = new ArrayList<>();

    @Option(names = "--as-task", hidden = true)
    private boolean task;

    SolveOptions applyTo(SolveOptions options) {
        if (cluster != null && shard != null) {
            throw new IllegalArgumentException("give either --on or --shard");
        } else if (cluster != null && !cluster.equals("slurm")) {
            throw new IllegalArgumentException(
                    "--on knows slurm, not '" + cluster + "'; other batch systems can run --shard");
        } else if (cluster == null && (tasks != null || !sbatch.isEmpty())) {
            throw new IllegalArgumentException("--tasks and --sbatch need --on slurm");
        } else if (tasks != null && tasks < 1) {
            throw new IllegalArgumentException("--tasks must be at least 1");
        } else if (shard != null && !shard.matches("\\d{1,9}/\\d{1,9}")) {
            throw new IllegalArgumentException("--shard takes two numbers, as in 3/8, not '" + shard + "'");
        }
        return shard == null
                ? options
                : options.withShard(Integer.parseInt(shard.split("/")[0]), Integer.parseInt(shard.split("/")[1]));
    }

    /** Sets a shard's files apart from those of the others. */
    String infix() {
        return shard == null ? "" : ".shard-" + shard.replace("/", "-of-");
    }

    /** Whether a job array has started this command. */
    boolean isTask() {
        return task;
    }

    boolean isRemote() {
        return cluster != null;
    }

    /** @param threads null for one in each task */
    JobArray array(
            CommandLine.ParseResult given,
            Path plan,
            int rows,
            @Nullable Integer threads,
            Path folder,
            PrintWriter err) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xss16m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                "--as-task",
                plan.toAbsolutePath().toString()));
        for (CommandLine.Model.OptionSpec option : given.matchedOptionsSet()) {
            if (!NOT_INHERITED.contains(option.longestName())) {
                command.addAll(
                        option.arity().max() == 0
                                ? List.of(option.longestName())
                                : option.originalStringValues().stream()
                                        .map(value -> option.longestName() + "=" + value)
                                        .toList());
            }
        }
        command.addAll(threads == null ? List.of("--threads=1") : List.of());
        List<String> sbatchOptions =
                new ArrayList<>(List.of("--cpus-per-task=" + Objects.requireNonNullElse(threads, 1)));
        sbatchOptions.addAll(sbatch);
        return new JobArray(
                new Slurm(folder, sbatchOptions),
                command,
                Math.min(rows, Objects.requireNonNullElse(tasks, USUAL_TASKS)),
                folder,
                err);
    }
}
