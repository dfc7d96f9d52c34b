package org.kilotakt.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Wording;
import picocli.CommandLine.Option;

/** The options that name what savings are taken against. */
final class BaselineOptions {
    private static final int MOST_NAMES = 8;

    @Option(
            names = "--baseline",
            paramLabel = "VARIANT|FILE",
            description =
                    "Take savings against this variant, or against a result file or dispatch lists. Default: the same plan, blind to how prices and carbon vary.")
    private @Nullable String baseline;

    @Option(
            names = "--baseline-run",
            paramLabel = "NAME",
            description = "With --baseline FILE: which of several schedules.")
    private @Nullable String run;

    /**
     * A variant goes before a file of the same name, which ./NAME reaches.
     *
     * @throws IllegalArgumentException if they name neither
     */
    SolveOptions applyTo(SolveOptions options, PlanFile plan) {
        if (baseline == null || plan.variants().contains(baseline)) {
            if (run != null) {
                throw new IllegalArgumentException("--baseline-run needs --baseline with a result file");
            }
            return baseline == null ? options : options.withBaselineVariant(baseline);
        } else if (baseline.isBlank() || !Files.exists(Path.of(baseline))) {
            throw new IllegalArgumentException("--baseline takes a variant of the plan or a file, and '" + baseline
                    + "' is neither"
                    + (plan.variants().isEmpty()
                            ? ""
                            : "; the variants are " + Wording.list(plan.variants(), MOST_NAMES)));
        }
        return options.withBaselineSchedule(Path.of(baseline), run);
    }
}
