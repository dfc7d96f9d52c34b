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
                location);
    }

    /** @param intervals the meter averages purchased power over each of these; they cover the horizon */
    public record Peaks(List<Span> intervals, List<PeakCharge> charges, List<PeakFee> fees) implements Serializable {}

    /** Prices each kW by which the highest purchased power exceeds {@code above}. */
    public record PeakCharge(
            double price, double above, @Nullable Window during, Location location) implements Serializable {}

    /** Paid once if purchased power ever exceeds {@code above}. */
    public record PeakFee(
            double fee, double above, @Nullable Window during, Location location) implements Serializable {}

    /** A hard cap on purchased power in each slot. */
    public record Limit(Profile power, @Nullable Window during, Location location) implements Serializable {}

    /** Prices each purchased kWh above {@code most}, and each that is missing to {@code least}. */
    public record Tracking(Profile least, Profile most, Profile priceBelow, Profile priceAbove, Location location)
            implements Serializable {}
}
