package org.kilotakt.study.request;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;

/**
 * How a plan is solved again from an earlier schedule.
 *
 * @param time each slot that has begun before it is frozen
 * @param changeCost in the first objective's unit, for each hour of planned work that moves
 * @param promised a job that the earlier schedule lacks, and whose earliest end is asked for
 */
public record ReplanRequest(
        Path earlier,
        @Nullable String run,
        @Nullable String time,
        List<String> pins,
        double changeCost,
        @Nullable String promised)
        implements Copyable<ReplanRequest> {}
