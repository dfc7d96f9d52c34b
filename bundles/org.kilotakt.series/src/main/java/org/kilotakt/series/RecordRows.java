package org.kilotakt.series;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Wording;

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
    private static final int MOST_NAMED = 10;

    private enum NoRecord {
        FOOTER("a footer"),
        EMPTY("empty"),
        HEADER("the header again"),
        TOTAL("a total"),
        HEADING("a heading");

        private final String words;

        NoRecord(String words) {
            this.words = words;
        }
    }

    private final HeadedSheet table;
    private final List<CellRow> records = new ArrayList<>();
    private int groupStart;
    private int tried;

    private final List<PassedRow> passed = new ArrayList<>();
    private final List<Integer> used;

    /** @param used the columns that the plan reads */
    RecordRows(HeadedSheet table, List<Integer> used, @Nullable Boolean takesHidden) throws SeriesException {
        this.table = table;
        this.used = used;
        List<CellRow> rows = table.rows();
        if (table.sheet().form() == Sheet.Form.ENTRIES) {
            records.addAll(rows);
            return;
        }
        int end = rows.size();
        while (end > 0 && isFooter(rows.get(end - 1))) {
            end--;
        }
        for (int i = 0; i < rows.size(); i++) {
            CellRow row = rows.get(i);
            NoRecord kind = i >= end ? NoRecord.FOOTER : kindOf(row, rows.subList(i + 1, end));
            if (kind != null) {
                boolean notable = kind == NoRecord.HEADING || kind == NoRecord.TOTAL && !namesTotal(row) && i < end - 1;
                passed.add(new PassedRow(row.number(), kind.words, notable));
                groupStart = kind == NoRecord.HEADER ? groupStart : records.size();
            } else {
                table.requireWhole(row);
                records.add(row);
            }
        }
        List<CellRow> hidden = records.stream()
                .filter(row -> row.kind() == CellRow.Kind.HIDDEN)
                .toList();
        if (takesHidden == null && !hidden.isEmpty()) {
            throw SeriesException.ofContent(
                    table.name() + " has hidden rows: "
                            + Wording.list(
                                    hidden.stream()
                                            .map(row -> Integer.toString(row.number()))
                                            .toList(),
                                    MOST_NAMED),
                    "say whether they count: without hidden rows; or: with hidden rows");
        }
        if (Boolean.FALSE.equals(takesHidden)) {
            hidden.forEach(row -> passed.add(new PassedRow(row.number(), "hidden", false)));
            records.removeIf(row -> row.kind() == CellRow.Kind.HIDDEN);
        }
    }

    List<CellRow> records() {
        return records;
    }

    List<PassedRow> passed() {
        return passed;
    }

    /**
     * Null for a record.
     *
     * @param below the rows between it and the footers
     */
    private @Nullable NoRecord kindOf(CellRow row, List<CellRow> below) throws SeriesException {
        if (!row.hasLetterOrDigit() && row.cells().stream().allMatch(EmptyCells::isEmpty)) {
            return NoRecord.EMPTY;
        } else if (table.repeatsHeader(row)) {
            return NoRecord.HEADER;
        } else if (isTotal(row, below.isEmpty())) {
            return NoRecord.TOTAL;
        }
        return isHeading(row, below) ? NoRecord.HEADING : null;
    }

    /** Its only text stands where the plan reads nothing, and a number in it is the sum of the rows below. */
    private boolean isHeading(CellRow row, List<CellRow> below) {
        if (below.isEmpty()
                || used.stream()
                        .noneMatch(column -> row.cell(column).isEmpty()
                                && !below.get(0).cell(column).isEmpty())
                || textsOf(row).size() != 1
                || used.stream().anyMatch(column -> textsOf(row).contains(row.cell(column)))) {
            return false;
        }
        return row.filled().size() == 1
                || addsUp(
                        row,
                        below.stream()
                                .takeWhile(next -> textsOf(next).size() > 1)
                                .toList());
    }

    private static List<String> textsOf(CellRow row) {
        return row.filled().stream()
                .filter(cell -> WrittenNumber.of(cell) == null)
                .toList();
    }

    /** It repeats what the rows above it have in common, lacks what tells them apart, and has their sum. */
    private boolean isSubtotal(CellRow row) {
        List<CellRow> group = Lists.reverse(records.subList(groupStart, records.size()));
        if (group.isEmpty()
                || !row.hasEmptyCell()
                || textsOf(row).size() >= textsOf(group.get(0)).size()
                || !lacksText(row)) {
            return false;
        }
        List<CellRow> alike = group.stream()
                .limit(MOST_TRIED)
                .takeWhile(above -> above.cells().containsAll(textsOf(row)))
                .toList();
        return alike.size() > (groupStart > 0 ? 0 : 1) && addsUp(row, alike);
    }

    /** Whether the words beside "total" are also part of other names in the list, as in "Total Care rinse" below "Mint rinse". */
    private boolean isNamedLikeRecords(String label) {
        List<String> words = CellText.of(label).stream()
                .filter(word -> !TOTAL.contains(word))
                .toList();
        return words.size() > 1
                && HeadedSheet.sampleOf(records, MOST_TRIED).stream()
                        .map(record -> CellText.of(Objects.toString(firstText(record), "")))
                        .anyMatch(name -> !Collections.disjoint(name, words)
                                && !name.containsAll(words)
                                && !words.containsAll(name));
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
        if (row.kind() == CellRow.Kind.TOTAL
                        && (lacksText(row)
                                || namesTotal(row)
                                || records.isEmpty()
                                        && row.filled().size() < table.headers().size())
                || label != null && label.matches("\\*+") && lacksText(row)) {
            return true;
        }
        if (label == null) {
            return last && records.size() > 1 && lacksText(row) && addsUp(row);
        }
        if (!CellText.hasAny(label, TOTAL)) {
            return row.width() > 1 && isSubtotal(row);
        }
        List<String> texts = textsOf(row);
        boolean plain = CellText.of(label).stream().allMatch(word -> TOTAL.contains(word) || QUALIFIER.contains(word));
        boolean sparse = lacksText(row);
        if (plain && last && (texts.size() == 1 || sparse)) {
            return true;
        }
        if ((plain && texts.size() == 1 || sparse || last && records.size() > 1 && !isNamedLikeRecords(label))
                && addsUp(row)) {
            return true;
        }
        if (texts.size() == 1 && (plain || sparse)) {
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
