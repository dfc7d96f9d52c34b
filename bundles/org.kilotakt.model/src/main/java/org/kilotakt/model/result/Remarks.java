package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What helps to act on a run.
 *
 * @param conflict why there is no schedule
 * @param noBaseline why a schedule has no baseline
 * @param noConflict why a plan without a schedule has no conflict, and what to try
 */
public record Remarks(
        @Nullable Baseline baseline,
        @Nullable Conflict conflict,
        List<Shortfall> shortfalls,
        @Nullable Settlement settlement,
        @Nullable String noBaseline,
        @Nullable String noConflict)
        implements Serializable {
    public static final Remarks NONE = new Remarks(null, null, List.of());

    public Remarks(@Nullable Baseline baseline, @Nullable Conflict conflict, List<Shortfall> shortfalls) {
        this(baseline, conflict, shortfalls, null);
    }

    public Remarks(
            @Nullable Baseline baseline,
            @Nullable Conflict conflict,
            List<Shortfall> shortfalls,
            @Nullable Settlement settlement) {
        this(baseline, conflict, shortfalls, settlement, null, null);
    }

    public Remarks with(Baseline found) {
        return new Remarks(found, conflict, shortfalls, settlement, null, null);
    }

    public static Remarks withoutConflict(String reason) {
        return new Remarks(null, null, List.of(), null, null, reason);
    }

    public Remarks withoutBaseline(String reason) {
        return new Remarks(null, conflict, shortfalls, settlement, reason, noConflict);
    }

    public Remarks withShortfalls(List<Shortfall> others) {
        return new Remarks(baseline, conflict, others, settlement, noBaseline, noConflict);
    }
}
