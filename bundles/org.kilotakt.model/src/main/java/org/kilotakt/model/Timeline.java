package org.kilotakt.model;

import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;

/** The horizon, cut into slots of equal elapsed time. */
public record Timeline(ZonedDateTime start, Duration step, int slots) implements Serializable {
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
}
