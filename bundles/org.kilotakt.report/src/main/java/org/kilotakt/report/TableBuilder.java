package org.kilotakt.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects the rows of a table. Those that are shorter than others end in empty cells. */
final class TableBuilder {
    /** Of machines, products or jobs. A reader looks for more in the result file or the workbench. */
    static final int MOST_ROWS = 40;

    private final String title;
    private final List<String> headers;
    private final List<List<Cell>> rows = new ArrayList<>();

    TableBuilder(String title, String... headers) {
        this(title, List.of(headers));
    }

    TableBuilder(String title, List<String> headers) {
        this.title = title;
        this.headers = headers;
    }

    static TableBuilder ofLines(String title, List<String> lines) {
        TableBuilder table = new TableBuilder(title);
        lines.forEach(table::row);
        return table;
    }

    TableBuilder row(String label, Cell... cells) {
        return row(label, Stream.of(cells));
    }

    TableBuilder row(String label, Stream<Cell> cells) {
        return row(Stream.concat(Stream.of(Cell.of(label)), cells));
    }

    TableBuilder row(Stream<Cell> cells) {
        rows.add(cells.toList());
        return this;
    }

    /** Keeps the first {@link #MOST_ROWS} rows, and counts the others. */
    TableBuilder shortened() {
        int more = rows.size() - MOST_ROWS;
        if (more > 0) {
            rows.subList(MOST_ROWS, rows.size()).clear();
            row("and " + more + " more");
        }
        return this;
    }

    ReportTable build() {
        int width = rows.stream().mapToInt(List::size).reduce(headers.size(), Math::max);
        return new ReportTable(
                title,
                padded(headers, "", width),
                rows.stream()
                        .map(cells -> new ReportTable.Row(padded(cells, Cell.EMPTY, width), null, false))
                        .toList());
    }

    private static <T> List<T> padded(List<T> some, T filler, int width) {
        return Stream.concat(some.stream(), Stream.generate(() -> filler))
                .limit(width)
                .toList();
    }
}
