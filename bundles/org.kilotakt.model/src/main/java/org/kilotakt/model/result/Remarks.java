package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What helps to act on a run.
 *
 * @param baseline null where nothing has a price, or no time was left to find it
 * @param conflict why there is no schedule
 */
public record Remarks(
        @Nullable Baseline baseline,
        @Nullable Conflict conflict,
        List<Shortfall> shortfalls,
        @Nullable Settlement settlement)
        implements Serializable {
    public static final Remarks NONE = new Remarks(null, null, List.of());

    public Remarks(@Nullable Baseline baseline, @Nullable Conflict conflict, List<Shortfall> shortfalls) {
        this(baseline, conflict, shortfalls, null);
    }
}
