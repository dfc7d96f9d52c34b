package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Solving;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "promise",
        sortOptions = false,
        description =
                "Add one job to a saved schedule, and print its earliest end, its cost, its CO2 and the jobs that it delays. The saved schedule stays as it is.")
final class PromiseCommand extends Subcommand {
    /** Starting and reading the plan are part of the user's wait too. */
    private static final double SHARE_FOR_SOLVING = 0.7;

    @Parameters(index = "0", paramLabel = "PLAN", description = "The plan, with the job in it.")
    private Path file;

    @Parameters(index = "1", paramLabel = "JOB", description = "The job's name.")
    private String job;

    @Option(
            names = "--from",
            paramLabel = "SCHEDULE",
            description = "A result file, or dispatch lists, without the job. Default: the plan's result file.")
    private @Nullable Path earlier;

    @Option(names = "--run", paramLabel = "NAME", description = "Which of several schedules.")
    private @Nullable String run;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "Freeze what has begun before this time, as in '2025-03-18 14:00'.")
    private @Nullable String time;

    @Option(names = "--time-limit", paramLabel = "TIME", description = "Default: 5s.")
    private String timeLimit = "5s";

    @Mixin
    private ScenarioOptions scenario;

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description = "Keep the schedules in a new result file; - prints it in place of the summary.")
    private @Nullable Path kept;

    @Override
    public Integer call() throws IOException, PlanException, InterruptedException {
        Kilotakt kilotakt = Kilotakt.create();
        PlanFile plan = kilotakt.open(file);
        SolveOptions options = options(plan);
        boolean printsJson = Path.of("-").equals(kept);
        if (kept != null && !printsJson) {
            if (Files.exists(kept)) {
                throw misuse(kept + " exists already");
            }
            OutputFiles.checkPlace(kept);
        }
        Solving solving = kilotakt.solve(plan, options, any -> {});
        try (Interruption interruption = new Interruption(solving::stop)) {
            Result result = solving.await();
            out().print(printsJson ? ResultJson.text(result) : Summary.ofPromise(result));
            // After Ctrl+C, the process ends as soon as it has its exit code.
            out().flush();
            if (kept != null && !printsJson) {
                write(result, kept);
            }
            return interruption.exitWith(ExitCode.of(result));
        }
    }

    private static void write(Result result, Path place) throws IOException {
        try {
            ResultJson.write(result, place);
        } catch (IOException e) {
            throw WriteFailure.of(place, e);
        }
    }

    private SolveOptions options(PlanFile plan) {
        try {
            Duration limit = Duration.ofMillis((long)
                    (SHARE_FOR_SOLVING * OptionValues.timeLimit(timeLimit).toMillis()));
            return scenario.applyTo(SolveOptions.defaults(), plan)
                    .withTimeLimit(limit)
                    .withReplanning(Replanning.from(earlier != null ? earlier : plan.resultPath())
                            .withRun(run)
                            .at(time)
                            .promising(job));
        } catch (IllegalArgumentException e) {
            throw misuse(String.valueOf(e.getMessage()));
        }
    }
}
