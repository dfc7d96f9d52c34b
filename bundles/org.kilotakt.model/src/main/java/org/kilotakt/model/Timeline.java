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

    public double slotHours() {
        return step.toSeconds() / 3600.0;
    }

    /** The start of a slot as files carry it: local time with its offset. */
    public String stamp(int slot) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(startOf(slot));
    }

    /** The start of a slot as a plan writes it: local time, with its offset only where a clock change repeats the hour. */
    public String clock(int slot) {
        ZonedDateTime time = startOf(slot);
        return DateTimeFormatter.ofPattern(
                        "uuuu-MM-dd HH:mm" + (time.getSecond() == 0 ? "" : ":ss") + (isRepeated(slot) ? "xxx" : ""),
                        Locale.ROOT)
                .format(time);
    }

    public boolean isRepeated(int slot) {
        return zone().getRules()
                        .getValidOffsets(startOf(slot).toLocalDateTime())
                        .size()
                > 1;
    }

    /**
     * The slot that begins at this time; {@link #slots} for the horizon's end.
     *
     * @throws IllegalArgumentException if there is none; the message says why
     */
    public int slotAt(LocalDateTime time, @Nullable ZoneOffset offset) {
        long seconds = secondsTo(time, offset);
        int slot = (int) (seconds / step.toSeconds());
        if (seconds % step.toSeconds() != 0) {
            throw new IllegalArgumentException(time.toString().replace('T', ' ') + " is inside the slot from "
                    + clock(slot) + " to " + clock(slot + 1));
        }
        return slot;
    }

    /** How many slots have begun before this time. It throws like {@link #slotAt}, but for no time inside a slot. */
    public int slotsBegunBy(LocalDateTime time, @Nullable ZoneOffset offset) {
        return (int) ((secondsTo(time, offset) + step.toSeconds() - 1) / step.toSeconds());
    }

    private long secondsTo(LocalDateTime time, @Nullable ZoneOffset offset) {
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
        if (seconds < 0 || seconds > slots * step.toSeconds()) {
            throw new IllegalArgumentException(
                    text + " is outside the horizon, which is from " + clock(0) + " to " + clock(slots));
        }
        return seconds;
    }
}
