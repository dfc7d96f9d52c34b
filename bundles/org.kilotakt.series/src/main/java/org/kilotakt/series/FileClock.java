package org.kilotakt.series;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** On which clock a file's times are, and whether they end their periods: as the plan says, or else the file. What neither settles is refused. */
final class FileClock {
    private static final Set<String> MARKET = CellText.setOf("settlement settlementdate market");

    private final SeriesQuery.Times said;
    private final HeadedSheet table;
    private final TimeColumns times;
    private final Publisher publisher;
    private final List<TimedRow> readings;
    private final ZoneId zone;
    private String origin = "the file names";
    private final boolean atEnd;

    /** @param readings in the order of the file, with their local times */
    FileClock(
            SeriesQuery.Times said,
            HeadedSheet table,
            TimeColumns times,
            Publisher publisher,
            List<TimedRow> readings,
            ZoneId horizon)
            throws SeriesException {
        this.said = said;
        this.table = table;
        this.times = times;
        this.publisher = publisher;
        this.readings = readings;
        zone = zoneOf(horizon);
        atEnd = times.period() == TimeColumns.NONE
                && readings.stream().allMatch(each -> each.to == null)
                && endsPeriods();
    }

    ZoneId zone() {
        return zone;
    }

    boolean stampsEnd() {
        return atEnd;
    }

    String inWords() {
        return (readings.get(0).from.zone() != null
                        ? "each with its own zone"
                        : "on the clock " + zone.getId().replaceFirst("^Z$", "UTC") + ", which " + origin)
                + "; "
                + (times.period() != TimeColumns.NONE
                        ? "a day's periods are numbered"
                        : readings.get(0).to != null
                                ? "each row has its start and its end"
                                : atEnd ? "each ends its period" : "each starts its period");
    }

    private ZoneId zoneOf(ZoneId horizon) throws SeriesException {
        ZoneId planned = said.zone();
        if (planned != null) {
            origin = "the plan names";
            return planned;
        }
        ZoneId named = Stream.of(times.named(), Zones.notedIn(table.notes()), times.region(), publisher.zone())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        // Some portals head a whole year of local times with the offset of the day of the download.
        if (named instanceof ZoneOffset offset
                && offset.getTotalSeconds() != 0
                && ClockChanges.follow(readings, horizon)) {
            int ahead = offset.getTotalSeconds()
                    - horizon.getRules()
                            .getStandardOffset(readings.get(0).localTime().toInstant(offset))
                            .getTotalSeconds();
            named = ahead == 0 || ahead == 3600 ? null : named;
        }
        if (named == null) {
            origin = "is the horizon's";
            refuseDoubtful(horizon);
        }
        return Objects.requireNonNullElse(named, horizon);
    }

    /** Programs that write a time as one number mostly keep UTC, and markets often keep winter time all year. */
    private void refuseDoubtful(ZoneId horizon) throws SeriesException {
        TimedRow first = readings.get(0);
        Instant start = first.localTime().atZone(horizon).toInstant();
        if (times.period() != TimeColumns.NONE) {
            refuseEvenDays(horizon);
        }
        if (first.from.zone() != null || times.period() != TimeColumns.NONE || ClockChanges.follow(readings, horizon)) {
            return;
        }
        String likely = first.row.cell(times.main()).matches("\\d{10}|\\d{12}")
                        && !horizon.normalized().equals(ZoneOffset.UTC)
                ? "UTC"
                : CellText.hasAny(table.headers().get(times.main()), MARKET)
                                && first.from.hasTime()
                                && readings.stream()
                                        .anyMatch(each -> horizon.getRules()
                                                .isDaylightSavings(each.localTime()
                                                        .atZone(horizon)
                                                        .toInstant()))
                        ? winterTime(horizon, start)
                        : null;
        if (likely != null) {
            throw table.fault(
                    first.row,
                    times.main(),
                    "the file does not say on which clock " + times.written(first.row)
                            + " is, and such times are often not local",
                    "add: zone \"" + likely + "\"; or if they are local: zone \"" + horizon + '"');
        }
    }

