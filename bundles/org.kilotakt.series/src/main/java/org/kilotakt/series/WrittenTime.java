package org.kilotakt.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as a cell writes them.
 *
 * @param year 0 without a date
 * @param first the day; in an unsettled date, the first of its two numbers
 * @param second the month; in an unsettled date, the second of its two numbers
 * @param seconds since midnight, up to 24:00; {@link #NO_TIME} without a time
 */
record WrittenTime(
        int year,
        int first,
        int second,
        Order order,
        int seconds,
        @Nullable ZoneId zone) {
    static final int NO_TIME = -1;
    static final int DAY = 86_400;

    enum Order {
        SETTLED,
        /** With dots, which nobody writes month first unless the file shows it. */
        DOTTED,
        OPEN
    }

    static WrittenTime of(LocalDateTime time, @Nullable ZoneId zone) {
        return new WrittenTime(
                time.getYear(),
                time.getDayOfMonth(),
                time.getMonthValue(),
                Order.SETTLED,
                time.toLocalTime().toSecondOfDay(),
                zone);
    }

    boolean hasDate() {
        return year != 0;
    }

    boolean hasTime() {
        return seconds != NO_TIME;
    }

    /** This date at another's time of day. */
    WrittenTime at(WrittenTime time) {
        return new WrittenTime(year, first, second, order, time.seconds, time.zone != null ? time.zone : zone);
    }

    WrittenTime in(ZoneId other) {
        return new WrittenTime(year, first, second, order, seconds, other);
    }

    /** @throws DateTimeException if there is no such day */
    LocalDate date(DateOrder dates) {
        boolean swapped = order != Order.SETTLED && dates == DateOrder.MONTH_FIRST;
        return LocalDate.of(year, swapped ? first : second, swapped ? second : first);
    }

    /**
     * Since 1970 on its own clock.
     *
     * @throws DateTimeException if there is no such day
     */
    long localSeconds(DateOrder dates) {
        return date(dates).toEpochDay() * DAY + Math.max(0, seconds);
    }

    /** @throws DateTimeException if there is no such day */
    LocalDateTime local(DateOrder dates) {
        return seconds == DAY
                ? date(dates).plusDays(1).atStartOfDay()
                : date(dates).atTime(LocalTime.ofSecondOfDay(Math.max(0, seconds)));
    }
}
