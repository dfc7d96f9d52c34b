package org.kilotakt.model;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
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
        List<Block> blocks,
        Location location)
        implements Copyable<Tariff> {
    /** The same with prices and emissions at their means over the horizon. */
    public Tariff levelled() {
        UnaryOperator<Profile> mean = profile -> Profile.constant(profile.slots(), profile.sum() / profile.slots());
        return with(Tariff::buy, mean.apply(buy))
                .with(Tariff::sell, sell == null ? null : mean.apply(sell))
                .with(Tariff::emits, mean.apply(emits))
                .with(Tariff::carbonPrice, mean.apply(carbonPrice));
    }

    /** For a horizon that a sweep has moved: a peak so far holds only in the billing period that it was given for. */
    public Tariff moved(ZonedDateTime from, ZonedDateTime to) {
        Peaks later = new Peaks(
                peaks.intervals,
                peaks.charges.stream()
                        .map(charge -> inOnePeriod(charge.billed, from, to) ? charge : charge.afresh())
                        .toList(),
                peaks.fees.stream()
                        .map(fee -> inOnePeriod(fee.billed, from, to) ? fee : fee.afresh())
                        .toList());
        return with(Tariff::peaks, later);
    }

    /** Without billing periods, each horizon is one of its own. */
    private static boolean inOnePeriod(@Nullable String billed, ZonedDateTime one, ZonedDateTime other) {
        if (billed == null) {
            return one.isEqual(other);
        }
        TemporalAdjuster first =
                switch (billed) {
                    case "week" -> DayOfWeek.MONDAY;
                    case "month" -> TemporalAdjusters.firstDayOfMonth();
                    case "year" -> TemporalAdjusters.firstDayOfYear();
                    default -> day -> day;
                };
        return one.toLocalDate().with(first).equals(other.toLocalDate().with(first));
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

    /**
     * Prices each kW by which the highest purchased power exceeds {@code above}.
     *
     * @param billed "day", "week", "month" or "year"; null like {@code period} for a charge on the horizon
     * @param free the level that the contract leaves free; the kW from there to {@code above} were incurred earlier
     */
    public record PeakCharge(
            double price,
            double above,
            @Nullable Window during,
            @Nullable Period period,
            @Nullable String billed,
            double free,
            Location location)
            implements Copyable<PeakCharge> {
        /** The kW that the period's peak so far has already made due. */
        public double incurred() {
            return above - free;
        }

        PeakCharge afresh() {
            return with(PeakCharge::above, free);
        }
    }

    /**
     * Paid once if purchased power ever exceeds {@code above}.
     *
     * @param incurred the fee, where the period's peak so far has already made it due; {@code fee} is then 0
     */
    public record PeakFee(
            double fee,
            double above,
            @Nullable Window during,
            @Nullable Period period,
            @Nullable String billed,
            double incurred,
            Location location)
            implements Copyable<PeakFee> {
        PeakFee afresh() {
            return with(PeakFee::fee, fee + incurred).with(PeakFee::incurred, 0);
        }
    }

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
