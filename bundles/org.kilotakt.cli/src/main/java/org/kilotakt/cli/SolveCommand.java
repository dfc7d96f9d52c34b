package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Solving;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "solve",
        sortOptions = false,
        description =
                "Solve a study, print a summary and write the result file. Ctrl+C stops with the best schedule so far.")
final class SolveCommand extends Subcommand {
    private static final long STARTING_MILLIS = 1000;

    @Parameters(paramLabel = "FILE", description = "The plan.")
    private Path file;

    @Option(names = "--study", paramLabel = "NAME", description = "Default: the plan's first.")
    private @Nullable String study;

    @Mixin
    private ScenarioOptions scenario;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "For the whole study, as in 30s, 5min or 1h. Default: 60 s for each run.")
    private @Nullable String timeLimit;

    @Option(
            names = "--work-limit",
            paramLabel = "UNITS",
            description =
                    "In place of a time limit; a unit is roughly a second. The same seed then gives the same result, on one thread, which is the default here.")
    private @Nullable Double workLimit;

    @Option(
            names = "--methods",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Use only these of sequence, local, lns, mip, outline, cp, paths, relax, dp and lots. Default: all that suit the plan.")
    private @Nullable List<String> methods;

    @Option(
            names = "--gap",
            paramLabel = "SHARE",
            description = "How close value and bound must be for 'optimal'. Default: 0.01%%.")
    private @Nullable String gap;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core, up to 8.")
    private @Nullable Integer threads;

    @Option(names = "--seed", paramLabel = "N", description = "Varies the search. Default: 0.")
    private int seed;

    @Mixin
    private ResultOptions output;

    @Option(
            names = "--no-remarks",
            description = "Spend no time on savings, missed targets or the reason why there is no schedule.")
    private boolean noRemarks;

    @Mixin
    private BaselineOptions baseline;

    @Mixin
    private HorizonOptions horizon;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public Integer call() throws IOException, PlanException, InterruptedException {
        PrintWriter err = err();
        SolveOptions options = options();
        Kilotakt kilotakt = Kilotakt.create();
        PlanFile plan = kilotakt.open(file);
        SolveOptions asked = completed(options, plan);
        ResultDestination destination =
                output.destination(plan.resultPath(), cluster.infix(), plan.inputs(asked), commandLine());
        if (cluster.isRemote()) {
            int rows = plan.sweepSize(asked);
            ErrorHandler.print(plan.warnings(asked), err);
            return submit(rows, destination, InputFiles.stemOf(file));
        }
        ProgressPrinter progress = new ProgressPrinter(err);
        Solving solving;
        // Progress waits until the warnings are out.
        synchronized (progress) {
            solving = kilotakt.solve(plan, asked.withSweepFolder(destination.sweepFolder()), progress);
            ErrorHandler.print(solving.warnings(), err);
        }
        try (Interruption interruption = new Interruption(solving::stop)) {
            Result result = solving.await();
            progress.clear();
            // A plan that is solved again in finer slots says so only now.
            ErrorHandler.print(
                    result.warnings().stream()
                            .filter(Predicate.not(solving.warnings()::contains))
                            .toList(),
                    err);
            return interruption.exitWith(
                    cluster.isTask() ? destination.deliverShard(result) : destination.deliver(result));
        }
    }

    private int submit(int rows, ResultDestination destination, String stem) throws InterruptedException {
        PrintWriter err = err();
        Path folder = Objects.requireNonNullElse(destination.sweepFolder(), Path.of(stem + ".sweep"))
                .toAbsolutePath()
                .resolve("slurm");
        JobArray array = cluster.array(commandLine().getParseResult(), file, rows, threads, folder, err);
        try (Interruption interruption = new Interruption(array::stop)) {
            int exit = array.run().map(destination::deliver).orElse(ExitCode.NO_SCHEDULE);
            array.failure().ifPresent(failure -> ErrorHandler.print(failure, err));
            return interruption.exitWith(array.failure().isPresent() ? ExitCode.FAILURE : exit);
        } catch (IOException e) {
            ErrorHandler.print(e.getMessage(), err);
            return ExitCode.FAILURE;
        }
    }

    /** With the options that only the plan gives a meaning. */
    private SolveOptions completed(SolveOptions options, PlanFile plan) {
        SolveOptions chosen = scenario.applyTo(options, plan);
        try {
            return baseline.applyTo(chosen, plan);
        } catch (IllegalArgumentException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
    }

    private SolveOptions options() {
        try {
            SolveOptions options = cluster.applyTo(horizon.applyTo(
                    SolveOptions.defaults().withStudy(study).withSeed(seed).withRemarks(!noRemarks)));

            if (timeLimit != null) {
                long millis = OptionValues.timeLimit(timeLimit).toMillis();
                // Starting and reading the plan are part of the user's wait too.
                options = options.withTimeLimit(Duration.ofMillis(millis - Math.min(STARTING_MILLIS, millis / 20)));
            }
            if (workLimit != null) {
                if (timeLimit != null) {
                    throw new IllegalArgumentException("give either --time-limit or --work-limit");
                }
                options = options.withWorkLimit(workLimit).withThreads(1);
            }
            if (methods != null) {
                options = options.withMethods(
                        methods.stream().map(SolveCommand::method).collect(Collectors.toSet()));
            }
            if (gap != null) {
                options = options.withGap(OptionValues.gap(gap));
            }
            return threads == null ? options : options.withThreads(threads);
        } catch (IllegalArgumentException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
    }

    private static Method method(String name) {
        return Arrays.stream(Method.values())
                .filter(method -> method.key().equals(name.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "--methods knows sequence, local, lns, mip, outline, cp, paths, relax, dp and lots, not '"
                                + name + "'"));
    }
}
