package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The contract for the grid connection.
 *
 * @param buy money per kWh
 * @param sell money per kWh; null where the site cannot export
 * @param emits kg per purchased kWh
 * @param carbonPrice money per kg, from the grid or from fuel
 */
public record Tariff(
        String name,
        Profile buy,
        @Nullable Profile sell,
        Profile emits,
        Profile carbonPrice,
        Peaks peaks,
        List<Limit> limits,
        List<Tracking> trackings,
        @Default("[]") List<Block> blocks,
        Location location)
        implements Serializable {
    /** The same with prices and emissions at their means over the horizon. */
    public Tariff levelled() {
        UnaryOperator<Profile> mean = profile -> Profile.constant(profile.slots(), profile.sum() / profile.slots());
        return new Tariff(
                name,
                mean.apply(buy),
                sell == null ? null : mean.apply(sell),
                mean.apply(emits),
                mean.apply(carbonPrice),
                peaks,
                limits,
                trackings,
                blocks,
                location);
    }

    public Tariff withLimits(List<Limit> others) {
        return new Tariff(name, buy, sell, emits, carbonPrice, peaks, others, trackings, blocks, location);
    }

    /** The power that all blocks together cover in a slot. */
    public double boughtAhead(int slot) {
        double power = 0;
        for (Block block : blocks) {
            power += block.power().at(slot);
        }
        return power;
    }

    /** Power that is paid for at {@code price}, taken or not. Only purchases beyond it cost {@code buy}. */
    public record Block(Profile power, Profile price, Location location) implements Serializable {}

    /** The part of the horizon that lies in one billing period. */
    public record Period(String name, Span slots) implements Serializable {
        /** Whether a price for {@code period}, or for the horizon if that is null, looks at these slots. */
        public static boolean touches(@Nullable Period period, Span span) {
            return period == null || period.slots.overlaps(span);
        }
    }

    /** @param intervals the meter averages purchased power over each of these; they cover the horizon */
    public record Peaks(List<Span> intervals, List<PeakCharge> charges, List<PeakFee> fees) implements Serializable {}

    /** Prices each kW by which the highest purchased power exceeds {@code above}. */
    public record PeakCharge(
            double price,
            double above,
            @Nullable Window during,
            @Default("null") @Nullable Period period,
            Location location)
            implements Serializable {}

    /** Paid once if purchased power ever exceeds {@code above}. */
    public record PeakFee(
            double fee,
            double above,
            @Nullable Window during,
            @Default("null") @Nullable Period period,
            Location location)
            implements Serializable {}

    /** A hard cap on purchased power in each slot. */
    public record Limit(Profile power, @Nullable Window during, Location location) implements Serializable {
        public boolean holdsIn(int slot) {
            return during == null || during.contains(slot);
        }
    }

    /** Prices each purchased kWh above {@code most}, and each that is missing to {@code least}. */
    public record Tracking(Profile least, Profile most, Profile priceBelow, Profile priceAbove, Location location)
            implements Serializable {}
}
