package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A line of the bill on all purchased energy.
 *
 * @param price money per kWh; with tiers, the least of their prices
 * @param tiers none for one price
 * @param periods in each of these, the tiers count from nothing
 * @param billed "day", "week", "month" or "year"; null where the horizon is the only period
 * @param soFar the kWh that the first period has had before the horizon
 */
public record EnergyCharge(
        String label,
        Profile price,
        List<Tier> tiers,
        List<Tariff.Period> periods,
        @Nullable String billed,
        double soFar,
        Location location)
        implements Copyable<EnergyCharge> {
    /** Each kWh of a period beyond the first {@code from} has this price, until the next tier begins. */
    public record Tier(double from, double price) implements Serializable {}

    /** The tiers that are left for a period, with its own purchases counted from 0. */
    public List<Tier> tiersIn(int period) {
        double used = period == 0 ? soFar : 0;
        return IntStream.range(0, tiers.size())
                .filter(index ->
                        index + 1 == tiers.size() || tiers.get(index + 1).from() > used)
                .mapToObj(index -> new Tier(
                        Math.max(0, tiers.get(index).from() - used),
                        tiers.get(index).price()))
                .toList();
    }
}
