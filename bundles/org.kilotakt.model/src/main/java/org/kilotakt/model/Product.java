package org.kilotakt.model;

import java.io.Serializable;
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
 * @param bounds on its stock, where they vary over time or follow a size
 */
public record Product(
        String name,
        String unit,
        List<Demand> demands,
        @Nullable Integer tools,
        Storage storage,
        @Nullable Profile offtake,
        Map<String, Double> needs,
        List<Receipt> receipts,
        @Nullable Sale sale,
        List<Bound> bounds,
        Location location)
        implements Copyable<Product> {
    public boolean isDemanded(Demand.Kind kind) {
        return demands.stream().anyMatch(demand -> demand.kind() == kind);
    }

    /** With a stock that is a fact, and so breaks no rule. Floor and room make way for it, and where nothing may be late, what is missing falls due at the end. */
    public Product openingWith(double stock, int slots) {
        boolean owes = stock < 0 && storage.backlog() == null;
        double opening = owes ? 0 : stock;
        UpperLimit room = storage.room();
        return with(
                        Product::storage,
                        storage.with(Storage::opening, opening)
                                .with(Storage::floor, Math.min(storage.floor(), Math.max(0, opening)))
                                .with(
                                        Storage::room,
                                        room == null || room.amount() >= opening
                                                ? room
                                                : room.with(UpperLimit::amount, opening)))
                .with(
                        Product::demands,
                        owes
                                ? Joined.append(
                                        demands,
                                        new Demand(
                                                demands.isEmpty()
                                                        ? Demand.Kind.AT_LEAST
                                                        : demands.get(0).kind(),
                                                -stock,
                                                slots,
                                                location))
                                : demands);
    }

    public double received() {
        return receipts.stream().mapToDouble(Receipt::amount).sum();
    }

    /** @param slot the amount enters the stock in the last of this many slots */
    public record Receipt(double amount, int slot) implements Serializable {}

    /**
     * Any amount may leave the stock, evenly over a slot.
     *
     * @param price money per unit
     * @param fastest the most per hour, if there is such a limit
     * @param least over the horizon, like {@code most}
     */
    public record Sale(
            Profile price,
            @Nullable Profile fastest,
            double least,
            @Nullable UpperLimit most,
            Location location) implements Copyable<Sale> {}

    /** The stock keeps to it at the start and the end of each slot, and so all through the slot. */
    public record Bound(
            boolean isFloor, Profile level, @Nullable Scaling scaling, Location location) implements Copyable<Bound> {}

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
     * @param opening after what is overdue has left; negative for a backlog
     * @param overdue the demand that fell due before the horizon
     * @param room null where there is room for any amount
     * @param holding money per unit and hour in stock
     * @param backlog money per unit and hour overdue; null where nothing may be late
     * @param closing the least stock at the end of the horizon; not below {@code floor}
     * @param leak the share of the stock that is lost per hour, continuously
     */
    public record Storage(
            double opening,
            double overdue,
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
