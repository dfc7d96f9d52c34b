package org.kilotakt.series;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Timeline;

/** The rows of a series in order of time, none overlapping another. */
final class TimedRows {
    private final SeriesQuery query;
    private final HeadedSheet table;
    private final int column;
    private final TimeColumns times;
    private final Publisher publisher;
    private final NumberColumn numbers;
    private final List<TimedRow> readings = new ArrayList<>();
    private final FileClock clock;
    private final ZoneId zone;

    TimedRows(SeriesQuery query, HeadedSheet table, Timeline timeline) throws SeriesException {
        this.query = query;
        this.table = table;
        column = table.column(query.column());
        List<CellRow> rows = wantedRows();
        String chosen = query.times().column();
        times = new TimeColumns(
                table, rows, column, query.times().zone(), chosen == null ? TimeColumns.NONE : table.column(chosen));
        if (!times.found() || chosen != null && !times.includes(table.column(chosen))) {
            throw withoutTimes(rows);
        }
        publisher = Publisher.of(table, times.main());
        UnitCheck unit = new UnitCheck(table, column, query.unit().isEmpty() ? null : query.unit());
        numbers = new NumberColumn(table, column, unit, pointByDefault(rows));
        collect(rows);
        DateOrder dates = dateOrder();
        settle(dates);
        clock = new FileClock(query.times(), table, times, publisher, readings, timeline.zone());
        zone = clock.zone();
        place(dates, timeline.step().toSeconds());
    }

    static boolean isTimed(HeadedSheet table, String header) {
        try {
            int column = table.column(header);
            return table.holdsNumbers(column)
                    && new TimeColumns(table, table.rows(), column, null, TimeColumns.NONE).found();
        } catch (SeriesException e) {
            return false;
        }
    }

    private List<CellRow> wantedRows() throws SeriesException {
        List<CellRow> rows = table.rows();
        if (rows.isEmpty()) {
            throw SeriesException.ofContent(table.name() + " has no rows of values", null);
        }
        for (SeriesQuery.Filter filter : query.filters()) {
            int key = table.column(filter.column());
            List<CellRow> passing = rows.stream()
                    .filter(SheetChoice.passing(key, filter.value()))
                    .toList();
            // A meter's registers for day and night take turns.
            passing = passing.isEmpty()
                    ? rows.stream()
                            .filter(row -> row.cell(key).startsWith(filter.value() + " "))
                            .toList()
                    : passing;
            if (passing.isEmpty()) {
                throw new SeriesException(
                        SeriesException.Cause.COLUMN,
                        table.name() + " has no row where " + CellText.quote(filter.column()) + " is "
                                + CellText.quote(filter.value()),
                        "that column has " + CellText.list(rows.stream().map(row -> row.cell(key))));
            }
            List<CellRow> exact = passing.stream()
                    .filter(row -> row.cell(key).equals(filter.value()))
                    .toList();
            rows = exact.isEmpty() ? passing : exact;
        }
        for (String header :
                table.headers().stream().filter(MarketDocument::tellsApart).toList()) {
            int key = table.column(header);
            List<String> cells = rows.stream()
                    .map(row -> row.cell(key))
                    .filter(cell -> !cell.isEmpty())
                    .distinct()
                    .toList();
            if (cells.size() > 1) {
                throw SeriesException.ofContent(
                        table.name() + " holds several series, which differ in " + CellText.quote(header),
                        "choose rows, as in: where " + CellText.quote(header) + " = " + CellText.quote(cells.get(0))
                                + "; that column has " + CellText.list(cells.stream()));
            }
        }
        return rows;
    }

    private SeriesException withoutTimes(List<CellRow> rows) {
        return table.fault(
                rows.get(0),
                "no column holds dates with times; the row begins with "
                        + CellText.quote(rows.get(0).filled().get(0)),
                "a time looks like 2025-03-17 06:00 or 17.03.2025 06:00"
                        + (rows.get(0).width() > DayRows.LEAST_PERIODS
                                ? "; rows of whole days need a header above them with the times of their periods"
                                : ""));
    }

    /** Programs that write ISO times write decimal points, unless 987 stands beside 1.234. */
    private boolean pointByDefault(List<CellRow> rows) {
        return table.sheet().form() == Sheet.Form.COMMAS
                || table.sheet().form() == Sheet.Form.ENTRIES
                || table.sheet().form().isText()
                        && rows.get(0).cell(times.main()).matches("\\d{4}-.*")
                        && rows.stream()
                                .map(row -> row.cell(column))
                                .noneMatch(cell -> cell.length() == 3 && cell.matches("\\d+"));
    }

    /** Rows without a time are remarks, totals and footers, unless they look like a row whose time is broken. */
    private void collect(List<CellRow> rows) throws SeriesException {
        CellRow stray = null;
        for (CellRow row : rows) {
            TimeParser.Span span = times.read(row);
            String cell = row.cell(column);
            if (span != null) {
                if (stray != null) {
                    throw notATime(stray);
                }
                readings.add(new TimedRow(this, row, !NumberColumn.isAbsent(cell), span));
            } else if (WrittenNumber.of(cell) != null && !RecordRows.namesTotal(row)) {
                String written = times.written(row);
                if (!written.isEmpty() && Character.isDigit(written.charAt(0))) {
                    throw notATime(row);
                }
                stray = readings.isEmpty() || stray != null ? stray : row;
            }
        }
        if (readings.isEmpty()) {
            throw notATime(rows.get(0));
        }
    }

    private SeriesException notATime(CellRow row) {
        String written = times.written(row);
        return table.fault(
                row,
                times.main(),
                written.isEmpty() ? "the time is missing" : CellText.quote(written) + " is not a time stamp",
                HeadedSheet.hintFor(written));
    }

