package org.kilotakt.series;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Picks the sheet of a file that a plan means. */
final class SheetChoice {
    private SheetChoice() {}

    static HeadedSheet open(TableFile file, List<Sheet> all, List<String> wanted) throws SeriesException {
        List<HeadedSheet> tables = fitting(file, all, wanted, any -> true);
        if (tables.size() > 1) {
            throw several(file, tables);
        }
        return tables.get(0);
    }

    /**
     * Those with all the wanted headers, or else the closest one.
     *
     * @param suits narrows the choice
     */
    static List<HeadedSheet> fitting(TableFile file, List<Sheet> all, List<String> wanted, Predicate<HeadedSheet> suits)
            throws SeriesException {
        List<HeadedSheet> tables = sheets(file, all).stream()
                .map(sheet -> new HeadedSheet(file, sheet, wanted))
                .toList();
        List<HeadedSheet> fitting = tables.stream()
                .filter(table -> wanted.stream().allMatch(table::has))
                .toList();
        if (fitting.isEmpty()) {
            return List.of(closest(tables, wanted));
        }
        return narrow(
                narrow(
                        narrow(fitting, table -> !table.sheet().hidden()),
                        table -> !table.rows().isEmpty()),
                suits);
    }

    static SeriesException several(TableFile file, List<HeadedSheet> tables) {
        return new SeriesException(
                SeriesException.Cause.COLUMN,
                file.name() + " has these columns in several sheets: "
                        + CellText.list(
                                tables.stream().map(table -> table.sheet().title())),
                "name one, as in: sheet " + CellText.quote(tables.get(0).sheet().title()));
    }

    /** The sheet with most of the wanted headers, whose columns an error then lists. */
    private static HeadedSheet closest(List<HeadedSheet> tables, List<String> wanted) {
        return Collections.max(
                tables,
                Comparator.<HeadedSheet>comparingLong(
                                table -> wanted.stream().filter(table::has).count())
                        .thenComparingInt(table -> table.rows().size()));
    }

    static List<HeadedSheet> narrow(List<HeadedSheet> tables, Predicate<HeadedSheet> test) {
        List<HeadedSheet> passing =
                tables.size() == 1 ? tables : tables.stream().filter(test).toList();
        return passing.isEmpty() ? tables : passing;
    }

    /** The sheet that the plan names, or else all that hold anything. */
    static List<Sheet> sheets(TableFile file, List<Sheet> all) throws SeriesException {
        String title = file.sheet();
        List<Sheet> named = all.stream()
                .filter(sheet -> title == null || CellText.key(sheet.title()).equals(CellText.key(title)))
                .toList();
        if (named.isEmpty() && title != null) {
            List<String> titles = all.stream()
                    .map(Sheet::title)
                    .filter(each -> !each.isEmpty())
                    .toList();
            throw new SeriesException(
                    SeriesException.Cause.COLUMN,
                    file.name() + " has no sheet " + CellText.quote(title),
                    titles.isEmpty()
                            ? "it has no sheets; leave the word out"
                            : "its sheets are " + CellText.list(titles.stream()));
        }
        List<Sheet> filled =
                named.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
        if (filled.isEmpty()) {
            throw SeriesException.ofContent(
                    file.name() + (title == null ? "" : ", sheet " + CellText.quote(title)) + " has no rows of values",
                    null);
        }
        return filled;
    }

    /** Regardless of case and spaces, and 1.0 is 1. */
    static Predicate<CellRow> passing(int column, String value) {
        String key = filterKey(value);
        Map<String, Boolean> known = new HashMap<>();
        return row ->
                known.computeIfAbsent(row.cell(column), cell -> filterKey(cell).equals(key));
    }

    private static String filterKey(String text) {
        return CellText.key(text).replaceFirst("^(\\d+)\\.0$", "$1");
    }
}
