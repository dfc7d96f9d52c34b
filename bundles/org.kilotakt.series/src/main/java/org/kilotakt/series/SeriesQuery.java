package org.kilotakt.series;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which values of a table a plan wants.
 *
 * @param filters keep only the rows that pass all of them
 * @param unit as the plan writes it; empty to accept whatever the file names
 * @param zone the clock of time stamps without an offset; null to go by the file, else the horizon
 * @param summed whether values are amounts, which add up over time, and not levels, which average
 * @param stampsAtEnd whether a time stamp ends its interval
 * @param filling null if a gap is an error
 */
public record SeriesQuery(
        TableFile table,
        String column,
        List<Filter> filters,
        String unit,
        @Nullable ZoneId zone,
        boolean summed,
        boolean stampsAtEnd,
        @Nullable FillMethod filling) {
    public record Filter(String column, String value) {}

    public SeriesQuery {
        filters = List.copyOf(filters);
    }
}