    private DateOrder dateOrder() throws SeriesException {
        if (table.file().dates() != null) {
            return table.file().dates();
        }
        DateOrderEvidence dates = new DateOrderEvidence();
        for (TimedRow each : readings) {
            dates.see(each.from);
            dates.see(each.to);
        }
        DateOrder order = dates.shown();
        order = order != null ? order : publisher.dates();
        // A row for each day could as well be one for each month.
        boolean withinDays =
                times.period() != TimeColumns.NONE || readings.stream().anyMatch(each -> each.from.seconds() > 0);
        order = order == null && withinDays ? dates.unbroken() : order;
        if (order == null) {
            CellRow row = readings.stream()
                    .filter(each -> DateOrderEvidence.isOpen(each.from))
                    .findFirst()
                    .orElse(readings.get(0))
                    .row;
            throw table.fault(
                    row,
                    times.main(),
                    "the file does not show whether " + times.written(row) + " begins with the day or the month",
                    DateOrderEvidence.OPTIONS);
        }
        return order;
    }

    private void settle(DateOrder dates) throws SeriesException {
        int period = times.period();
        boolean clockHours = period != TimeColumns.NONE && NumberedPeriods.areClockHours(readings, period);
        for (TimedRow each : readings) {
            try {
                each.local = each.from.localSeconds(dates);
            } catch (DateTimeException e) {
                throw table.fault(each.row, times.main(), "there is no such time as " + times.written(each.row), null);
            }
            each.local += clockHours ? 3600L * NumberedPeriods.numberOf(each.row.cell(period)) : 0;
            each.local -= publisher == Publisher.PVGIS && isHourly() ? Math.floorMod(each.local, 3600) : 0;
        }
        // Stamps such as 00:14:59 are the last second of their interval.
        if (readings.stream().allMatch(each -> Math.floorMod(each.local, 60) == 59)) {
            readings.forEach(each -> each.local++);
        }
    }

    private boolean isHourly() {
        return readings.size() < 2
                || (readings.get(1).from.seconds() - readings.get(0).from.seconds()) % 3600 == 0;
    }

    private void place(DateOrder dates, long singleRow) throws SeriesException {
        boolean atEnd = clock.stampsEnd();
        if (times.period() != TimeColumns.NONE && !NumberedPeriods.areClockHours(readings, times.period())) {
            NumberedPeriods.place(readings, table, times.period(), zone);
        } else {
            if (atEnd) {
                closeDays();
            }
            ClockChanges changes = new ClockChanges(table, times, readings, zone, atEnd);
            changes.dropPlaceholders(each -> each.row.cell(column).matches("0([.,]0+)?"));
            changes.place();
            for (TimedRow each : readings) {
                try {
                    each.end = each.to == null || each.start == TimedRow.UNKNOWN
                            ? TimedRow.UNKNOWN
                            : changes.endOf(each, each.to, dates);
                } catch (DateTimeException e) {
                    throw table.fault(each.row, "there is no such time as its end", null);
                }
            }
        }
        readings.removeIf(each -> each.start == TimedRow.UNKNOWN);
        if (readings.stream().noneMatch(each -> each.filled)) {
            throw SeriesException.ofContent(
                    table.name() + " has no usable value in column "
                            + CellText.quote(table.headers().get(column)),
                    "all its cells are "
                            + CellText.list(table.rows().stream().map(row -> row.cell(column)))
                                    .replace("\"\"", "empty"));
        }
        readings.sort(Comparator.comparingLong(each -> each.start));
        RowDurations.assign(readings, zone, atEnd, singleRow);
        Overlaps.remove(readings, table, times, column, numbers);
    }

    /** Meters write the last end of a day as 00:00 under that day's date. */
    private void closeDays() {
        for (int i = 1; i < readings.size(); i++) {
            long back = readings.get(i - 1).local - readings.get(i).local;
            if (readings.get(i).local % WrittenTime.DAY == 0
                    && back >= WrittenTime.DAY - 3600
                    && back < WrittenTime.DAY) {
                readings.get(i).local += WrittenTime.DAY;
            }
        }
    }

    /** What was taken from the file, and why. */
    String reading() {
        List<FileUnit> units = table.unitsOf(column);
        return "Column " + CellText.quote(table.headers().get(column)) + " of " + table.name()
                + (query.unit().isEmpty()
                        ? ""
                        : ", in " + query.unit() + (units.isEmpty() ? " as the plan says" : " as the file says too"))
                + ".\nTimes from " + times.headers() + ", " + clock.inWords() + ".\n" + readings.size() + " rows, "
                + Stream.of(readings.get(0), readings.get(readings.size() - 1))
                        .map(TimedRow::length)
                        .distinct()
                        .map(seconds -> Numbers.plain(seconds / 60.0) + " min")
                        .collect(Collectors.joining(" to ", "of ", " each."));
    }

    HeadedSheet table() {
        return table;
    }

    int column() {
        return column;
    }

    ZoneId zone() {
        return zone;
    }

    List<TimedRow> all() {
        return readings;
    }

    long lastStart() {
        return readings.get(readings.size() - 1).start;
    }

    String written(TimedRow reading) {
        return times.written(reading.row);
    }

    /** Synchronized, because the editor and a study may share these readings. */
    synchronized double valueOf(TimedRow reading) throws SeriesException {
        table.requireWhole(reading.row);
        if (reading.doubt != null) {
            throw table.fault(reading.row, reading.doubt, null);
        }
        return numbers.read(reading.row);
    }
}
