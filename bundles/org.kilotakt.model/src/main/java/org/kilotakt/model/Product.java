package org.kilotakt.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that machines make or use up.
 *
 * @param unit what its quantities and rates are counted in
 * @param demands all of one kind, in the order in which they fall due
 * @param tools how many machines may make it in one slot; null for any number
 * @param offtake what leaves the stock per hour
 * @param needs the resources that a machine holds while it is set up for it, or without changeovers while it makes it
 */
public record Product(
        String name,
        String unit,
        List<Demand> demands,
        @Nullable Integer tools,
        Storage storage,
        @Nullable Profile offtake,
        Map<String, Integer> needs,
        Location location)
        implements Copyable<Product> {

    public boolean isDemanded(Demand.Kind kind) {
        return demands.stream().anyMatch(demand -> demand.kind() == kind);
    }

    /** The sum of its demands. */
    public double demanded() {
        return demands.stream().mapToDouble(Demand::amount).sum();
    }

    /** Whether it counts in {@link Measure#DEMAND_DEVIATION}. */
    public boolean hasTarget() {
        return isDemanded(Demand.Kind.ABOUT);
    }

    /** @param due the amount leaves the stock in the last of this many slots */
    public record Demand(Kind kind, double amount, int due, Location location) implements Copyable<Demand> {
        public enum Kind {
            EXACTLY,
            AT_LEAST,
            ABOUT
        }
    }

    /**
     * @param room null where there is room for any amount
     * @param holding money per unit and hour in stock
     * @param backlog money per unit and hour overdue; null where nothing may be late
     * @param closing the least stock at the end of the horizon; not below {@code floor}
     * @param leak the share of the stock that is lost per hour, continuously
     */
    public record Storage(
            double opening,
            @Nullable UpperLimit room,
            double holding,
            @Nullable Double backlog,
            double floor,
            double closing,
            @Nullable UpperLimit closingLimit,
            double leak)
            implements Copyable<Storage> {
        public @Nullable Double most() {
            return room == null ? null : room.amount();
        }

        /** Whether it limits, prices or loses stock between the times at which demands fall due. */
        public boolean mattersInEverySlot() {
            return room != null || holding != 0 || backlog != null || leak != 0;
        }
    }
}
