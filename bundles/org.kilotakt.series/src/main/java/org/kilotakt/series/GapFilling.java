package org.kilotakt.series;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Timeline;

/** Decides whether a missing value may be filled, and says why it is missing if not. */
final class GapFilling {
    private static final DateTimeFormatter READABLE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm xxx", Locale.ROOT);
    private static final String OPTIONS = "to fill it, add: gaps take previous, gaps take linear, or gaps take zero";

    private final List<TimedRow> readings;
    private final String name;
    private final Timeline timeline;
    private final TimedRow first;
    private final TimedRow last;

    GapFilling(List<TimedRow> readings, Timeline timeline) {
        this.readings = readings;
        this.timeline = timeline;
        name = readings.get(0).source.table().name()
                + (readings.get(0).source == readings.get(readings.size() - 1).source
                        ? ""
                        : ", with those that continue it,");
        first = readings.get(0);
        last = readings.get(readings.size() - 1);
    }

    /** Beyond the file's rows only a stated length is filled, so that last week's file does not price this week. */
    FillMethod allow(@Nullable FillMethod filling, long second, @Nullable TimedRow before, @Nullable TimedRow after)
            throws SeriesException {
        if (filling == null) {
            throw missing(second, before);
        }
        long from = before != null ? before.end : timeline.start().toEpochSecond();
        long to = after != null ? after.start : timeline.end().toEpochSecond();
        String gap = name + " has no value from " + readable(from) + " to " + readable(to);
        Duration longest = filling.longest();
        if (longest != null && to - from > longest.toSeconds()) {
            throw gap(
                    gap,
                    "that is " + hours(to - from) + ", and the plan fills gaps up to " + hours(longest.toSeconds()));
        }
        if (before == null && filling.kind() != FillMethod.Kind.ZERO) {
            throw gap(gap, "there is no earlier value to fill it from");
        }
        if (after == null && filling.kind() == FillMethod.Kind.LINEAR) {
            throw gap(gap, "there is no later value to draw a line to");
        }
        if (longest == null && (from < first.start || to > last.end)) {
            throw gap(gap, extent() + "; to fill beyond them, say how far, as in: up to 2 h");
        }
        return filling;
    }

    SeriesException withoutEarlierWeek(long second) {
        return gap(name + " has no value for " + readable(second) + ", nor for that time in any week before", extent());
    }

    private SeriesException missing(long second, @Nullable TimedRow before) throws SeriesException {
        Optional<TimedRow> empty = readings.stream()
                .filter(each -> each.start <= second && second < each.end)
                .findFirst();
        if (empty.isPresent()) {
            CellRow row = empty.get().row;
            TimedRows source = empty.get().source;
            HeadedSheet table = source.table();
            table.requireWhole(row);
            String cell = row.cell(source.column());
            return new SeriesException(
                    cell.isEmpty() ? SeriesException.Cause.GAP : SeriesException.Cause.CONTENT,
                    table.place(row, source.column()) + ": no value for " + source.written(empty.get())
                            + (cell.isEmpty() ? "" : ", only " + CellText.quote(cell)),
                    OPTIONS);
        }
        String message = name + " has no value for " + readable(second);
        if (before == null || second >= last.end) {
            boolean shifted =
                    first.start - second == first.length() && first.to == null && last.local % WrittenTime.DAY == 0;
            return gap(message, extent() + (shifted ? "; if a time ends its interval, add: times mark ends" : ""));
        }
        LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochSecond(second), before.source.zone());
        ZoneOffsetTransition change = before.source.zone().getRules().getTransition(local);
        if (change != null && before.from.zone() == null) {
            return gap(
                    message + ": clocks in " + before.source.zone() + " show "
                            + change.getDateTimeAfter().toLocalTime() + " to "
                            + change.getDateTimeBefore().toLocalTime()
                            + " twice that night, but the file has it only once, near "
                            + before.source.table().nameOf(before.row),
                    "if the file uses another clock, name it, as in: zone \"UTC\"; " + OPTIONS);
        }
        return gap(message + ", after " + before.source.table().nameOf(before.row), OPTIONS);
    }

    private String extent() {
        return "its rows run from " + readable(first.start) + " to " + readable(last.end) + " in steps of "
                + Numbers.plain(last.length() / 60.0) + " min";
    }

    private static SeriesException gap(String message, String hint) {
        return new SeriesException(SeriesException.Cause.GAP, message, hint);
    }

    private static String hours(long seconds) {
        return Numbers.plain(seconds / 3600.0) + " h";
    }

    private String readable(long second) {
        return READABLE.format(Instant.ofEpochSecond(second).atZone(timeline.zone()));
    }
}
