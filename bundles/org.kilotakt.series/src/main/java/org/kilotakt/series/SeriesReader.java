package org.kilotakt.series;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.kilotakt.model.Timeline;

/** Gives a table's column over a horizon. It refuses whatever it would have to guess. */
public final class SeriesReader {
    private record Key(
            SheetSource.Fingerprint fingerprint, TableFile file, SeriesQuery query, ZoneId zone, Duration step) {}

    private static final RecentCache<Key, List<TimedRows>> RECENT = new RecentCache<>();

    private final SeriesQuery query;
    private final Timeline timeline;

    private final List<TimedRow> filled;

    private final long[] starts;
    private final GapFilling gaps;
    /** The first filled row that ends after the time reached. */
    private int next;

    private SeriesReader(SeriesQuery query, Timeline timeline, List<TimedRow> readings) {
        this.query = query;
        this.timeline = timeline;
        filled = readings.stream().filter(each -> each.filled).toList();
        starts = filled.stream().mapToLong(row -> row.start).toArray();
        gaps = new GapFilling(readings, timeline);
    }

    /** @param step amounts are summed over this time */
    public static SeriesSteps read(SeriesQuery query, Timeline timeline, Duration step) throws SeriesException {
        List<TimedRows> parts = new ArrayList<>();
        for (TableFile file : query.files()) {
            SheetSource book = SheetSource.read(file);
            parts.addAll(RECENT.get(
                    new Key(book.fingerprint(), file, query, timeline.zone(), timeline.step()),
                    file.name(),
                    book.weight(),
                    () -> partsOf(query, file, book.sheets(), timeline)));
        }
        return new SeriesReader(query, timeline, Overlaps.join(parts))
                .course(step.toSeconds(), parts.stream().map(TimedRows::reading).toList());
    }

    /** Sheets or lists that have the column for different times are one series. One with a single row, such as the present price, gives way to others. */
    private static List<TimedRows> partsOf(SeriesQuery query, TableFile file, List<Sheet> sheets, Timeline timeline)
            throws SeriesException {
        List<String> wanted = Stream.concat(
                        Stream.of(query.column()), query.filters().stream().map(SeriesQuery.Filter::column))
                .toList();
        List<HeadedSheet> tables = SheetChoice.narrow(
                SheetChoice.fitting(
                        file,
                        Transposition.of(sheets, file.name(), query.column()),
                        wanted,
                        each -> TimedRows.isTimed(each, query.column())),
                table -> table.rows().size() > 1);
        List<TimedRows> parts = new ArrayList<>();
        for (HeadedSheet table : tables) {
            try {
                parts.add(new TimedRows(query, table, timeline));
            } catch (SeriesException e) {
                throw tables.size() > 1 && e.fault() == SeriesException.Cause.COLUMN
                        ? SheetChoice.several(file, tables)
                        : e;
            }
        }
        parts.sort(Comparator.comparingLong(part -> part.all().get(0).start));
        if (IntStream.range(1, parts.size())
                .anyMatch(at ->
                        parts.get(at - 1).lastStart() > parts.get(at).all().get(0).start
                                || parts.get(at - 1).all().get(0).start
                                        == parts.get(at).all().get(0).start)) {
            throw SheetChoice.several(file, tables);
        }
        return parts;
    }

    /** A value, and the interval that it is for. */
    private record Piece(double value, long length, long end) {}

    private SeriesSteps course(long step, List<String> readings) throws SeriesException {
        LongStream.Builder starts = LongStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        long start = timeline.start().toEpochSecond();
        long end = timeline.end().toEpochSecond();
        for (long second = start; second < end; ) {
            Piece piece = pieceAt(second);
            starts.add(second - start);
            values.add(query.summed() ? piece.value() * ((double) step / piece.length()) : piece.value());
            second = piece.end();
        }
        return new SeriesSteps(starts.build().toArray(), values.build().toArray(), readings);
    }

    private Piece pieceAt(long second) throws SeriesException {
        while (next < filled.size() && filled.get(next).end <= second) {
            next++;
        }
        TimedRow after = next < filled.size() ? filled.get(next) : null;
        if (after != null && after.start <= second) {
            return new Piece(after.value(), after.length(), after.end);
        }
        TimedRow before = next > 0 ? filled.get(next - 1) : null;
        FillMethod filling = gaps.allow(query.filling(), second, before, after);
        long end = after == null ? Long.MAX_VALUE : after.start;
        if (filling.kind() == FillMethod.Kind.LAST_WEEK) {
            return weeksBefore(second, end);
        }
        if (filling.kind() == FillMethod.Kind.ZERO || before == null) {
            return new Piece(0, filled.get(Math.max(0, next - 1)).length(), end);
        }
        if (filling.kind() == FillMethod.Kind.PREVIOUS || after == null) {
            return new Piece(before.value(), before.length(), end);
        }
        return between(before, after, second);
    }

    /** The missing row that would hold the given time, on the line through the middles of its neighbours. */
    private Piece between(TimedRow before, TimedRow after, long second) throws SeriesException {
        long length = before.length();
        long start = second - (second - before.end) % length;
        long end = Math.min(start + length, after.start);
        double from = before.value();
        double to = after.value() * (query.summed() ? (double) length / after.length() : 1);
        double share = (double) (start + end - before.start - before.end)
                / (after.start + after.end - before.start - before.end);
        return new Piece(from + (to - from) * share, length, end);
    }

    private Piece weeksBefore(long second, long end) throws SeriesException {
        ZonedDateTime time = Instant.ofEpochSecond(second).atZone(timeline.zone());
        for (int weeks = 1; time.minusWeeks(weeks).toEpochSecond() >= filled.get(0).start; weeks++) {
            long then = time.minusWeeks(weeks).toEpochSecond();
            int found = Arrays.binarySearch(starts, then);
            TimedRow row = filled.get(found >= 0 ? found : -found - 2);
            if (then < row.end) {
                return new Piece(row.value(), row.length(), Math.min(end, second + row.end - then));
            }
        }
        throw gaps.withoutEarlierWeek(second);
    }
}
