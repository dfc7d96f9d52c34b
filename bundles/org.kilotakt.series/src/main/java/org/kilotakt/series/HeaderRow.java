package org.kilotakt.series;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the row of headers in a sheet, and a header in it. */
final class HeaderRow {
    private static final int SEARCHED_ROWS = 200;
    private static final Pattern BRACKET = Pattern.compile("[\\[(][^\\[\\]()]{1,60}[\\])]");

    private HeaderRow() {}

    /** The columns that a plan's header names. The first of ever looser rules that finds any decides. */
    static List<Integer> matching(List<String> headers, String wanted) {
        String key = CellText.key(wanted);
        String joined = key.replace("_", "");
        List<Predicate<String>> rules = List.of(
                header -> CellText.key(header).equals(key),
                header -> CellText.key(header).replace("_", "").equals(joined),
                header -> shortForms(header).anyMatch(form -> CellText.key(form).equals(key)));
        return rules.stream()
                .map(rule -> IntStream.range(0, headers.size())
                        .filter(i -> !headers.get(i).isEmpty() && rule.test(headers.get(i)))
                        .boxed()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** A header up to its unit, with and without it. */
    private static Stream<String> shortForms(String header) {
        return BRACKET.matcher(header)
                .results()
                .filter(bracket -> !FileUnit.namedIn(bracket.group()).isEmpty())
                .flatMap(
                        bracket -> Stream.of(header.substring(0, bracket.start()), header.substring(0, bracket.end())));
    }

    /** The row with most of the wanted headers; among equals, a row of words before one of values, then the fullest. */
    static int rowIn(Sheet sheet, List<String> wanted) {
        if (sheet.form().isKeyed()) {
            return 0;
        }
        int best = 0;
        long most = -1;
        int valueRows = 0;
        for (int i = 0; i < Math.min(SEARCHED_ROWS, sheet.rows().size()); i++) {
            List<String> cells = sheet.rows().get(i).filled();
            long found = wanted.stream()
                    .filter(header -> !matching(cells, header).isEmpty())
                    .count();
            boolean words = cells.stream().noneMatch(HeaderRow::isValue);
            boolean remark = cells.get(0).startsWith("# ") || cells.size() == 1 && wanted.size() != 1;
            long different = cells.stream().distinct().count();
            // A title may be the very word that heads a column, but it stands alone.
            long merit = (cells.size() > 1 ? 2 * found : found) << 32 | (words && !remark ? different : 0);
            if (merit > most && (found > 0 || found(most) == 0 && valueRows < 20 || most < 0)) {
                best = i;
                most = merit;
            }
            valueRows += words ? 0 : 1;
            if (valueRows > 2 && found(most) >= 2L * wanted.size() && !wanted.isEmpty() && (int) most > 0) {
                break;
            }
        }
        return best;
    }

    /** A merit has the wanted headers in its high half, and the row's different words in its low half. */
    private static long found(long merit) {
        return merit >> 32;
    }

    static boolean isValue(String cell) {
        return cell.chars().anyMatch(Character::isDigit)
                && (WrittenNumber.of(cell) != null || TimeParser.span(cell) != null);
    }
}
