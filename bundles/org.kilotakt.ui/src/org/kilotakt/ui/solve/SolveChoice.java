package org.kilotakt.ui.solve;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.SolveOptions;

/**
 * What the planner asked to solve.
 *
 * @param study null for a plan that declares none
 * @param variant null for the plan as written
 */
record SolveChoice(@Nullable String study, @Nullable String variant, Duration timeLimit) {
    static final SolveChoice FIRST = new SolveChoice(null, null, Duration.ofSeconds(60));

    SolveOptions options() {
        return SolveOptions.defaults().withStudy(study).withVariant(variant).withTimeLimit(timeLimit);
    }
}
