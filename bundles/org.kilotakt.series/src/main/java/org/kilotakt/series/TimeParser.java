package org.kilotakt.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the many ways to write a date, a time, or a range of them. */
final class TimeParser {
    /** @param to null unless the cell holds a range */
    record Span(WrittenTime from, @Nullable WrittenTime to) {}

    private static final int LONGEST = 100;
    private static final String WEEKDAY = "(?:\\p{L}{2,10}\\.?,? )??";
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?!\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile(WEEKDAY + "(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)(?![\\d.])");
    private static final Pattern DAY_AND_NAME = Pattern.compile(
            WEEKDAY + "(\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?(\\p{L}{3,12})\\.?[-/ ,]{0,2}(\\d{4}|\\d\\d)(?![\\d:])");
    private static final Pattern NAME_AND_DAY =
            Pattern.compile(WEEKDAY + "(\\p{L}{3,12})\\.? (\\d\\d?)(?:st|nd|rd|th)?,? (\\d{4})(?!\\d)");
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[:T _](\\d\\d):?(\\d\\d)(?::?(\\d\\d))?(Z)?");
    private static final Pattern TIME = Pattern.compile(
            "(?:T|,? {1,3}|_| - |)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,30}))?)?(?: ?([AaPp])\\.?[Mm]\\.?| Uhr)?");
    private static final Pattern OFFSET =
            Pattern.compile(" ?(?:UTC|GMT)?(Z|[+-]\\d\\d(?::?\\d\\d)?)(?![\\d:.]|/(?!\\d{4}-))(?:\\[[\\w/+-]+])?");
    private static final Pattern TAG = Pattern.compile(" ?\\(?([A-Z]{3,4})\\)?");
    private static final Pattern UNTIL = Pattern.compile(" ?(?:-|/|to|bis) ?");
    private static final Pattern HOURS = Pattern.compile("([01]?\\d|2[0-3]) ?- ?([01]?\\d|2[0-4])");
    private static final Pattern COUNT = Pattern.compile("\\d{5,13}(?:[.,]\\d{1,20})?");

    private final String text;
    private int at;

    private TimeParser(String text) {
        this.text = text;
    }

    static @Nullable Span span(String cell) {
        if (cell.length() < 3 || cell.length() > LONGEST || WrittenNumber.isSimple(cell)) {
            return null;
        }
        // "(CET/CEST)" names the clock of the whole column.
        TimeParser reader = new TimeParser(
                CellText.plain(cell.endsWith(")") ? cell.replaceFirst(" ?\\([A-Z]{3,4}/[A-Z]{3,4}\\)$", "") : cell)
                        .replace('–', '-')
                        .replace('−', '-'));
        WrittenTime from = reader.moment(true);
        if (from == null) {
            Matcher hours = HOURS.matcher(reader.text);
            return hours.matches() ? new Span(clock(number(hours, 1) * 3600), clock(number(hours, 2) * 3600)) : null;
        }
        if (reader.isDone()) {
            return new Span(from, null);
        }
        WrittenTime to = reader.take(UNTIL) == null ? null : reader.moment(false);
        return to != null && reader.isDone()
                ? new Span(from.zone() == null && to.zone() instanceof ZoneOffset both ? from.in(both) : from, to)
                : null;
    }

    static boolean hasDate(String cell) {
        Span span = span(cell);
        return span != null && span.from().hasDate();
    }

