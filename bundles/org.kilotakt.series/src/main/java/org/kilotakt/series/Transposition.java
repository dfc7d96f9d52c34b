package org.kilotakt.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives sheets whose series run along rows, or that lack headers, the usual shape: a row for each time. */
final class Transposition {
    private static final int SEARCHED_ROWS = 30;
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-./]\\d\\d?[-./]\\d{2,4}");
    private static final Pattern ISSUED = Pattern.compile("(?i)emisi|issue|creat|updat|erstellt|stand|export");

    private Transposition() {}

    /** @param wanted the column that the plan names */
    static List<Sheet> of(List<Sheet> sheets, String name, String wanted) throws SeriesException {
        List<Sheet> upright = new ArrayList<>();
        for (Sheet sheet : sheets) {
            upright.add(sheet.form().isKeyed() || sheet.rows().isEmpty() ? sheet : of(sheet, name, wanted));
        }
        return upright;
    }

    private static Sheet of(Sheet sheet, String name, String wanted) throws SeriesException {
        List<CellRow> rows = sheet.rows();
        if (rows.get(0).cell(0).startsWith("MARGINALPDBC")) {
            List<CellRow> headed = new ArrayList<>(rows);
            headed.set(0, CellRow.of(1, List.of("Year", "Month", "Day", "Period", "MarginalPT", "MarginalES")));
            List<String> notes = List.of("OMIE", "MarginalPT in EUR/MWh", "MarginalES in EUR/MWh");
            return new Sheet(sheet.title(), sheet.form(), headed, notes, sheet.hidden());
        }
        for (int i = 0; i < Math.min(SEARCHED_ROWS, rows.size() - 1); i++) {
            Optional<DayRows> days = DayRows.under(sheet, i);
            if (days.isPresent()) {
                return days.get().unrolled(name, wanted);
            }
            if (isAxis(rows.get(i)) && isSeries(rows.get(i + 1))) {
                return turned(sheet, i, name);
            }
            if (rows.get(i).filled().size() > 1
                    && TimeParser.hasDate(rows.get(i).cell(0))) {
                break;
            }
        }
        return sheet;
    }

    /**
     * A square grid as a row for each of its cells. Any other sheet stays as it is.
     *
     * @param headers for its side, its top and its cells
     */
    static Sheet ofGrid(Sheet sheet, List<String> headers) {
        List<CellRow> rows = sheet.rows();
        for (int top = 0; !headers.isEmpty() && top < Math.min(SEARCHED_ROWS, rows.size() - 2); top++) {
            List<String> names = rows.get(top).cells();
            List<CellRow> body = rows.subList(top + 1, rows.size());
            if (!HeaderRow.matching(names, headers.get(1)).isEmpty()) {
                break;
            }
            if (names.size() > 2
                    && !body.get(0).cell(0).equals(body.get(1).cell(0))
                    && body.stream()
                            .limit(2)
                            .allMatch(row -> !row.cell(0).isEmpty() && names.indexOf(row.cell(0)) > 0)) {
                return new Sheet(
                        sheet.title(),
                        sheet.form(),
                        Stream.concat(
                                        Stream.of(CellRow.of(rows.get(top).number(), headers)),
                                        body.stream()
                                                .flatMap(row -> IntStream.range(1, names.size())
                                                        .filter(column -> !names.get(column)
                                                                        .isEmpty()
                                                                && !EmptyCells.isEmpty(row.cell(column)))
                                                        .mapToObj(column -> CellRow.of(
                                                                row.number(),
                                                                List.of(
                                                                        row.cell(0),
                                                                        names.get(column),
                                                                        row.stored(column))))))
                                .toList());
            }
        }
        return sheet;
    }

    /** After its label it holds times, or periods that count up. */
    private static boolean isAxis(CellRow row) {
        List<String> cells =
                row.cells().stream().skip(1).filter(cell -> !cell.isEmpty()).toList();
        if (cells.size() < 3 || row.cell(1).isEmpty() || WrittenNumber.of(row.cell(0)) != null) {
            return false;
        }
        int first = NumberedPeriods.numberOf(cells.get(0));
        return first >= 0
                        && cells.size() >= 20
                        && IntStream.range(0, cells.size())
                                .allMatch(i -> NumberedPeriods.numberOf(cells.get(i)) == first + i)
                || cells.stream().allMatch(cell -> TimeParser.span(cell) != null);
    }

    private static boolean isSeries(CellRow row) {
        return !row.cell(0).isEmpty()
                && !HeaderRow.isValue(row.cell(0))
                && row.cells().stream().skip(1).allMatch(cell -> TimeParser.span(cell) == null);
    }

    private static Sheet turned(Sheet sheet, int axis, String name) throws SeriesException {
        List<CellRow> titles = sheet.rows().subList(0, axis);
        List<CellRow> body = sheet.rows().subList(axis, sheet.rows().size());
        if (body.size() > FileLimits.COLUMNS) {
            throw new FileLimits(name).exceeded(FileLimits.COLUMNS, "series");
        }
        List<String> times = body.get(0).cells();
        int width = IntStream.range(0, times.size())
                        .filter(i -> !times.get(i).isEmpty())
                        .max()
                        .orElse(0)
                + 1;
        List<CellRow.Builder> columns = new ArrayList<>();
        new FileLimits(name).foresee((long) width * body.size());
        IntStream.range(0, width).forEach(i -> columns.add(new CellRow.Builder()));
        String date = TimeParser.hasDate(times.get(1)) ? "" : dateOf(titles, times.get(0), name);
        for (int i = 0; i < width; i++) {
            columns.get(i)
                    .add(i == 0 ? "Date" : date)
                    .add(i > 0 ? times.get(i) : TimeParser.span(times.get(1)) == null ? "Period" : "Time");
        }
        for (CellRow row : body.subList(1, body.size())) {
            List<String> cells = row.stored();
            if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
                throw SeriesException.ofContent(
                        name + ", row " + row.number() + ": it has more values than there are times", null);
            }
            IntStream.range(0, width).forEach(i -> columns.get(i).add(i < cells.size() ? cells.get(i) : ""));
        }
        List<CellRow> rows = IntStream.range(0, width)
                .mapToObj(i -> columns.get(i).build(i + 1))
                .toList();
        List<String> notes =
                titles.stream().map(row -> String.join(", ", row.filled())).toList();
        return new Sheet(sheet.title(), Sheet.Form.TURNED, rows, notes, sheet.hidden());
    }

    /** The day of delivery: the one date above the times that is not called the date of issue. */
    private static String dateOf(List<CellRow> titles, String label, String name) throws SeriesException {
        List<String> dates = Stream.concat(titles.stream().flatMap(row -> row.filled().stream()), Stream.of(label))
                .filter(cell -> !ISSUED.matcher(cell).find())
                .flatMap(cell -> DATE.matcher(cell).results().map(MatchResult::group))
                .distinct()
                .toList();
        if (dates.size() != 1) {
            throw SeriesException.ofContent(
                    name + " has its times along a row, but its title names "
                            + (dates.isEmpty() ? "no day" : "several days"),
                    null);
        }
        return dates.get(0);
    }
}
