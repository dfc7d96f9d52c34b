package org.kilotakt.series;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** Gives a table's column as one value per slot. It refuses whatever it would have to guess. */
public final class SeriesReader {
    private record Key(Book.Print print, SeriesQuery query, ZoneId zone, Duration step) {}

    private static final Recent<Key, Readings> RECENT = new Recent<>();

    private final SeriesQuery query;
    private final Timeline timeline;
    private final Readings readings;
    private final List<Reading> filled;
    private final Gaps gaps;
    /** The first filled row that ends after the time reached. */
    private int next;

    private SeriesReader(SeriesQuery query, Timeline timeline, Readings readings) {
        this.query = query;
        this.timeline = timeline;
        this.readings = readings;
        filled = readings.all().stream().filter(each -> each.filled).toList();
        gaps = new Gaps(readings, timeline);
    }

    public static Profile read(SeriesQuery query, Timeline timeline) throws SeriesException {
        Book book = Book.read(query.table().file(), query.table().name());
        Readings readings = RECENT.get(
                new Key(book.print(), query, timeline.zone(), timeline.step()),
                query.table().name(),
                book.weight(),
                () -> new Readings(query, book.sheets(), timeline));
        SeriesReader reader = new SeriesReader(query, timeline, readings);
        double[] values = new double[timeline.slots()];
        long start = timeline.start().toEpochSecond();
        long step = timeline.step().toSeconds();
        for (int slot = 0; slot < values.length; slot++) {
            values[slot] = reader.valueIn(start + slot * step, start + (slot + 1) * step);
        }
        return Profile.of(values);
    }

    /** A value, and the interval that it is for. */
    private record Piece(double value, long length, long end) {}

    private double valueIn(long start, long end) throws SeriesException {
        double value = 0;
        for (long second = start; second < end; ) {
            Piece piece = pieceAt(second);
            long until = Math.min(end, piece.end());
            value += piece.value() * ((double) (until - second) / (query.summed() ? piece.length() : end - start));
            second = until;
        }
        return value;
    }

    private Piece pieceAt(long second) throws SeriesException {
        while (next < filled.size() && filled.get(next).end <= second) {
            next++;
        }
        Reading after = next < filled.size() ? filled.get(next) : null;
        if (after != null && after.start <= second) {
            return new Piece(readings.valueOf(after), after.length(), after.end);
        }
        Reading before = next > 0 ? filled.get(next - 1) : null;
        Filling filling = gaps.allow(query.filling(), second, before, after);
        long end = after == null ? Long.MAX_VALUE : after.start;
        if (filling.kind() == Filling.Kind.VALUE || before == null) {
            return new Piece(filling.value(), filled.get(Math.max(0, next - 1)).length(), end);
        }
        if (filling.kind() == Filling.Kind.PREVIOUS || after == null) {
            return new Piece(readings.valueOf(before), before.length(), end);
        }
        return between(before, after, second);
    }

    /** The missing row that would hold the given time, on the line through the middles of its neighbours. */
    private Piece between(Reading before, Reading after, long second) throws SeriesException {
        long length = before.length();
        long start = second - (second - before.end) % length;
        long end = Math.min(start + length, after.start);
        double from = readings.valueOf(before);
        double to = readings.valueOf(after) * (query.summed() ? (double) length / after.length() : 1);
        double share = (double) (start + end - before.start - before.end)
                / (after.start + after.end - before.start - before.end);
        return new Piece(from + (to - from) * share, length, end);
    }
}
