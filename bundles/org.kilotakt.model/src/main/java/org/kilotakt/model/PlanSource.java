package org.kilotakt.model;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a plan for a variant and overrides, so that studies need no parser. */
public interface PlanSource {
    Resolution resolve(Scenario scenario);

    /**
     * @param plan null if the diagnostics hold an error
     * @param steps null for a plan without a horizon too
     */
    record Resolution(
            @Nullable Plan plan,
            List<Diagnostic> diagnostics,
            @Nullable Steps steps) {}

    /**
     * The steps that a plan has besides that of its slots.
     *
     * @param written the plan's own, which its slots divide
     * @param finer one that may give a schedule where rounding to the slots leaves none; null if nothing is rounded
     */
    record Steps(Duration written, @Nullable Duration finer) {}
}
