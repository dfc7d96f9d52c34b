package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something on the site's electricity bus besides the machines and the grid. Its {@code costs} are per kWh delivered. */
public sealed interface Asset extends Serializable {
    String name();

    Location location();

    /** Whether it is decided for each case, with all of that case known. */
    default boolean adapts() {
        return false;
    }

    /** Power that the site draws whatever the schedule. */
    record BaseLoad(String name, Profile power, Location location) implements Asset {}

    /**
     * A unit that is off, as it is before the first slot, or in one of its modes.
     *
     * @param fuelPrice money per kWh of fuel
     * @param fuelEmits kg per kWh of fuel
     * @param leastSlots how long it runs once started
     * @param meteredFuel the name of its fuel, if that has a peak charge
     */
    record Cogeneration(
            String name,
            List<Mode> modes,
            Profile fuelPrice,
            Profile fuelEmits,
            Profile costs,
            int leastSlots,
            double startCost,
            boolean meteredSeparately,
            @Nullable Window closed,
            boolean adapts,
            @Nullable String meteredFuel,
            Location location)
            implements Asset, Copyable<Cogeneration> {
        /** @param gives the products, such as heat, that it adds to the stock per hour */
        public record Mode(double output, double efficiency, Map<String, Double> gives) implements Serializable {}
    }

    /** @param yield the share of the machines' power that comes back as electricity */
    record Recovery(
            String name,
            double yield,
            Profile costs,
            @Nullable Window closed,
            Location location) implements Asset, Copyable<Recovery> {
        public double yieldIn(int slot) {
            return closed != null && closed.contains(slot) ? 0 : yield;
        }
    }

    /**
     * @param power the limit in both directions, at the bus
     * @param efficiency each way
     * @param source the asset whose output limits charging, if any
     * @param powerLimit the power in each slot, where that varies or follows a size; {@code power} is then the greatest
     */
    record Battery(
            String name,
            Charge charge,
            double power,
            double efficiency,
            Profile costs,
            @Nullable String source,
            @Nullable Profile powerLimit,
            @Nullable Scaling powerScaling,
            @Nullable ChargeScaling chargeScaling,
            boolean adapts,
            Location location)
            implements Asset, Copyable<Battery> {
        /** In kWh. It stays between floor and capacity, and ends at {@code closing} or above. */
        public record Charge(double floor, double capacity, double opening, double closing)
                implements Copyable<Charge> {}

        /** Like a {@link Scaling}. */
        public record ChargeScaling(String size, Charge slope) implements Serializable {}

        public double powerIn(int slot) {
            return powerLimit == null ? power : powerLimit.at(slot);
        }

        public Battery closingAt(double level) {
            return with(Battery::charge, charge.with(Charge::closing, level));
        }
    }

    /** @param output what it can deliver, for each of the plan's cases */
    record Renewable(
            String name,
            List<Profile> output,
            Profile costs,
            boolean curtailable,
            boolean meteredSeparately,
            @Nullable Scaling scaling,
            Location location)
            implements Asset, Copyable<Renewable> {}
}
