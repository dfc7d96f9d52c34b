package org.kilotakt.model.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;

/**
 * What helps to act on a run.
 *
 * @param conflict why there is no schedule
 * @param noBaseline why a schedule has no baseline
 * @param noConflict why a plan without a schedule has no conflict, and what to try
 * @param unplanned what a partial schedule lacks
 */
public record Remarks(
        @Nullable Baseline baseline,
        @Nullable Conflict conflict,
        List<Shortfall> shortfalls,
        @Nullable Settlement settlement,
        @Nullable String noBaseline,
        @Nullable String noConflict,
        List<Unplanned> unplanned,
        @Nullable Promise promise,
        @Nullable Payback payback)
        implements Copyable<Remarks> {
    public static final Remarks NONE = new Remarks(null, null, List.of(), null, null, null, List.of(), null, null);
    public static final String NO_TIME_FOR_BASELINE =
            "the time ran out before one was found; a longer time limit leaves more for it";

    public Remarks with(Baseline found) {
        return with(Remarks::baseline, found).with(Remarks::noBaseline, null);
    }

    public static Remarks of(@Nullable Conflict conflict) {
        return NONE.with(Remarks::conflict, conflict);
    }

    public static Remarks withoutConflict(String reason) {
        return NONE.with(Remarks::noConflict, reason);
    }

    public Remarks withoutBaseline(String reason) {
        return with(Remarks::baseline, null).with(Remarks::noBaseline, reason);
    }
}
