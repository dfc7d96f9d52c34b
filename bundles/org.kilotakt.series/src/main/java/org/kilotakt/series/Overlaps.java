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

    private interface Agreement {
        void require(TimedRow earlier, TimedRow later) throws SeriesException;
    }

    static void remove(List<TimedRow> sorted, HeadedSheet table, TimeColumns times, int column, NumberColumn numbers)
            throws SeriesException {
        List<TimedRow> kept = kept(sorted, (earlier, later) -> {
            if (!isCopy(earlier, later, column, numbers)) {
                throw conflict(earlier, later, table, times, column);
            }
        });
        sorted.clear();
        sorted.addAll(kept);
    }

    /** The rows of several sheets or files. Where they overlap, they must agree. */
    static List<TimedRow> join(List<TimedRows> parts) throws SeriesException {
        if (parts.size() == 1) {
            return parts.get(0).all();
        }
        return kept(
                parts.stream()
                        .flatMap(part -> part.all().stream())
                        .sorted(Comparator.comparingLong(each -> each.start))
                        .toList(),
                (earlier, later) -> {
                    if (earlier.start != later.start || earlier.end != later.end || earlier.value() != later.value()) {
                        throw later.source
                                .table()
                                .fault(
                                        later.row,
                                        "a second value for " + later.source.written(later) + "; the first is in "
                                                + earlier.source.table().name() + ", "
                                                + earlier.source.table().nameOf(earlier.row),
                                        "remove one of the two rows");
                    }
                });
    }

    private static List<TimedRow> kept(List<TimedRow> sorted, Agreement agreement) throws SeriesException {
        List<TimedRow> kept = new ArrayList<>(sorted.size());
        for (TimedRow each : sorted) {
            while (each.filled && !kept.isEmpty() && !last(kept).filled && last(kept).end > each.start) {
                kept.remove(kept.size() - 1);
            }
            if (kept.isEmpty() || last(kept).end <= each.start) {
                kept.add(each);
            } else if (each.filled) {
                agreement.require(last(kept), each);
            }
        }
        return kept;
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
                .flatMap(i -> choiceBy(i, first, second, table).stream())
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
    private static Optional<String> choiceBy(int column, TimedRow example, TimedRow other, HeadedSheet table) {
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
        String word = shown.split(" ")[0];
        boolean takeTurns = cells.size() > 2
                && !example.row
                        .cell(column)
                        .split(" ")[0]
                        .equals(other.row.cell(column).split(" ")[0])
                && cells.stream().filter(cell -> cell.startsWith(word + " ")).count() > 1
                && table.rows().stream()
                                .limit(MOST_CHOICES)
                                .filter(row -> IntStream.range(0, column)
                                        .allMatch(at -> row.cell(at).equals(example.row.cell(at))))
                                .filter(row -> row.cell(column).startsWith(word + " "))
                                .count()
                        == 1;
        return Optional.of("choose rows, as in: where "
                + CellText.quote(table.headers().get(column)) + " = " + CellText.quote(takeTurns ? word : shown)
                + "; that column has " + CellText.list(cells.stream()));
    }
}
