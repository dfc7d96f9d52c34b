package org.kilotakt.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows in columns: text to the left, numbers to the right. */
final class TextTable {
    /** Of machines, products or jobs. A reader looks for more in the result file or the workbench. */
    static final int MOST_ROWS = 40;

    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d.*");

    private final List<List<String>> rows = new ArrayList<>();
    private boolean headed;

    static TextTable of(Sheet sheet) {
        TextTable table = new TextTable().header(sheet.headers().stream());
        sheet.rows().forEach(row -> table.row(row.cells().stream().map(Sheet.Cell::text)));
        return table;
    }

    /** Without its headers. */
    static TextTable ofRows(Sheet sheet) {
        TextTable table = new TextTable();
        sheet.rows().forEach(row -> table.row(row.cells().stream().map(Sheet.Cell::text)));
        return table;
    }

    static TextTable ofLines(List<String> lines) {
        TextTable table = new TextTable();
        lines.forEach(table::row);
        return table;
    }

    TextTable header(Stream<String> cells) {
        headed = true;
        return row(cells);
    }

    TextTable header(String... cells) {
        return header(Arrays.stream(cells));
    }

    TextTable header(String first, Stream<String> rest) {
        return header(Stream.concat(Stream.of(first), rest));
    }

    /** A cell that is one quantity gets its number. */
    Sheet sheet(String title) {
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        Function<List<String>, List<String>> padded = row -> Stream.concat(row.stream(), Stream.generate(() -> ""))
                .limit(width)
                .toList();
        return new Sheet(
                title,
                padded.apply(headed ? rows.get(0) : List.of()),
                rows.stream()
                        .skip(headed ? 1 : 0)
                        .map(row -> new Sheet.Row(
                                IntStream.range(0, width)
                                        .mapToObj(column -> column == 0
                                                ? Sheet.Cell.of(row.get(0))
                                                : Sheet.Cell.setting(
                                                        padded.apply(row).get(column)))
                                        .toList(),
                                null,
                                false))
                        .toList());
    }

    TextTable row(String... cells) {
        return row(Arrays.stream(cells));
    }

    TextTable row(Stream<String> cells) {
        rows.add(cells.map(Words::safe).toList());
        return this;
    }

    TextTable row(String first, Stream<String> rest) {
        return row(Stream.concat(Stream.of(first), rest));
    }

    /** Keeps the first {@link #MOST_ROWS} rows, and counts the others. */
    TextTable shortened() {
        int end = MOST_ROWS + (headed ? 1 : 0);
        int more = rows.size() - end;
        if (more > 0) {
            rows.subList(end, rows.size()).clear();
            row("and " + more + " more");
        }
        return this;
    }

    /** Nothing where there is only the header. */
    List<String> lines() {
        if (headed && rows.size() == 1) {
            return List.of();
        }
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int column = 0; column < rows.stream().mapToInt(List::size).max().orElse(0); column++) {
            int index = column;
            List<String> cells = rows.stream()
                    .map(row -> index < row.size() ? row.get(index) : "")
                    .toList();
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            boolean right = column > 0 && cells.stream().anyMatch(NUMBER.asMatchPredicate());
            for (int i = 0; i < cells.size(); i++) {
                String padding = " ".repeat(width - cells.get(i).length());
                lines.get(i)
                        .append(right ? padding + cells.get(i) : cells.get(i) + padding)
                        .append(width > 0 ? "  " : "");
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }
}
