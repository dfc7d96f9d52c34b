package org.kilotakt.exchange.dispatch;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.LocalTime;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Span;
import org.kilotakt.model.Spelling;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.series.RecordList;
import org.kilotakt.series.SeriesException;
import org.kilotakt.series.Stamp;

/** A row of a dispatch list. Whatever cannot be read of it is an {@link IOException} that names its cell. */
record DispatchRow(RecordList records, int index) {
    /** Empty for an empty cell, and where the list has no such column. */
    String text(DispatchColumn column) throws IOException {
        return records.has(column.header()) ? reading(() -> records.text(index, column.header())) : "";
    }

    double number(DispatchColumn column, double otherwise) throws IOException {
        return text(column).isEmpty()
                ? otherwise
                : reading(() -> records.number(index, column.header(), unitOf(column)))
                        .orElse(otherwise);
    }

    int count(DispatchColumn column, int most) throws IOException {
        double number = number(column, most == 1 ? 1 : 0);
        if (number != Math.rint(number) || number < 1 || number > most) {
            throw fault(
                    records.has(column.header()) ? column : DispatchColumn.FROM,
                    column.header() + " must be " + (most == 1 ? "1" : "a number from 1 to " + most));
        }
        return (int) number;
    }

    /** One of the plan's names, as an export spells it or as a person would type it; null for an empty cell. */
    @Nullable
    String name(DispatchColumn column, Collection<String> known) throws IOException {
        String cell = text(column);
        if (cell.isEmpty()) {
            return null;
        }
        List<String> alike = namesFor(cell, known);
        if (alike.size() != 1) {
            throw fault(
                    column,
                    "the plan has no " + column.header().replace('_', ' ') + " '" + cell + "'"
                            + Spelling.suggestion(cell, List.copyOf(known)));
        }
        return alike.get(0);
    }

    /** The same, but a name that the plan does not have stays as it is. */
    @Nullable
    String anyName(DispatchColumn column, Collection<String> known) throws IOException {
        String cell = text(column);
        return cell.isEmpty()
                ? null
                : namesFor(cell, known).stream().findFirst().orElse(cell);
    }

    private static List<String> namesFor(String cell, Collection<String> known) {
        if (known.contains(cell) && ListedNames.isPlain(cell)) {
            return List.of(cell);
        }
        return Stream.<UnaryOperator<String>>of(
                        ListedNames::spell,
                        name -> CsvFile.guarded(ListedNames.spell(name)),
                        name -> name,
                        name -> RecordList.asCell(PlainText.safe(name)),
                        name -> RecordList.asCell(CsvFile.guarded(name)))
                .map(spelling -> known.stream()
                        .filter(name -> spelling.apply(name).equals(cell))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    String neededName(DispatchColumn column, Collection<String> known) throws IOException {
        String name = name(column, known);
        if (name == null) {
            throw fault(column, "the cell is empty");
        }
        return name;
    }

    /** In seconds from the horizon's start. */
    record Times(long from, long to) {
        /** With the one that it ends in. */
        Span slots(Timeline timeline) {
            long step = timeline.step().toSeconds();
            return new Span((int) (from / step), (int) ((to + step - 1) / step));
        }
    }

    Times times(Timeline timeline) throws IOException {
        Times times = new Times(second(DispatchColumn.FROM, timeline), second(DispatchColumn.TO, timeline));
        if (times.to <= times.from) {
            throw fault(DispatchColumn.TO, "the row does not end after it begins");
        }
        return times;
    }

    IOException fault(DispatchColumn column, String message) throws IOException {
        return new IOException(reading(() -> records.place(
                        index, records.has(column.header()) ? column.header() : DispatchColumn.FROM.header()))
                + ": " + message);
    }

    static <T> T reading(Reading<T> reading) throws IOException {
        try {
            return reading.get();
        } catch (SeriesException e) {
            throw new IOException(
                    e.getMessage() + (e.hint() == null || e.hint().contains("dates") ? "" : "; " + e.hint()), e);
        }
    }

    interface Reading<T> {
        T get() throws SeriesException;
    }

    /** Spreadsheets keep times as fractions of days, and show midnight as a date alone. */
    private long second(DispatchColumn column, Timeline timeline) throws IOException {
        Stamp stamp = reading(() -> records.time(index, column.header())).orElse(null);
        if (stamp == null) {
            throw fault(column, "the cell is empty");
        }
        try {
            return timeline.secondsTo(
                    stamp.date().atTime(requireNonNullElse(stamp.time(), LocalTime.MIDNIGHT)), stamp.offset());
        } catch (IllegalArgumentException e) {
            throw fault(column, String.valueOf(e.getMessage()));
        }
    }

    private static String unitOf(DispatchColumn column) {
        return switch (column) {
            case OUTPUT_KW, CURTAILED_KW -> "kW";
            case HOURS, CHANGEOVER_HOURS, SLOT_HOURS -> "h";
            default -> "";
        };
    }
}
