package org.kilotakt.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A line of the bill that is paid whatever the site draws.
 *
 * @param periods how many of them are paid for: one, or a share
 * @param billed "day", "week", "month" or "year"; null for the horizon
 * @param period its name; null where it is shared out, or the horizon
 */
public record StandingCharge(
        String label,
        double price,
        double periods,
        @Nullable String billed,
        @Nullable String period,
        Location location) implements Serializable {}
