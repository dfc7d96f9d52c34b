package org.kilotakt.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a plan for a variant and overrides, so that studies need no parser. */
public interface PlanSource {
    Resolution resolve(Scenario scenario);

    /** The plan, or null if the diagnostics hold an error. */
    record Resolution(@Nullable Plan plan, List<Diagnostic> diagnostics) {}
}
