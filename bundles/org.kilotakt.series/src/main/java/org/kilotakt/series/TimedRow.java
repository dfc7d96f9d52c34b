package org.kilotakt.series;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** A row on its way to a place in time. Times are in seconds since 1970. */
final class TimedRow {
    static final long UNKNOWN = Long.MIN_VALUE;

    final TimedRows source;
    final CellRow row;
    /** Whether the row's cell holds anything that claims to be a value. */
    final boolean filled;

    WrittenTime from;

    @Nullable
    WrittenTime to;
    /** As the row's own clock shows it. */
    long local;

    long start = UNKNOWN;
    long end = UNKNOWN;
    /** Why the row cannot be trusted. That is an error only if the horizon needs it. */
    @Nullable
    String doubt;

    TimedRow(TimedRows source, CellRow row, boolean filled, TimeParser.Span span) {
        this.source = source;
        this.row = row;
        this.filled = filled;
        from = span.from();
        to = span.to();
    }

    LocalDateTime localTime() {
        return LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC);
    }

    double value() throws SeriesException {
        return source.valueOf(this);
    }

    long length() {
        return end - start;
    }
}
