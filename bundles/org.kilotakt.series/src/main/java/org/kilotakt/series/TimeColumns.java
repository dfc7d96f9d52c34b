package org.kilotakt.series;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns that say when a row holds. A column that is absent is {@link #NONE}. */
final class TimeColumns {
    static final int NONE = -1;

    private enum Kind {
        STAMP,
        DATE,
        CLOCK,
        OTHER
    }

    private static final Set<String> START =
            CellText.setOf("start starts from begin beginning von ab beginn anfang début desde van");
    private static final Set<String> END =
            CellText.setOf("end ends ending intervalend to until till bis ende fin hasta tot");
    private static final Set<String> BOOKKEEPING =
            CellText.setOf("updated created modified published issued fetched retrieved erstellt");
    private static final Set<String> TIME =
            CellText.setOf("time timestamp datetime date datum zeit zeitstempel zeitpunkt unix epoch ts fecha day tag");
    private static final Set<String> PERIOD =
            CellText.setOf("hour hours hr he stunde hora ora heure uur period periodo período periode");
    private static final Set<String> ZONE = CellText.setOf("timezone zeitzone tz zone");
    private static final List<Set<String>> PARTS = Stream.of(
                    "year yr jahr año", "month mo monat mes", "day dy tag día dia")
            .map(CellText::setOf)
            .toList();

    private static final Set<String> PART = CellText.setOf("interval intervall quarter viertelstunde cuarto");
    private static final int HOURS = 23;

    private final HeadedSheet table;
    private final List<CellRow> sample;
    private final List<List<String>> cells;
    private final List<Kind> kinds;
    private final int values;
    private final int[] parts;
    private final int start;
    private final int clock;
    private final int period;
    private final int minute;
    private final int end;
    private final int zone;
    private final int chosen;

    /** A column that numbers the parts of each hour, their length in seconds, and the number of the first hour. */
    private final int part;

    private final int partSeconds;
    private final int firstHour;
    private String lastCell = "";
    private TimeParser.@Nullable Span lastSpan;

    /**
     * @param planned the plan's zone, which picks between a column in UTC and one in local time
     * @param chosen the column of the times, if the plan names it
     */
    TimeColumns(HeadedSheet table, List<CellRow> rows, int values, @Nullable ZoneId planned, int chosen) {
        this.chosen = chosen;
        this.table = table;
        this.values = values;
        sample = HeadedSheet.sampleOf(rows, 60).stream()
                .filter(row -> !row.cell(1).isEmpty()
                        || row.filled().size() > 1
                        || TimeParser.span(row.filled().get(0)) != null)
                .toList();
        cells = sample.stream().map(CellRow::cells).toList();
        kinds = all().mapToObj(this::kindOf).toList();
        int clocks = first(i -> kinds.get(i) == Kind.CLOCK && !isEnd(i), i -> kinds.get(i) == Kind.CLOCK);
        int periods = first(
                i -> i != values
                        && CellText.hasAny(header(i), PERIOD)
                        && most(i, cell -> NumberedPeriods.numberOf(cell) >= 0),
                i -> i != values
                        && rows.size() > HOURS
                        && kinds.contains(Kind.DATE)
                        && IntStream.range(0, HOURS - 1)
                                .allMatch(row ->
                                        NumberedPeriods.numberOf(rows.get(row).cell(i)) == row + 1));
        boolean subdivided = clocks != NONE || periods != NONE;
        start = all().filter(i -> kinds.get(i) == Kind.STAMP || kinds.get(i) == Kind.DATE)
                .boxed()
                .max(Comparator.comparingInt(i -> merit(i, subdivided, planned)))
                .orElse(NONE);
        parts = PARTS.stream()
                .mapToInt(words -> first(i -> words.contains(CellText.key(header(i)))))
                .toArray();
        boolean days = start == NONE || holdsDays(start);
        clock = days ? clocks : NONE;
        period = days && clock == NONE && (start == NONE || repeats(start)) ? periods : NONE;
        minute = period == NONE ? NONE : first(i -> CellText.key(header(i)).matches("minutes?"));
        part = period == NONE || minute != NONE
                ? NONE
                : first(i -> i != values
                        && i != period
                        && CellText.hasAny(header(i), PART)
                        && most(i, cell -> cell.matches("[1-9]|1[0-2]")));
        partSeconds = part == NONE
                ? 0
                : 3600
                        / Math.max(
                                1,
                                rows.stream()
                                        .mapToInt(row -> NumberedPeriods.numberOf(row.cell(part)))
                                        .max()
                                        .orElse(1));
        firstHour =
                part != NONE && rows.stream().anyMatch(row -> NumberedPeriods.numberOf(row.cell(period)) == 0) ? 0 : 1;
        end = endsOnly() ? NONE : first(i -> i > start && mayEnd(i), this::mayEnd);
        zone = first(i -> CellText.hasAny(header(i), ZONE) && !isEnd(i) && most(i, cell -> Zones.tagged(cell) != null));
    }

    boolean found() {
        return start != NONE || Arrays.stream(parts).noneMatch(part -> part == NONE);
    }

    /** The column of the date. */
    int main() {
        return start != NONE ? start : parts[0];
    }

    /** The column that numbers the periods of a day. */
    int period() {
        return minute == NONE && part == NONE ? period : NONE;
    }

    boolean includes(int column) {
        return IntStream.concat(
                        IntStream.of(start, clock, period, minute, part, end),
                        start == NONE ? Arrays.stream(parts) : IntStream.empty())
                .anyMatch(each -> each == column);
    }

    /** Whether the only time of a row is called its end. */
    boolean endsOnly() {
        int column = clock != NONE ? clock : start;
        return column != NONE && isEnd(column) && period == NONE;
    }

    /** The clock that the file names for these columns. */
    @Nullable
    ZoneId named() {
        return IntStream.of(clock, period, start)
                .filter(column -> column != NONE)
                .mapToObj(this::zoneOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** A region that all rows name in a column of its own. */
    @Nullable
    ZoneId region() {
        int column = first(i -> CellText.hasAny(header(i), ZONE)
                && cellsOf(i).distinct().count() == 1
                && most(i, cell -> cell.contains("/")));
        return column == NONE ? null : Zones.namedIn(cellsOf(column).findFirst().orElse(""));
    }

    /** The headers of the columns that make up a row's time. */
    String headers() {
        return CellText.list(all().filter(this::includes).mapToObj(this::header));
    }

    /** The row's time as the file writes it. */
    String written(CellRow row) {
        return IntStream.concat(
                        start == NONE ? Arrays.stream(parts) : IntStream.of(start),
                        IntStream.of(clock, period, minute, part))
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Null if the row has no time. With a column of periods, only the date. */
    TimeParser.@Nullable Span read(CellRow row) {
        TimeParser.Span span = start == NONE ? composed(row) : spanOf(row.cell(start));
        if (span == null
                || !span.from().hasDate()
                || period != NONE && NumberedPeriods.numberOf(row.cell(period)) < 0) {
            return null;
        }
        WrittenTime from = span.from();
        WrittenTime to = span.to();
        if (clock != NONE || minute != NONE) {
            TimeParser.Span time = TimeParser.span(
                    clock != NONE ? row.cell(clock) : row.cell(period) + ":" + twoDigits(row.cell(minute)));
            if (time == null || !time.from().hasTime()) {
                return null;
            }
            from = from.at(time.from());
            to = time.to();
        }
        if (part != NONE) {
            int hour = NumberedPeriods.numberOf(row.cell(period)) - firstHour;
            int number = NumberedPeriods.numberOf(row.cell(part));
            if (number < 1 || hour > HOURS) {
                return null;
            }
            from = from.at(TimeParser.clock(3600 * hour + partSeconds * (number - 1)));
        }
        TimeParser.Span ending = to == null && end != NONE ? spanOf(row.cell(end)) : null;
        ZoneId tag = zone == NONE || from.zone() != null ? null : Zones.tagged(row.cell(zone));
        return new TimeParser.Span(tag == null ? from : from.in(tag), ending == null ? to : ending.from());
    }

    private static String twoDigits(String cell) {
        return cell.length() == 1 ? "0" + cell : cell;
    }

    private TimeParser.@Nullable Span composed(CellRow row) {
        return TimeParser.span(row.cell(parts[0]) + "-" + row.cell(parts[1]) + "-" + row.cell(parts[2]));
    }

    private TimeParser.@Nullable Span spanOf(String cell) {
        // A row's start is mostly the cell that was read last: the end or the date of the row before.
        if (!cell.equals(lastCell)) {
            TimeParser.Span span = TimeParser.span(cell);
            WrittenTime counted =
                    span == null ? TimeParser.counted(cell, table.sheet().form()) : null;
            lastSpan = counted == null ? span : new TimeParser.Span(counted, null);
            lastCell = cell;
        }
        return lastSpan;
    }

    private Kind kindOf(int column) {
        if (column == values) {
            return Kind.OTHER;
        }
        String header = header(column);
        boolean counts = column == chosen
                || column == 0 && header.isEmpty()
                || Stream.of(TIME, START, END).anyMatch(words -> CellText.hasAny(header, words));
        List<WrittenTime> moments = cellsOf(column)
                .map(cell -> counts ? spanOf(cell) : TimeParser.span(cell))
                .filter(Objects::nonNull)
                .map(TimeParser.Span::from)
                .toList();
        if (moments.isEmpty() || 2L * moments.size() < cellsOf(column).count() && column > 0) {
            return Kind.OTHER;
        }
        if (2 * moments.stream().filter(WrittenTime::hasDate).count() < moments.size()) {
            return Kind.CLOCK;
        }
        return moments.stream().anyMatch(WrittenTime::hasTime) ? Kind.STAMP : Kind.DATE;
    }

    private int merit(int column, boolean subdivided, @Nullable ZoneId planned) {
        ZoneId named = zoneOf(column);
        boolean days = holdsDays(column);
        boolean exact = cellsOf(column)
                .map(this::spanOf)
                .anyMatch(span -> span != null && span.from().zone() != null);
        boolean fits = planned == null
                ? ZoneOffset.UTC.equals(named)
                : named != null && named.normalized().equals(planned.normalized());
        // A column of ends with a named clock beats one that names neither its clock nor that it holds starts.
        boolean surest = named != null
                && all().noneMatch(other -> other != column
                        && (kinds.get(other) == Kind.DATE
                                || kinds.get(other) == Kind.STAMP
                                        && (zoneOf(other) != null || CellText.hasAny(header(other), START))));
        return (column == chosen ? 1000 : 0)
                + (CellText.hasAny(header(column), BOOKKEEPING) ? -100 : 0)
                + (!isEnd(column) ? 0 : surest ? 10 : -50)
                + (cellsOf(column).distinct().count() == 1 && !(days && subdivided) ? -20 : 0)
                + (days && !subdivided ? -10 : 0)
                + (2 * cellsOf(column).count() < sample.size() ? -30 : 0)
                + (fits ? 8 : 0)
                + (column == 0 && table.sheet().form() != Sheet.Form.ENTRIES ? 4 : 0)
                + (exact ? 2 : 0)
                + (CellText.hasAny(header(column), START) ? 1 : 0);
    }

    /** Spreadsheets often store a day as its midnight. */
    private boolean holdsDays(int column) {
        return kinds.get(column) == Kind.DATE
                || repeats(column)
                        && cellsOf(column)
                                .map(this::spanOf)
                                .allMatch(span -> span == null || span.from().seconds() <= 0);
    }

    private boolean repeats(int column) {
        return cellsOf(column).distinct().count() < cellsOf(column).count();
    }

    private boolean mayEnd(int column) {
        boolean timed = kinds.get(column) == Kind.STAMP || kinds.get(column) == Kind.CLOCK;
        return timed
                && column != start
                && column != clock
                && period == NONE
                && isEnd(column)
                && (zoneOf(column) == null || Objects.equals(zoneOf(column), named()))
                && !CellText.hasAny(header(column), BOOKKEEPING);
    }

    private boolean isEnd(int column) {
        return CellText.hasAny(header(column), END) && !CellText.hasAny(header(column), START);
    }

    private @Nullable ZoneId zoneOf(int column) {
        return Stream.concat(
                        table.labelsOf(column).stream(),
                        cellsOf(column).limit(1).filter(cell -> cell.matches(".*\\([A-Z]+/[A-Z]+\\)")))
                .map(Zones::namedIn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private boolean most(int column, Predicate<String> test) {
        return 2 * cellsOf(column).filter(test).count() > cellsOf(column).count();
    }

    private Stream<String> cellsOf(int column) {
        return cells.stream()
                .map(row -> column < row.size() ? row.get(column) : "")
                .filter(cell -> !cell.isEmpty());
    }

    private int first(IntPredicate test, IntPredicate otherwise) {
        int found = first(test);
        return found != NONE ? found : first(otherwise);
    }

    private int first(IntPredicate test) {
        return all().filter(test).findFirst().orElse(NONE);
    }

    private IntStream all() {
        return IntStream.range(0, table.headers().size());
    }

    private String header(int column) {
        return table.headers().get(column);
    }
}
