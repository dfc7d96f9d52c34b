package org.kilotakt.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Subject;

/** A table for a screen, where it can be sorted. A column's unit is in its header, or else in each cell. */
public record Sheet(String title, List<String> headers, List<Row> rows) {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** @param number what it sorts by; null for text */
    public record Cell(String text, @Nullable Double number) {
        static final Cell EMPTY = new Cell("", null);
        private static final Pattern LEADING_NUMBER = Pattern.compile("(-?\\d+(?:\\.\\d+)?)(?: .*)?");

        static Cell of(String text) {
            return new Cell(Words.safe(text), null);
        }

        static Cell of(@Nullable Double value, String unit) {
            return value == null ? EMPTY : new Cell(Words.safe(Words.quantity(value, unit)), value);
        }

        /** Unlike an empty cell, it says that there is a value, and that it is not known. */
        static Cell orUnknown(@Nullable Double value, String unit) {
            return value == null ? of("unknown") : of(value, unit);
        }

        static Cell percent(@Nullable Double share) {
            return share == null ? EMPTY : new Cell(Words.percent(share, 2), share);
        }

        /** Such as "540 pcs", which belongs before "1080 pcs". */
        static Cell setting(String text) {
            Matcher number = LEADING_NUMBER.matcher(text);
            return new Cell(Words.safe(text), number.matches() ? Double.valueOf(number.group(1)) : null);
        }
    }

    /** @param total whether it stays at the foot however the others are sorted */
    public record Row(List<Cell> cells, @Nullable Subject subject, boolean total) {
        static Row of(@Nullable Subject subject, Cell... cells) {
            return new Row(List.of(cells), subject, false);
        }
    }

    public boolean hasHeaders() {
        return headers.stream().anyMatch(header -> !header.isEmpty());
    }

    public boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> row.cells().get(column).number() != null);
    }

    /** Empty cells come last in either direction, and equal ones keep their order. */
    public Sheet sortedBy(int column, boolean descending) {
        Comparator<Cell> rising = Comparator.comparing(
                        (Cell cell) -> Objects.requireNonNullElse(cell.number(), Double.POSITIVE_INFINITY))
                .thenComparing(Sheet::withLongNumbers, String.CASE_INSENSITIVE_ORDER);
        Comparator<Cell> cells = Comparator.comparing((Cell cell) -> cell.text().isEmpty())
                .thenComparing(descending ? rising.reversed() : rising);
        return new Sheet(
                title,
                headers,
                rows.stream()
                        .sorted(Comparator.comparing(Row::total)
                                .thenComparing(row -> row.cells().get(column), cells))
                        .toList());
    }

    /** Separated by tabs, as a spreadsheet takes it from the clipboard. */
    public String text() {
        return Stream.concat(
                        Stream.of(headers),
                        rows.stream()
                                .map(row -> row.cells().stream().map(Cell::text).toList()))
                .map(cells -> String.join("\t", cells) + "\n")
                .collect(Collectors.joining());
    }

    /** So that "point 2" comes before "point 10". */
    private static String withLongNumbers(Cell cell) {
        return DIGITS.matcher(cell.text())
                .replaceAll(digits -> "0".repeat(Math.max(0, 12 - digits.group().length())) + digits.group());
    }
}
