package org.kilotakt.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Rows in columns: text to the left, numbers to the right. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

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

    List<String> lines() {
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int column = 0; column < rows.stream().mapToInt(List::size).max().orElse(0); column++) {
            int index = column;
            List<String> cells = rows.stream()
                    .map(row -> index < row.size() ? row.get(index) : "")
                    .toList();
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            boolean right = column > 0 && cells.stream().anyMatch(cell -> cell.matches("-?\\d.*"));
            for (int i = 0; i < cells.size(); i++) {
                String padding = " ".repeat(width - cells.get(i).length());
                lines.get(i)
                        .append(right ? padding + cells.get(i) : cells.get(i) + padding)
                        .append(width > 0 ? "  " : "");
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }

    /** Nothing where there is only the header. */
    List<String> linesUnderHeader() {
        return rows.size() > 1 ? lines() : List.of();
    }
}
