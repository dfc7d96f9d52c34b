package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What helps to act on a run.
 *
 * @param conflict why there is no schedule
 * @param noBaseline why a schedule has no baseline
 */
public record Remarks(
        @Nullable Baseline baseline,
        @Nullable Conflict conflict,
        List<Shortfall> shortfalls,
        @Nullable Settlement settlement,
        @Nullable String noBaseline)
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
        this(baseline, conflict, shortfalls, settlement, null);
    }

    public Remarks with(Baseline found) {
        return new Remarks(found, conflict, shortfalls, settlement, null);
    }

    public Remarks withoutBaseline(String reason) {
        return new Remarks(null, conflict, shortfalls, settlement, reason);
    }

    public Remarks withShortfalls(List<Shortfall> others) {
        return new Remarks(baseline, conflict, others, settlement, noBaseline);
    }
}
