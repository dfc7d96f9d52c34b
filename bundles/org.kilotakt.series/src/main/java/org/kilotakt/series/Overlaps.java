package org.kilotakt.series;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lets one row stand for each time. Copies and empty rows give way; two values are an error. */
final class Overlaps {
    private static final int MOST_CHOICES = 200;

    private Overlaps() {}

    static void remove(List<TimedRow> sorted, HeadedSheet table, TimeColumns times, int column, NumberColumn numbers)
            throws SeriesException {
        List<TimedRow> kept = new ArrayList<>(sorted.size());
        for (TimedRow each : sorted) {
            while (each.filled && !kept.isEmpty() && !last(kept).filled && last(kept).end > each.start) {
                kept.remove(kept.size() - 1);
            }
            TimedRow earlier = kept.isEmpty() ? null : last(kept);
            if (earlier == null || earlier.end <= each.start) {
                kept.add(each);
            } else if (each.filled && !isCopy(earlier, each, column, numbers)) {
                throw conflict(earlier, each, table, times, column);
            }
        }
        sorted.clear();
        sorted.addAll(kept);
    }

    private static TimedRow last(List<TimedRow> readings) {
        return readings.get(readings.size() - 1);
    }

    private static boolean isCopy(TimedRow one, TimedRow other, int column, NumberColumn numbers)
            throws SeriesException {
        return one.start == other.start
                && one.end == other.end
                && (one.row.cell(column).equals(other.row.cell(column))
                        || numbers.read(one.row) == numbers.read(other.row));
    }

    private static SeriesException conflict(
            TimedRow first, TimedRow second, HeadedSheet table, TimeColumns times, int column) {
        String message =
                "a second value for " + times.written(second.row) + "; the first is in " + table.nameOf(first.row);
        if (first.local - first.start != second.local - second.start
                && first.from.zone() != null
                && second.from.zone() != null) {
            return table.fault(
                    second.row,
                    message + ", whose " + times.written(first.row) + " is the same instant",
                    "one of the two has a wrong offset from UTC; correct it in the file");
        }
        Optional<String> choice = IntStream.range(0, table.headers().size())
                .filter(i ->
                        i != column && !times.includes(i) && !first.row.cell(i).equals(second.row.cell(i)))
                .limit(20)
                .boxed()
                .sorted(Comparator.comparing(i -> isMeasured(first.row.cell(i))))
                .flatMap(i -> choiceBy(i, first, table).stream())
                .findFirst();
        ZoneId zone = first.from.zone();
        boolean night = zone == null && second.localTime().getHour() <= 3;
        return table.fault(
                second.row,
                message,
                choice.orElse(
                        night
                                ? "if the clocks changed then, name the file's, as in: zone \"Europe/Berlin\""
                                : "remove one of the two rows"));
    }

    /** A single digit is more often the number of an auction or a meter. */
    private static boolean isMeasured(String cell) {
        return cell.length() > 1 && WrittenNumber.of(cell) != null;
    }

    /** A column of few different cells may be what tells the series of a long table apart. */
    private static Optional<String> choiceBy(int column, TimedRow example, HeadedSheet table) {
        List<String> cells = table.rows().stream()
                .map(row -> row.cell(column))
                .distinct()
                .limit(MOST_CHOICES)
                .sorted()
                .toList();
        boolean measured = isMeasured(example.row.cell(column))
                && 2 * cells.size() > table.rows().size();
        if (cells.size() == MOST_CHOICES || measured) {
            return Optional.empty();
        }
        String shown =
                cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
        return Optional.of(
                "choose rows, as in: where " + CellText.quote(table.headers().get(column)) + " = "
                        + CellText.quote(shown) + "; that column has " + CellText.list(cells.stream()));
    }
}
