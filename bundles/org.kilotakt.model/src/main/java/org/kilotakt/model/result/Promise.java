package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to add one job to an earlier schedule.
 *
 * @param end as a plan writes a time
 * @param cost null where it is unknown, like {@code emissions}; both count beyond those of the earlier schedule
 * @param delays of the jobs that end later than before; those that are late come first
 */
public record Promise(
        String job,
        String end,
        @Nullable Double cost,
        @Nullable Double emissions,
        List<Delay> delays) implements Serializable {
    /** @param hoursLate after its due time, with this delay */
    public record Delay(String job, double hours, double hoursLate) implements Serializable {}
}
