package org.kilotakt.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Subject;

/** The one kind of table, which the terminal, the report, the workbook and the workbench each draw in their own way. */
public record ReportTable(String title, List<String> headers, List<Row> rows) {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** @param total whether it stays at the foot however the others are sorted */
    public record Row(List<Cell> cells, @Nullable Subject subject, boolean total) {
        static Row of(@Nullable Subject subject, Cell... cells) {
            return new Row(List.of(cells), subject, false);
        }
    }

    public ReportTable {
        title = PlainText.safe(title);
    }

    ReportTable withoutHeaders() {
        return new ReportTable(title, Collections.nCopies(headers.size(), ""), rows);
    }

    public boolean hasHeaders() {
        return headers.stream().anyMatch(header -> !header.isEmpty());
    }

    public boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> row.cells().get(column).number() != null);
    }

    /** Empty cells come last in either direction, and equal ones keep their order. */
    public ReportTable sortedBy(int column, boolean descending) {
        Comparator<Cell> rising = Comparator.comparing(
                        (Cell cell) -> Objects.requireNonNullElse(cell.number(), Double.POSITIVE_INFINITY))
                .thenComparing(ReportTable::withLongNumbers, String.CASE_INSENSITIVE_ORDER);
        Comparator<Cell> cells = Comparator.comparing((Cell cell) -> cell.text().isEmpty())
                .thenComparing(descending ? rising.reversed() : rising);
        return new ReportTable(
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
