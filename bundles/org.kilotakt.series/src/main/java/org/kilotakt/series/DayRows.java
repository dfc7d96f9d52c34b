package org.kilotakt.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A sheet with a row for each day and a column for each of its periods.
 *
 * @param header the place of the row that names the periods
 * @param periods each period's column, with its time or number
 */
record DayRows(Sheet sheet, int header, SortedMap<Integer, String> periods) {
    static final int LEAST_PERIODS = 23;
    private static final Pattern NUMBERED = Pattern.compile("\\D{0,20}?(\\d{1,3})\\D{0,20}");

    static Optional<DayRows> under(Sheet sheet, int header) {
        List<String> cells = sheet.rows().get(header).cells();
        SortedMap<Integer, String> times = new TreeMap<>();
        SortedMap<Integer, String> numbers = new TreeMap<>();
        for (int column = 1; cells.size() > LEAST_PERIODS && column < cells.size(); column++) {
            TimeParser.Span span = TimeParser.span(cells.get(column));
            Matcher numbered = NUMBERED.matcher(cells.get(column));
            if (span != null && !span.from().hasDate()) {
                // A day's last period ends at its own midnight.
                times.put(
                        column,
                        !times.isEmpty() && span.to() == null && span.from().seconds() == 0
                                ? "24:00"
                                : cells.get(column));
            } else if (numbered.matches()
                    && (numbers.isEmpty()
                            ? Integer.parseInt(numbered.group(1)) <= 1
                            : Integer.parseInt(numbered.group(1))
                                    == Integer.parseInt(numbers.get(numbers.lastKey())) + 1)) {
                numbers.put(column, numbered.group(1));
            }
        }
        SortedMap<Integer, String> periods = times.size() > numbers.size() ? times : numbers;
        return Optional.of(new DayRows(sheet, header, periods))
                .filter(any -> periods.size() >= LEAST_PERIODS
                        && !HeaderRow.isValue(cells.get(0))
                        && any.isDay(sheet.rows().get(header + 1))
                        && sheet.rows().get(header + 1).cells().stream()
                                .filter(cell -> cell.matches(".*\\d:\\d\\d.*") && !cell.matches(".* 00:00(:00)?"))
                                .findAny()
                                .isEmpty());
    }

    private boolean isDay(CellRow row) {
        return IntStream.range(0, periods.firstKey())
                .mapToObj(row::cell)
                .anyMatch(cell -> TimeParser.hasDate(cell) || cell.matches("20\\d{6}"));
    }

    /** With a row for each period. Its values are called "value", or like a cell that marks the wanted rows, such as a meter's name. */
    Sheet unrolled(String name, String wanted) throws SeriesException {
        List<Integer> labels = IntStream.range(0, periods.firstKey()).boxed().toList();
        List<CellRow> days = sheet.rows().subList(header + 1, sheet.rows().size());
        String key = CellText.key(wanted);
        List<CellRow> marked = days.stream()
                .filter(row -> !key.isEmpty()
                        && labels.stream()
                                .anyMatch(
                                        column -> CellText.key(row.cell(column)).equals(key)))
                .toList();
        List<CellRow> rows = new ArrayList<>(sheet.rows().subList(0, header));
        rows.add(row(
                sheet.rows().get(header),
                labels,
                TimeParser.span(periods.values().iterator().next()) == null ? "Period" : "Time",
                marked.isEmpty() ? "value" : wanted));
        FileLimits limits = new FileLimits(name);
        for (CellRow day : marked.isEmpty() ? days : marked) {
            for (Map.Entry<Integer, String> period :
                    isDay(day) ? periods.entrySet() : Set.<Map.Entry<Integer, String>>of()) {
                rows.add(limits.admit(row(day, labels, period.getValue(), day.stored(period.getKey()))));
            }
        }
        return new Sheet(sheet.title(), sheet.form(), rows, sheet.notes(), sheet.hidden());
    }

    private static CellRow row(CellRow day, List<Integer> labels, String period, String value) {
        CellRow.Builder row = new CellRow.Builder();
        labels.forEach(column -> row.add(day.stored(column)));
        return row.add(period).add(value).build(day.number());
    }
}
