package org.kilotakt.series;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which values of some files a plan wants.
 *
 * @param files together they hold the series
 * @param filters keep only the rows that pass all of them
 * @param unit as the plan writes it; empty to accept whatever the file names
 * @param summed whether values are amounts, which add up over time, and not levels, which average
 * @param filling null if a gap is an error
 */
public record SeriesQuery(
        List<TableFile> files,
        String column,
        List<Filter> filters,
        String unit,
        Times times,
        boolean summed,
        @Nullable FillMethod filling) {
    public record Filter(String column, String value) {}

    /**
     * What a plan says of a file's times. Null leaves it to the file.
     *
     * @param zone the clock of those without an offset
     * @param atEnd whether a time ends its period
     */
    public record Times(
            @Nullable String column,
            @Nullable ZoneId zone,
            @Nullable Boolean atEnd) {
        public static final Times UNSAID = new Times(null, null, null);
    }

    public SeriesQuery {
        filters = List.copyOf(filters);
    }
}
