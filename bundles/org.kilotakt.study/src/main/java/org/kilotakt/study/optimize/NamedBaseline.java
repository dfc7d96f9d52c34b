package org.kilotakt.study.optimize;

import java.io.Serializable;
import java.util.List;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Schedule;

/** What the user wants savings taken against. */
public sealed interface NamedBaseline extends Serializable {
    /** Solved for the objectives of {@code study}, and billed under its own prices. */
    record Variant(String name, Plan plan, Study study) implements NamedBaseline {}

    /**
     * Billed under the plan that is solved, whatever rules it breaks.
     *
     * @param assumptions what its file left open
     */
    record Given(String name, Plan plan, Schedule schedule, List<String> assumptions) implements NamedBaseline {}
}
