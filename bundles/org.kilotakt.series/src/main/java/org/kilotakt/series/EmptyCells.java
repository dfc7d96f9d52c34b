package org.kilotakt.series;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Settles what the empty cells of a list stand for. */
final class EmptyCells {
    /** What systems write for nothing, and for no date. */
    private static final Pattern NOTHING = Pattern.compile(
            "(?i)\\(?null\\)?|n/a|[-–]{1,2}|(00[./]00[./]0000|0000-00-00|00[./]01[./]1900|(0001|1753|1900)-01-01|01[./]01[./](0001|1753|1900)|1899-12-3[01]|3[01][./]12[./](1899|9999)|9999-12-31|12/31/9999)([ T][\\d:.]+)?");

    private EmptyCells() {}

    static boolean isEmpty(String cell) {
        return cell.isEmpty()
                || (cell.length() <= 6 || "0139".indexOf(cell.charAt(0)) >= 0)
                        && NOTHING.matcher(cell).matches();
    }

    /** A row whose first cell is empty continues the group of the row above. Without such rows, all is one group. */
    static List<CellRow> filled(HeadedSheet table, List<CellRow> records, List<String> headers, ListOptions options)
            throws SeriesException {
        List<CellRow> rows = new ArrayList<>(records);
        int first = (int) table.headers().stream().takeWhile(String::isEmpty).count();
        boolean grouped = !rows.isEmpty()
                && !rows.get(0).cell(first).isEmpty()
                && rows.stream().anyMatch(row -> row.cell(first).isEmpty());
        for (String header : headers) {
            int column = table.column(header);
            boolean repeats = options.repeated().contains(header);
            boolean zero = options.zeros().contains(header);
            if (grouped
                    && !repeats
                    && !zero
                    && records.stream()
                            .allMatch(row -> row.cell(column).isEmpty()
                                    == row.cell(first).isEmpty())) {
                throw table.fault(
                        records.stream()
                                .filter(row -> row.cell(first).isEmpty())
                                .findFirst()
                                .orElseThrow(),
                        column,
                        "the cell is empty, as in all rows but the first of each group",
                        "if that one holds for its group, add: gaps in " + CellText.quote(header) + " take previous");
            }
            for (int index = 0; (repeats || zero) && index < rows.size(); index++) {
                CellRow row = rows.get(index);
                if (zero
                        ? isEmpty(row.cell(column))
                        : row.cell(column).isEmpty()
                                && index > 0
                                && (!grouped || records.get(index).cell(first).isEmpty())) {
                    rows.set(
                            index,
                            row.with(
                                    column,
                                    zero
                                            ? CellRow.typed("0")
                                            : rows.get(index - 1).stored(column)));
                }
            }
        }
        return rows;
    }
}
