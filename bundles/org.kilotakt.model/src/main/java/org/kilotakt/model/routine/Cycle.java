package org.kilotakt.model.routine;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Location;

/**
 * One machine that makes its items in turn, for a steady demand.
 *
 * @param length null where it is to be chosen
 * @param basicPeriod whether an item may run only every second, fourth or later time
 */
public record Cycle(
        String name,
        Standby standby,
        List<Item> items,
        boolean setupsInPeak,
        @Nullable Double length,
        boolean basicPeriod,
        Location location)
        implements Routine, Copyable<Cycle> {
    /** The lengths that are searched: from a minute to eleven years. */
    public static final Interval LENGTHS = new Interval(1 / 60.0, 100_000);

    /**
     * @param rate the nominal one
     * @param rates those that it may run at, within the tariff's limit
     * @param energy for each unit, on top of the idle power
     */
    public record Item(
            String name,
            String unit,
            double demand,
            double rate,
            Interval rates,
            double holding,
            double energy,
            Setup setup,
            Location location)
            implements Copyable<Item> {
        /** The least share of the machine's time that it takes. */
        public double leastShare() {
            return demand / rates.high();
        }

        public Item atNominalRate() {
            return with(Item::rates, Interval.of(rate));
        }
    }

    public record Setup(double hours, double power, double cost) implements Serializable {}

    public Cycle atNominalRates() {
        return with(Cycle::items, items.stream().map(Item::atNominalRate).toList());
    }

    public double leastShare() {
        return items.stream().mapToDouble(Item::leastShare).sum();
    }

    /** The hours of each cycle in which nothing can be made. */
    public double lostHours(Standby.Rest rest) {
        return items.stream().mapToDouble(item -> item.setup().hours()).sum()
                + (rest == Standby.Rest.OFF ? standby.restartHours() : 0);
    }

    /** Infinite where demand takes all of the machine's time. */
    public double shortest(Standby.Rest rest) {
        return leastShare() < 1
                ? Math.max(LENGTHS.low(), lostHours(rest) / (1 - leastShare()))
                : Double.POSITIVE_INFINITY;
    }
}
