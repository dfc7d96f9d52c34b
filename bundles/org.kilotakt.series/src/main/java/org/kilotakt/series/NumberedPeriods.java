package org.kilotakt.series;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Places rows that number the periods of their day from 1, in elapsed time: 23 or 25 hours when the clocks change. */
final class NumberedPeriods {
    private static final Pattern NUMBERED = Pattern.compile("(?i)H?(\\d{1,3})(?:\\.0)?(?:Q([1-4]))?");
    private static final List<Integer> STEPS = List.of(3600, 1800, 900);

    private NumberedPeriods() {}

    /** Of "7", "H7" or "H2Q3"; negative for anything else. */
    static int numberOf(String cell) {
        Matcher numbered = NUMBERED.matcher(cell);
        if (!numbered.matches()) {
            return -1;
        }
        int number = Integer.parseInt(numbered.group(1));
        return numbered.group(2) == null ? number : 4 * (number - 1) + Integer.parseInt(numbered.group(2));
    }

    /** Hours from 0 to 23 are what the clock shows. */
    static boolean areClockHours(List<TimedRow> readings, int column) {
        IntSummaryStatistics numbers = readings.stream()
                .mapToInt(each -> numberOf(each.row.cell(column)))
                .summaryStatistics();
        return numbers.getMin() == 0 && numbers.getMax() <= 23;
    }

    static void place(List<TimedRow> readings, HeadedSheet table, int column, ZoneId zone) throws SeriesException {
        Map<LocalDate, List<TimedRow>> days = readings.stream()
                .collect(Collectors.groupingBy(
                        each -> each.localTime().toLocalDate(), TreeMap::new, Collectors.toList()));
        Map<LocalDate, Integer> whole = new TreeMap<>();
        days.forEach((day, rows) -> STEPS.stream()
                .filter(step -> (long) step * last(rows, column) == lengthOf(day, zone))
                .forEach(step -> whole.put(day, step)));
        CellRow first = readings.get(0).row;
        if (whole.isEmpty() || readings.stream().anyMatch(each -> numberOf(each.row.cell(column)) < 1)) {
            throw table.fault(
                    first,
                    column,
                    "no day has periods from 1 to its end, so their length is unknown",
                    "check the day's date and the zone, which is " + zone);
        }
        int step = whole.values().iterator().next();
        for (Map.Entry<LocalDate, List<TimedRow>> day : days.entrySet()) {
            // Markets only move to shorter periods, so a day that seems to have longer ones is cut off.
            step = Math.min(step, whole.getOrDefault(day.getKey(), step));
            long midnight = day.getKey().atStartOfDay(zone).toEpochSecond();
            long length = lengthOf(day.getKey(), zone);
            long last = last(day.getValue(), column);
            boolean misfit = last * step > length || length != WrittenTime.DAY && last * step < length;
            for (TimedRow each : day.getValue()) {
                each.start = midnight + (numberOf(each.row.cell(column)) - 1L) * step;
                each.end = each.start + step;
                each.doubt = misfit
                        ? "its day has " + length / step + " periods in " + zone + ", but they run to " + last
                        : null;
                each.start = each.start < midnight + length ? each.start : TimedRow.UNKNOWN;
            }
        }
    }

    private static int last(List<TimedRow> rows, int column) {
        boolean anyFilled = rows.stream().anyMatch(each -> each.filled);
        int last = rows.stream()
                .mapToInt(each -> numberOf(each.row.cell(column)))
                .max()
                .orElse(0);
        int lastFilled = rows.stream()
                .filter(each -> each.filled)
                .mapToInt(each -> numberOf(each.row.cell(column)))
                .max()
                .orElse(0);
        // Some forms have room for a 25th hour on every day.
        return anyFilled && last % 25 == 0 && lastFilled >= last * 23 / 25 ? lastFilled : last;
    }

    private static long lengthOf(LocalDate day, ZoneId zone) {
        return Duration.between(day.atStartOfDay(zone), day.plusDays(1).atStartOfDay(zone))
                .toSeconds();
    }
}
