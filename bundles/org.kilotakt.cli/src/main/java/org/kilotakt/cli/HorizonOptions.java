package org.kilotakt.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import picocli.CommandLine.Option;

/** The options that plan again from an earlier schedule, or solve a long horizon window by window. */
final class HorizonOptions {
    @Option(
            names = "--from",
            paramLabel = "SCHEDULE",
            description = "Plan again from this result file, or from dispatch lists.")
    private @Nullable Path earlier;

    @Option(names = "--run", paramLabel = "NAME", description = "With --from: which of several schedules.")
    private @Nullable String run;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "With --from: freeze what has begun before this time, as in '2025-03-18 14:00'.")
    private @Nullable String time;

    @Option(
            names = "--pin",
            paramLabel = "NAME",
            description = "With --from: keep this machine, job, product, generator or battery as planned.")
    private List<String> pins = new ArrayList<>();

    @Option(
            names = "--change-cost",
            paramLabel = "AMOUNT",
            description =
                    "With --from: what an hour of planned work that moves adds to the first objective, in its unit.")
    private @Nullable Double changeCost;

    @Option(
            names = "--rolling",
            paramLabel = "TIME",
            description = "Solve window by window, and keep so much of each, as in 7d.")
    private @Nullable String step;

    @Option(
            names = "--look-ahead",
            paramLabel = "TIME",
            description = "With --rolling: how much further each window looks. Default: not at all.")
    private @Nullable String lookAhead;

    /** @throws IllegalArgumentException if they do not go together */
    SolveOptions applyTo(SolveOptions options) {
        if (earlier == null && (run != null || time != null || !pins.isEmpty() || changeCost != null)) {
            throw new IllegalArgumentException("--run, --at, --pin and --change-cost need --from");
        } else if (step == null && lookAhead != null) {
            throw new IllegalArgumentException("--look-ahead needs --rolling");
        } else if (step != null && earlier != null) {
            throw new IllegalArgumentException("give either --from or --rolling");
        } else if (earlier != null) {
            return options.withReplanning(Replanning.from(earlier)
                    .withRun(run)
                    .at(time)
                    .withPins(pins)
                    .withChangeCost(requireNonNullElse(changeCost, 0.0)));
        }
        return step == null
                ? options
                : options.withRollingHorizon(
                        OptionValues.length(step, "--rolling"),
                        lookAhead == null ? Duration.ZERO : OptionValues.length(lookAhead, "--look-ahead"));
    }
}
