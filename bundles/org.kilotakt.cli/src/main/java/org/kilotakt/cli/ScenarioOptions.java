package org.kilotakt.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import picocli.CommandLine.Option;

/** The options that choose a variant of a plan and change its values. */
final class ScenarioOptions {
    @Option(names = "--variant", paramLabel = "NAME", description = "Default: the plan as written.")
    private @Nullable String variant;

    @Option(
            names = "--set",
            paramLabel = "NAME=EXPR",
            description = "Give a 'let' another value, date or file, after the variant.")
    private List<String> overrides = new ArrayList<>();

    boolean isGiven() {
        return variant != null || !overrides.isEmpty();
    }

    SolveOptions applyTo(SolveOptions options, PlanFile plan) {
        return options.withVariant(variant)
                .withOverrides(overrides.stream().map(plan::fromWorkingFolder).toList());
    }
}