    /** A day that the horizon's clock shortens or lengthens has as many values as any other only on a clock without summer time. */
    private void refuseEvenDays(ZoneId horizon) throws SeriesException {
        Map<LocalDate, List<TimedRow>> days = readings.stream()
                .filter(each -> each.filled)
                .collect(Collectors.groupingBy(
                        each -> each.localTime().toLocalDate(), TreeMap::new, Collectors.toList()));
        for (Map.Entry<LocalDate, List<TimedRow>> day : days.entrySet()) {
            ZonedDateTime midnight = day.getKey().atStartOfDay(horizon);
            if (!midnight.getOffset().equals(midnight.plusDays(1).getOffset())
                    && day.getValue().size() % 24 == 0
                    && day.getValue().size()
                            == days.getOrDefault(day.getKey().minusDays(1), List.of())
                                    .size()) {
                throw table.fault(
                        day.getValue().get(0).row,
                        times.main(),
                        "clocks in " + horizon + " change on " + day.getKey()
                                + ", but that day has as many periods as the one before",
                        "if the file keeps winter time all year, add: zone \""
                                + winterTime(horizon, midnight.toInstant()) + "\"; or if not: zone \"" + horizon + '"');
            }
        }
    }

    private static String winterTime(ZoneId zone, Instant time) {
        return "UTC" + zone.getRules().getStandardOffset(time).getId().replace("Z", "");
    }

    /** A time of 24:00 can only be an end. So can those that begin one period after midnight and end at midnight, and NYISO's real-time stamps. */
    private boolean endsPeriods() throws SeriesException {
        Boolean planned = said.atEnd();
        if (planned != null) {
            return planned;
        }
        if (times.endsOnly()
                || table.notes().stream()
                        .anyMatch(
                                note -> note.matches(
                                        "(?i).*(time|stamp|zeit).{0,30}\\b(end of (the |each )?|ende de[rs] )(interval|period|hour|viertelstunde|messperiode).*"))
                || readings.stream().anyMatch(each -> each.from.seconds() == WrittenTime.DAY)
                        && readings.stream().noneMatch(each -> each.from.seconds() == 0)
                || publisher == Publisher.NYISO
                        && table.has("LBMP ($/MWHr)")
                        && readings.stream().anyMatch(each -> each.local % 3600 != 0)) {
            return true;
        }
        long[] stamps = readings.stream().mapToLong(each -> each.local).toArray();
        boolean rising = stamps[0] <= stamps[stamps.length - 1]
                || stamps[stamps.length - 1] % WrittenTime.DAY == 0 && stamps[0] - stamps[stamps.length - 1] <= 3600;
        TimedRow first = readings.get(rising ? 0 : stamps.length - 1);
        long step = Arrays.stream(stamps)
                .map(stamp -> stamp - first.local)
                .filter(distance -> distance > 0)
                .min()
                .orElse(0);
        if (step == 0 || step > 3600 || Math.floorMod(first.local, WrittenTime.DAY) != step) {
            return false;
        }
        boolean wholeDays = stamps[rising ? stamps.length - 1 : 0] % WrittenTime.DAY == 0;
        // Whole days of UTC begin at 01:00 where the clock is an hour ahead.
        boolean daysOfUtc = first.localTime()
                                .atZone(Objects.requireNonNullElse(first.from.zone(), zone))
                                .toEpochSecond()
                        % WrittenTime.DAY
                == 0;
        if (wholeDays ? daysOfUtc && first.from.zone() == null : step < 3600) {
            throw table.fault(
                    first.row,
                    times.main(),
                    "the file begins one period after midnight, so " + times.written(first.row)
                            + " may be the end of a period",
                    "add: times mark ends; or if not: times mark starts");
        }
        return wholeDays && !daysOfUtc;
    }
}
