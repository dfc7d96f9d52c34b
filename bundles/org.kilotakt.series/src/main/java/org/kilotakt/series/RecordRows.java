package org.kilotakt.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the records of a list from its totals and footers. What is in doubt stays a record, or is refused. */
final class RecordRows {
    private static final Set<String> TOTAL = CellText.setOf(
            "total totals subtotal sum summe summen gesamt gesamtsumme "
                    + "gesamtergebnis ergebnis zwischensumme endsumme insgesamt totale totaal totalt somme suma summa razem celkem");
    private static final Set<String> QUALIFIER = CellText.setOf("grand sub général general");
    private static final Pattern FOOTER = Pattern.compile("(?i).*(: |©|\\(c\\) |\\d[-./]\\d\\d?[-./]\\d{2}.* |"
            + " .*\\d[-./]\\d\\d?[-./]\\d{2}).*|[^\\p{L}\\d]+|\\d+ (rows?|records?|items?|zeilen|datensätze)\\b.*|"
            + "\\W*(page|seite|printed|generated|created|exported|erstellt|gedruckt|end of|ende der) .*");
    private static final int MOST_TRIED = 200;

    private final HeadedSheet table;
    private final List<CellRow> records = new ArrayList<>();
    private int groupStart;
    private int tried;

    private RecordRows(HeadedSheet table) {
        this.table = table;
    }

    static List<CellRow> of(HeadedSheet table) throws SeriesException {
        if (table.sheet().form() == Sheet.Form.ENTRIES) {
            return table.rows();
        }
        RecordRows sorter = new RecordRows(table);
        List<CellRow> rows = table.rows();
        int end = rows.size();
        while (end > 0 && sorter.isFooter(rows.get(end - 1))) {
            end--;
        }
        for (int i = 0; i < end; i++) {
            CellRow row = rows.get(i);
            if (sorter.isTotal(row, i == end - 1)) {
                sorter.groupStart = sorter.records.size();
            } else if (!table.repeatsHeader(row)) {
                table.requireWhole(row);
                sorter.records.add(row);
            }
        }
        return sorter.records;
    }

    static boolean namesTotal(CellRow row) {
        return row.cells().stream().anyMatch(cell -> CellText.hasAny(cell, TOTAL));
    }

    /** A lone cell that reads like a remark. A lone name may be an order that lacks its quantity. */
    private boolean isFooter(CellRow row) {
        List<String> cells = row.filled();
        boolean labelled = cells.size() == 2
                && cells.get(0).endsWith(":")
                && table.headers().size() > 2;
        return labelled
                || cells.size() == 1
                        && table.headers().size() > 1
                        && cells.get(0).length() < 1000
                        && FOOTER.matcher(cells.get(0)).matches();
    }

    private boolean isTotal(CellRow row, boolean last) throws SeriesException {
        String label = firstText(row);
        if (label == null) {
            return last && records.size() > 1 && lacksText(row) && addsUp(row);
        }
        if (!CellText.hasAny(label, TOTAL)) {
            return false;
        }
        List<String> texts = row.filled().stream()
                .filter(cell -> WrittenNumber.of(cell) == null)
                .toList();
        boolean plain = CellText.of(label).stream().allMatch(word -> TOTAL.contains(word) || QUALIFIER.contains(word));
        boolean sparse = lacksText(row);
        if (plain && (texts.size() == 1 && last || sparse && last)) {
            return true;
        }
        if ((plain && texts.size() == 1 || sparse || last && records.size() > 1) && addsUp(row)) {
            return true;
        }
        if (plain && texts.size() == 1 || sparse && texts.size() == 1) {
            throw table.fault(
                    row,
                    CellText.quote(label) + " looks like a total, but is not the sum of the rows above it",
                    "remove the row, or fill in its other cells if it is a record");
        }
        return false;
    }

    private static @Nullable String firstText(CellRow row) {
        for (String cell : row.cells()) {
            if (!cell.isEmpty() && WrittenNumber.of(cell) == null) {
                return cell;
            }
        }
        return null;
    }

    /** Whether the row leaves a column empty in which the records so far all have a text or a date. */
    private boolean lacksText(CellRow row) {
        List<CellRow> sample = HeadedSheet.sampleOf(records, 20);
        return !sample.isEmpty()
                && IntStream.range(0, Math.min(table.headers().size(), MOST_TRIED))
                        .anyMatch(column -> row.cell(column).isEmpty()
                                && sample.stream()
                                        .noneMatch(each -> each.cell(column).isEmpty())
                                && (column == 0
                                        || sample.stream()
                                                .anyMatch(each -> WrittenNumber.of(each.cell(column)) == null)));
    }

    /** Whether one of its numbers is the sum of its column, since the last total or from the top. */
    private boolean addsUp(CellRow row) {
        return addsUp(row, records.subList(groupStart, records.size()))
                || groupStart > 0 && tried++ < MOST_TRIED && addsUp(row, records);
    }

    private static boolean addsUp(CellRow row, List<CellRow> above) {
        for (int column = 0; column < Math.min(row.width(), MOST_TRIED); column++) {
            for (DecimalMark mark : DecimalMark.values()) {
                int at = column;
                double total = valueOf(row, at, mark);
                if (total != 0
                        && Math.abs(above.stream()
                                                        .mapToDouble(each -> valueOf(each, at, mark))
                                                        .sum()
                                                / total
                                        - 1)
                                < 1e-6) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double valueOf(CellRow row, int column, DecimalMark mark) {
        WrittenNumber figure = WrittenNumber.of(row.cell(column));
        return figure == null ? 0 : figure.value(row.isTyped(column) ? DecimalMark.POINT : mark);
    }
}
