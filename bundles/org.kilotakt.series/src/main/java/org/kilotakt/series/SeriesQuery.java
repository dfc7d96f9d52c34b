package org.kilotakt.series;

import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * Which values of a table a plan wants.
 *
 * @param name the file as the plan names it
 * @param filter keeps only some rows
 * @param zone the clock of time stamps without an offset; null to go by the header, else the horizon
 * @param summed whether values are amounts, which add up over time, and not levels, which average
 */
public record SeriesQuery(
        Path file,
        String name,
        String column,
        @Nullable Filter filter,
        @Nullable ZoneId zone,
        boolean summed) {
    public record Filter(String column, String value) {}
}