    /** A number where a date is expected: 20250317, a spreadsheet's day number, or seconds or milliseconds since 1970. */
    static @Nullable WrittenTime counted(String cell, Sheet.Form form) {
        if (!COUNT.matcher(cell).matches()) {
            return null;
        }
        double count = Double.parseDouble(cell.replace(',', '.'));
        long whole = (long) count;
        if (count >= 20_000 && count < 80_000) {
            WrittenTime moment = WrittenTime.of(ofDayNumber(count, form == Sheet.Form.MAC_WORKBOOK, 60), null);
            return count == whole ? moment.at(clock(WrittenTime.NO_TIME)) : moment;
        }
        if (count != whole) {
            return null;
        }
        if (whole >= 1990_00_00L && whole < 2100_00_00L) {
            return digits(whole, WrittenTime.NO_TIME);
        }
        if (whole >= 1990_00_00_00L && whole < 2100_00_00_00L && whole % 100 <= 24) {
            return digits(whole / 100, (int) (whole % 100) * 3600);
        }
        if (whole >= 1990_00_00_0000L && whole < 2100_00_00_0000L && whole % 10_000 <= 2400) {
            return digits(whole / 10_000, (int) (whole / 100 % 100 * 3600 + whole % 100 * 60));
        }
        long seconds = whole >= 600_000_000_000L ? whole / 1000 : whole;
        return seconds >= 600_000_000L && seconds < 4_000_000_000L
                ? WrittenTime.of(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC), ZoneOffset.UTC)
                : null;
    }

    /** @param grain in seconds; day numbers are rounded, and those that a formula adds up drift */
    static LocalDateTime ofDayNumber(double days, boolean from1904, int grain) {
        LocalDate origin = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        return origin.atStartOfDay().plusSeconds(Math.round(days * WrittenTime.DAY / grain) * grain);
    }

    static WrittenTime clock(int seconds) {
        return new WrittenTime(0, 0, 0, WrittenTime.Order.SETTLED, seconds, null);
    }

    private static WrittenTime digits(long date, int seconds) {
        return new WrittenTime(
                (int) (date / 10_000),
                (int) (date % 100),
                (int) (date / 100 % 100),
                WrittenTime.Order.SETTLED,
                seconds,
                null);
    }

    private boolean isDone() {
        return at == text.length();
    }

    private @Nullable Matcher take(Pattern pattern) {
        if (isDone()) {
            return null;
        }
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    private @Nullable WrittenTime moment(boolean mayOpenRange) {
        WrittenTime date = date();
        if (date != null && date.hasTime()) {
            return date;
        }
        int start = at;
        int seconds = usualTime();
        if (seconds == WrittenTime.NO_TIME) {
            Matcher time = take(TIME);
            if (time == null) {
                return date;
            }
            seconds = secondsOf(time);
        }
        if (seconds == WrittenTime.NO_TIME) {
            return null;
        }
        WrittenTime moment = date == null ? clock(seconds) : date.at(clock(seconds));
        ZoneId zone = mayOpenRange && endsRange(date, seconds, start) ? null : zone();
        return zone == null ? moment : moment.in(zone);
    }

    /** Whether "-06:15" after 06:00 is the end of a range, and not an offset from UTC. */
    private boolean endsRange(@Nullable WrittenTime date, int seconds, int timeStart) {
        if (!text.startsWith("-", at) || text.length() - at != "-00:00".length()) {
            return date == null && text.startsWith("-", at);
        }
        Matcher end = TIME.matcher(text).region(at + 1, text.length());
        if (date == null || !end.matches()) {
            return date == null;
        }
        // A date with its year first follows ISO 8601, where it is always an offset.
        return !YEAR_FIRST.matcher(text).lookingAt()
                && text.indexOf(':', text.indexOf(':', timeStart) + 1) > at
                && Math.floorMod(secondsOf(end) - seconds, WrittenTime.DAY) <= 3600;
    }

    /** Whether the text goes on like the shape, in which 0 stands for a digit. This spares most rows the patterns. */
    private boolean continuesLike(String shape) {
        boolean like = at + shape.length() <= text.length();
        for (int i = 0; like && i < shape.length(); i++) {
            char each = text.charAt(at + i);
            like = shape.charAt(i) == '0' ? each >= '0' && each <= '9' : each == shape.charAt(i);
        }
        return like;
    }

    private int digitsAt(int from, int count) {
        int number = 0;
        for (int i = from; i < from + count; i++) {
            number = 10 * number + text.charAt(i) - '0';
        }
        return number;
    }

    private int usualTime() {
        int start = at;
        if (continuesLike(" 00:00") || continuesLike("T00:00")) {
            at += " 00:00".length();
            at += continuesLike(":00") ? ":00".length() : 0;
            int minute = digitsAt(start + 4, 2);
            int second = at - start > " 00:00".length() ? digitsAt(start + 7, 2) : 0;
            boolean whole = isDone() || "+-Z".indexOf(text.charAt(at)) >= 0 || continuesLike(" - ");
            if (whole && digitsAt(start + 1, 2) < 24 && minute < 60 && second < 60) {
                return digitsAt(start + 1, 2) * 3600 + minute * 60 + second;
            }
        }
        at = start;
        return WrittenTime.NO_TIME;
    }

    private @Nullable WrittenTime usualDate() {
        int start = at;
        if (continuesLike("0000-00-00 ") || continuesLike("0000-00-00T")) {
            at += "0000-00-00".length();
            return new WrittenTime(
                    Math.max(1, digitsAt(start, 4)),
                    digitsAt(start + 8, 2),
                    digitsAt(start + 5, 2),
                    WrittenTime.Order.SETTLED,
                    WrittenTime.NO_TIME,
                    null);
        }
        boolean dotted = continuesLike("00.00.0000 ");
        if (dotted || continuesLike("00/00/0000 ")) {
            at += "00.00.0000".length();
            return new WrittenTime(
                    Math.max(1, digitsAt(start + 6, 4)),
                    digitsAt(start, 2),
                    digitsAt(start + 3, 2),
                    dotted ? WrittenTime.Order.DOTTED : WrittenTime.Order.OPEN,
                    WrittenTime.NO_TIME,
                    null);
        }
        return null;
    }

    private @Nullable ZoneId zone() {
        if (continuesLike(" - ")) {
            return null;
        }
        int start = at;
        Matcher offset = take(OFFSET);
        Matcher tag = offset == null ? take(TAG) : null;
        ZoneId zone = offset != null ? Zones.offset(offset.group(1)) : tag != null ? Zones.tagged(tag.group(1)) : null;
        if (zone == null) {
            at = start;
        }
        return zone;
    }

    private static int secondsOf(Matcher time) {
        int hour = number(time, 1);
        if (time.group(5) != null) {
            if (hour > 12) {
                return WrittenTime.NO_TIME;
            }
            hour = hour % 12 + ("p".equalsIgnoreCase(time.group(5)) ? 12 : 0);
        }
        int roundedUp = time.group(4) != null && time.group(4).charAt(0) >= '5' ? 1 : 0;
        int seconds = hour * 3600 + number(time, 2) * 60 + number(time, 3) + roundedUp;
        return number(time, 2) > 59 || number(time, 3) > 59 || seconds > WrittenTime.DAY
                ? WrittenTime.NO_TIME
                : seconds;
    }

    private @Nullable WrittenTime date() {
        WrittenTime usual = usualDate();
        if (usual != null) {
            return usual;
        }
        Matcher date = take(YEAR_FIRST);
        if (date != null) {
            return day(date.group(1), number(date, 3), number(date, 2), WrittenTime.Order.SETTLED);
        }
        date = take(YEAR_LAST);
        if (date != null) {
            WrittenTime.Order order = date.group(2).equals(".") ? WrittenTime.Order.DOTTED : WrittenTime.Order.OPEN;
            return day(date.group(4), number(date, 1), number(date, 3), order);
        }
        date = take(COMPACT);
        if (date != null) {
            int seconds = number(date, 4) * 3600 + number(date, 5) * 60 + number(date, 6);
            ZoneId zone = date.group(7) == null ? null : ZoneOffset.UTC;
            return seconds > WrittenTime.DAY
                    ? null
                    : new WrittenTime(
                            number(date, 1),
                            number(date, 3),
                            number(date, 2),
                            WrittenTime.Order.SETTLED,
                            seconds,
                            zone);
        }
        WrittenTime named = named(DAY_AND_NAME, 1, 2);
        return named != null ? named : named(NAME_AND_DAY, 2, 1);
    }

    private @Nullable WrittenTime named(Pattern pattern, int day, int name) {
        int start = at;
        Matcher date = take(pattern);
        int month = date == null ? 0 : MonthNames.numberOf(date.group(name));
        if (date == null || month == 0) {
            at = start;
            return null;
        }
        return day(date.group(3), number(date, day), month, WrittenTime.Order.SETTLED);
    }

    private static WrittenTime day(String year, int first, int second, WrittenTime.Order order) {
        int number = Integer.parseInt(year);
        int century = year.length() > 2 ? 0 : number < 70 ? 2000 : 1900;
        return new WrittenTime(Math.max(1, century + number), first, second, order, WrittenTime.NO_TIME, null);
    }

    private static int number(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }
}
