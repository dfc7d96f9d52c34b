package org.kilotakt.series;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds how long rows hold that do not say so, in a way that lets a missing row show as a gap. */
final class RowDurations {
    private static final long HOUR = 3600;
    /** Real-time markets put extra rows between their five-minute ones. */
    private static final long DISPATCH = 300;

    private final long[] stamps;
    private final long[] days;
    private final long[] lengths;
    private final boolean atEnd;

    private RowDurations(long[] stamps, long[] days, boolean atEnd) {
        this.stamps = stamps;
        this.days = days;
        this.atEnd = atEnd;
        lengths = new long[stamps.length];
    }

    /**
     * @param sorted by their stamps, which are in {@link TimedRow#start}
     * @param singleRow how long a single row holds
     */
    static void assign(List<TimedRow> sorted, ZoneId zone, boolean atEnd, long singleRow) {
        if (sorted.stream().allMatch(each -> each.end != TimedRow.UNKNOWN)) {
            return;
        }
        long[] stamps = sorted.stream().mapToLong(each -> each.start).distinct().toArray();
        boolean midnights = sorted.stream().allMatch(each -> each.local % WrittenTime.DAY == 0);
        if (midnights && (stamps.length > 1 || !sorted.get(0).from.hasTime()) && assignDays(sorted, zone, atEnd)) {
            return;
        }
        ZoneRules rules = zone.getRules();
        long[] days = Arrays.stream(stamps)
                .map(stamp -> Math.floorDiv(
                        stamp
                                - (atEnd ? 1 : 0)
                                + rules.getOffset(Instant.ofEpochSecond(stamp)).getTotalSeconds(),
                        WrittenTime.DAY))
                .toArray();
        RowDurations steps = new RowDurations(stamps, days, atEnd);
        steps.measure(singleRow);
        int index = 0;
        for (TimedRow each : sorted) {
            index += stamps[index] == each.start ? 0 : 1;
            if (each.end == TimedRow.UNKNOWN) {
                each.start -= atEnd ? steps.lengths[index] : 0;
                each.end = each.start + steps.lengths[index];
            }
        }
    }

    /** Rows at midnight hold for calendar days or months, which differ in length. */
    private static boolean assignDays(List<TimedRow> sorted, ZoneId zone, boolean atEnd) {
        List<LocalDate> dates = sorted.stream()
                .map(each -> each.localTime().toLocalDate())
                .distinct()
                .toList();
        ChronoUnit unit = dates.size() > 1 && dates.stream().allMatch(date -> date.getDayOfMonth() == 1)
                ? ChronoUnit.MONTHS
                : ChronoUnit.DAYS;
        long step = IntStream.range(1, dates.size())
                .mapToLong(i -> unit.between(dates.get(i - 1), dates.get(i)))
                .min()
                .orElse(1);
        if (step < 1) {
            return false;
        }
        Map<LocalDate, Long> starts = new HashMap<>();
        sorted.forEach(each -> starts.put(each.localTime().toLocalDate(), each.start));
        for (TimedRow each : sorted) {
            LocalDate other = each.localTime().toLocalDate().plus(atEnd ? -step : step, unit);
            long bound = starts.getOrDefault(
                    other,
                    other.atStartOfDay(Objects.requireNonNullElse(each.from.zone(), zone))
                            .toEpochSecond());
            if (each.end == TimedRow.UNKNOWN) {
                each.end = Math.max(each.start, bound);
                each.start = Math.min(each.start, bound);
            }
        }
        return true;
    }

    /** To the next stamp, or from the one before if stamps end their intervals; 0 where there is none. */
    private long distance(int i) {
        int other = atEnd ? i - 1 : i + 1;
        return other < 0 || other == stamps.length ? 0 : Math.abs(stamps[other] - stamps[i]);
    }

    /** Each day has its own step, since markets change theirs from one day to the next. */
    private void measure(long singleRow) {
        long least = IntStream.range(0, stamps.length)
                .mapToLong(this::distance)
                .filter(each -> each > 0)
                .min()
                .orElse(singleRow);
        long step = 0;
        for (int from = 0, to = 0; from < stamps.length; from = to) {
            while (to < stamps.length && days[to] == days[from]) {
                to++;
            }
            step = stepOf(from, to, step > 0 ? step : least);
            Arrays.fill(lengths, from, to, step);
        }
        // Where the day of the change is not the clock's day, a step carries on for as long as the rows keep it.
        for (int i = 1; i < stamps.length; i++) {
            lengths[i] =
                    distance(i) == lengths[i - 1] && distance(i - 1) == lengths[i - 1] && lengths[i] < lengths[i - 1]
                            ? lengths[i - 1]
                            : lengths[i];
        }
        for (int i = stamps.length - 2; i >= 0; i--) {
            lengths[i] =
                    distance(i) == lengths[i + 1] && distance(i + 1) == lengths[i + 1] && lengths[i] < lengths[i + 1]
                            ? lengths[i + 1]
                            : lengths[i];
        }
        for (int i = 0; i < stamps.length; i++) {
            lengths[i] = distance(i) > 0 ? Math.min(lengths[i], distance(i)) : lengths[i];
        }
    }

    private long stepOf(int from, int to, long otherwise) {
        TreeMap<Long, Integer> counts = new TreeMap<>();
        IntStream.range(from, to)
                .mapToLong(this::distance)
                .filter(each -> each > 0)
                .forEach(each -> counts.merge(each, 1, Integer::sum));
        if (counts.isEmpty()) {
            return otherwise;
        }
        long least = counts.firstKey();
        if (least < DISPATCH && 2 * counts.getOrDefault(DISPATCH, 0) >= to - from) {
            return DISPATCH;
        }
        boolean usual = least <= HOUR
                && HOUR % least == 0
                && counts.firstEntry().getValue() > 1
                && 2 * counts.firstEntry().getValue() >= to - from;
        return usual ? least : Math.min(least, otherwise);
    }
}
