package org.kilotakt.series;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Turns local times into instants. Only the order of the rows tells the two passes of a doubled hour apart. */
final class ClockChanges {
    private final HeadedSheet table;
    private final TimeColumns times;
    private final List<TimedRow> readings;
    private final ZoneId zone;
    private final boolean atEnd;
    /** The local times around the last one asked for that are hours from any change, and their offset. */
    private long steadyFrom;

    private long steadyUntil;
    private int steadyOffset;

    /** @param atEnd whether a stamp ends its interval; it is placed in {@link TimedRow#start} all the same */
    ClockChanges(HeadedSheet table, TimeColumns times, List<TimedRow> readings, ZoneId zone, boolean atEnd) {
        this.table = table;
        this.times = times;
        this.readings = readings;
        this.zone = zone;
        this.atEnd = atEnd;
    }

    /** Whether local times skip or repeat exactly where the clocks of a zone do. */
    static boolean follow(List<TimedRow> readings, ZoneId zone) {
        for (int i = 1; i < readings.size(); i++) {
            TimedRow before = readings.get(i - 1);
            TimedRow after = readings.get(i);
            ZoneOffsetTransition doubled = zone.getRules().getTransition(after.localTime());
            ZoneOffsetTransition skipped =
                    zone.getRules().getTransition(after.localTime().minusSeconds(1));
            long distance = after.local - before.local;
            if (doubled != null
                            && doubled.isOverlap()
                            && distance <= 0
                            && distance > -3600
                            && i > 1
                            && readings.get(i - 2).local < before.local
                    || skipped != null
                            && skipped.isGap()
                            && skipped.getDateTimeAfter().equals(after.localTime())
                            && distance > 3600
                            && distance <= 7200) {
                return true;
            }
        }
        return false;
    }

    /** Spares all but a few rows of a year the rules of the zone. */
    private boolean isFarFromChange(long local) {
        if (local < steadyFrom || local >= steadyUntil) {
            Instant near = Instant.ofEpochSecond(local);
            ZoneOffsetTransition previous = zone.getRules().previousTransition(near);
            ZoneOffsetTransition next = zone.getRules().nextTransition(near.minusSeconds(1));
            steadyFrom = previous == null ? Long.MIN_VALUE : previous.toEpochSecond() + WrittenTime.DAY;
            steadyUntil = next == null ? Long.MAX_VALUE : next.toEpochSecond() - WrittenTime.DAY;
            steadyOffset = zone.getRules().getOffset(near).getTotalSeconds();
        }
        return local >= steadyFrom && local < steadyUntil;
    }

    /** Meters fill the skipped hour with zeros. Where the hours around it are 0 too, the file may as well be on another clock. */
    void dropPlaceholders(Predicate<TimedRow> isZero) {
        Predicate<TimedRow> skipped = each -> each.from.zone() == null
                && !isFarFromChange(each.local)
                && zone.getRules()
                        .getValidOffsets(each.localTime().minusSeconds(atEnd ? 1 : 0))
                        .isEmpty();
        if (IntStream.range(1, readings.size())
                .anyMatch(i -> skipped.test(readings.get(i))
                        && !skipped.test(readings.get(i - 1))
                        && !isZero.test(readings.get(i - 1)))) {
            readings.removeIf(skipped.and(isZero));
        }
    }

    void place() throws SeriesException {
        Map<ZoneOffsetTransition, List<Integer>> doubled = new HashMap<>();
        for (int i = 0; i < readings.size(); i++) {
            TimedRow each = readings.get(i);
            ZoneId tag = each.from.zone();
            if (tag instanceof ZoneOffset || tag == null && isFarFromChange(each.local)) {
                each.start = each.local - (tag instanceof ZoneOffset fixed ? fixed.getTotalSeconds() : steadyOffset);
                continue;
            }
            ZoneRules rules = (tag != null ? tag : zone).getRules();
            LocalDateTime local = each.localTime();
            ZoneOffsetTransition change = rules.getTransition(local);
            if (change == null && atEnd && tag == null) {
                change = rules.getTransition(local.minusSeconds(1));
                change = change != null && change.isOverlap() ? change : null;
            }
            if (change == null) {
                each.start = each.local - rules.getOffset(local).getTotalSeconds();
            } else if (change.isGap()) {
                placeSkipped(each, change);
            } else if (tag != null) {
                each.start = each.local - change.getOffsetAfter().getTotalSeconds();
            } else {
                doubled.computeIfAbsent(change, any -> new ArrayList<>()).add(i);
            }
        }
        doubled.forEach(this::placeDoubled);
    }

