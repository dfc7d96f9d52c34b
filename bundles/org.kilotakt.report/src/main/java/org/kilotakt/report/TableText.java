package org.kilotakt.report;

import java.util.ArrayList;
import java.util.List;
import org.kilotakt.model.result.PlainText;

/** Draws a table for a terminal: words to the left, numbers to the right. */
final class TableText {
    private TableText() {}

    /** Without its title, and nothing where it has no rows. */
    static List<String> lines(ReportTable table) {
        List<List<String>> rows = new ArrayList<>();
        if (table.hasHeaders() && !table.rows().isEmpty()) {
            rows.add(table.headers().stream().map(PlainText::safe).toList());
        }
        table.rows()
                .forEach(row -> rows.add(row.cells().stream().map(Cell::text).toList()));
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int column = 0; column < table.headers().size(); column++) {
            int index = column;
            int width =
                    rows.stream().mapToInt(row -> row.get(index).length()).max().orElse(0);
            boolean right = column > 0 && table.isNumeric(column);
            for (int line = 0; line < rows.size() && width > 0; line++) {
                String text = rows.get(line).get(column);
                String padding = " ".repeat(width - text.length());
                lines.get(line).append(right ? padding + text : text + padding).append("  ");
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }
}
