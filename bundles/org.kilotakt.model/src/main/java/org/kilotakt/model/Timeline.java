package org.kilotakt.model;

import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The horizon, cut into slots of equal elapsed time. */
public record Timeline(ZonedDateTime start, Duration step, int slots) implements Serializable {
    /** A year of five-minute slots, with room to spare. */
    public static final int MOST_SLOTS = 200_000;

    /** Stands in where there is no horizon, so that values can be computed all the same. */
    public static final Timeline NONE =
            new Timeline(ZonedDateTime.of(2001, 1, 1, 0, 0, 0, 0, ZoneOffset.UTC), Duration.ofHours(1), 1);

    /** With {@code slot == slots()}, the end of the horizon. */
    public ZonedDateTime startOf(int slot) {
        return start.plus(step.multipliedBy(slot));
    }

    public ZonedDateTime end() {
        return startOf(slots);
    }

    public ZoneId zone() {
        return start.getZone();
    }

    /** The length of the horizon. */
    public long seconds() {
        return step.toSeconds() * slots;
    }

    public double slotHours() {
        return step.toSeconds() / 3600.0;
    }

    /** The start of a slot as files carry it: local time with its offset. */
    public String stamp(int slot) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(startOf(slot));
    }

    /** The time after so many slots, rounded up to a second. */
    public ZonedDateTime timeAt(double time) {
        return start.plusSeconds((long) Math.ceil(time * step.toSeconds() - 1e-3));
    }

    public String clock(int slot) {
        return clock(startOf(slot));
    }

    /** As a plan writes it: local time, with its offset only where a clock change repeats the hour. */
    public static String clock(ZonedDateTime time) {
        return DateTimeFormatter.ofPattern(
                        "uuuu-MM-dd HH:mm" + (time.getSecond() == 0 ? "" : ":ss") + (isRepeated(time) ? "xxx" : ""),
                        Locale.ROOT)
                .format(time);
    }

    public static boolean isRepeated(ZonedDateTime time) {
        return time.getZone().getRules().getValidOffsets(time.toLocalDateTime()).size() > 1;
    }

    /** How many slots have begun before this time. It throws like {@link #secondsTo}. */
    public int slotsBegunBy(LocalDateTime time, @Nullable ZoneOffset offset) {
        return (int) ((secondsTo(time, offset) + step.toSeconds() - 1) / step.toSeconds());
    }

    /** @throws IllegalArgumentException if the time is not one of the horizon; the message says why */
    public long secondsTo(LocalDateTime time, @Nullable ZoneOffset offset) {
        List<ZoneOffset> offsets =
                offset != null ? List.of(offset) : zone().getRules().getValidOffsets(time);
        String text = time.toString().replace('T', ' ');
        if (offsets.size() != 1) {
            throw new IllegalArgumentException(
                    offsets.isEmpty()
                            ? "a clock change skips " + text
                            : "a clock change repeats " + text + "; add " + offsets.get(0) + " or " + offsets.get(1));
        }
        long seconds = Duration.between(start.toInstant(), time.toInstant(offsets.get(0)))
                .toSeconds();
        if (seconds < 0 || seconds > seconds()) {
            throw new IllegalArgumentException(
                    text + " is outside the horizon, which is from " + clock(0) + " to " + clock(slots));
        }
        return seconds;
    }
}
