package org.kilotakt.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a plan for a variant and overrides, so that studies need no parser. */
public interface PlanSource {
    /**
     * @param overrides each of the form {@code NAME=EXPRESSION}, applied in order after the variant
     */
    Resolution resolve(@Nullable String variant, List<String> overrides);

    /** The plan, or null if the diagnostics hold an error. */
    record Resolution(@Nullable Plan plan, List<Diagnostic> diagnostics) {}
}