    private void placeSkipped(TimedRow reading, ZoneOffsetTransition change) throws SeriesException {
        if (atEnd && reading.localTime().equals(change.getDateTimeBefore())) {
            reading.start = change.toEpochSecond();
        } else if (reading.filled) {
            throw table.fault(
                    reading.row,
                    "clocks in " + zone + " skip " + times.written(reading.row),
                    "if the file uses another clock, name it, as in: zone \"UTC\"");
        }
    }

    private void placeDoubled(ZoneOffsetTransition change, List<Integer> indexes) {
        long opens = change.getDateTimeAfter().toEpochSecond(ZoneOffset.UTC);
        long closes = change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC);
        int first = indexes.get(0);
        int last = indexes.get(indexes.size() - 1);
        long before = first == 0 ? 0 : readings.get(first - 1).local - opens;
        long after = last == readings.size() - 1 ? 0 : readings.get(last + 1).local - opens;
        boolean descending = before > 0 && after <= 0 && before < WrittenTime.DAY
                || after < 0 && before >= 0 && after > -WrittenTime.DAY;
        boolean ascending =
                before <= 0 && after >= 0 || before < 0 && before >= -3600 || after > 0 && after <= 7200 && !descending;
        List<TimedRow> rows =
                new ArrayList<>(indexes.stream().map(readings::get).toList());
        if (descending) {
            Collections.reverse(rows);
        }
        boolean repeats = rows.stream().mapToLong(each -> each.local).distinct().count() < rows.size();
        boolean ordered = (ascending || descending) && last - first == indexes.size() - 1;
        // A file that begins within the hour, and goes straight on, begins in its second pass.
        boolean wrapped =
                !repeats && (descending ? after == 0 && before != 0 : before == 0 && after != 0) && isRising(rows);
        boolean goesOn = descending ? before != 0 : after != 0;
        long previous = Long.MIN_VALUE;
        for (int i = 0; i < rows.size(); i++) {
            TimedRow each = rows.get(i);
            wrapped |= each.local < previous;
            boolean second =
                    wrapped || each.local == previous || each.local == closes && i == rows.size() - 1 && goesOn;
            each.start = each.local - (second ? change.getOffsetAfter() : change.getOffsetBefore()).getTotalSeconds();
            each.doubt = ordered || !repeats
                    ? null
                    : "the rows are not in order of time, so the two passes of the doubled hour cannot be told apart";
            previous = each.local;
        }
    }

    private static boolean isRising(List<TimedRow> rows) {
        return IntStream.range(1, rows.size()).allMatch(i -> rows.get(i).local > rows.get(i - 1).local);
    }

    /**
     * The end that a row states, or {@link TimedRow#UNKNOWN}. Around a clock change, publishers write it on the clock of
     * the start, on the other one, or plainly wrong.
     */
    long endOf(TimedRow reading, WrittenTime to, DateOrder dates) {
        long local = to.hasDate()
                ? to.localSeconds(dates)
                : reading.local - Math.floorMod(reading.local, WrittenTime.DAY) + to.seconds();
        long end = earliestAfter(reading, local, to);
        if (end == TimedRow.UNKNOWN && !to.hasDate()) {
            end = earliestAfter(reading, local + WrittenTime.DAY, to);
        }
        if (end == TimedRow.UNKNOWN) {
            return end;
        }
        // An end such as 23:59 is the last minute of its interval, and 00:14:59 the last second.
        long length = end - reading.start;
        return length % 60 == 59 ? end + 1 : length % 900 == 840 ? end + 60 : end;
    }

    private long earliestAfter(TimedRow reading, long seconds, WrittenTime to) {
        ZoneId tag = to.zone() != null
                ? to.zone()
                : to.hasDate() && reading.from.zone() != null && isLocal(reading) ? zone : reading.from.zone();
        if (tag instanceof ZoneOffset || tag == null && isFarFromChange(seconds)) {
            long end = seconds - (tag instanceof ZoneOffset fixed ? fixed.getTotalSeconds() : steadyOffset);
            return end > reading.start ? end : TimedRow.UNKNOWN;
        }
        ZoneRules rules = (tag != null ? tag : zone).getRules();
        LocalDateTime local = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
        ZoneOffsetTransition change = rules.getTransition(local.minusSeconds(1));
        List<Long> ends = new ArrayList<>();
        rules.getValidOffsets(local).forEach(offset -> ends.add(seconds - offset.getTotalSeconds()));
        if (ends.isEmpty() || change != null && change.isOverlap() && local.equals(change.getDateTimeBefore())) {
            ends.add(seconds - (reading.local - reading.start));
        }
        return ends.stream()
                .filter(end -> end > reading.start)
                .min(Long::compare)
                .orElse(TimedRow.UNKNOWN);
    }

    private boolean isLocal(TimedRow reading) {
        return zone.getRules().getOffset(Instant.ofEpochSecond(reading.start)).getTotalSeconds()
                == reading.local - reading.start;
    }
}
