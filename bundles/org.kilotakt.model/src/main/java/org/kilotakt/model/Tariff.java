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
 * @param buy money per kWh, with the least price of each of the {@code charges}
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
        List<Limit> exportLimits,
        List<EnergyCharge> charges,
        List<StandingCharge> standing,
        List<Discount> discounts,
        Location location)
        implements Copyable<Tariff> {
    /** Power at this price, and nothing else. */
    public static Tariff plain(String name, Profile buy, List<Span> intervals, Location location) {
        Profile none = Profile.constant(buy.slots(), 0);
        return new Tariff(
                name,
                buy,
                null,
                none,
                none,
                new Peaks(intervals, List.of(), List.of()),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                location);
    }

    /** What is due whatever the site draws: standing charges, and the least that ratchets bill. */
    public double fixedCharges() {
        return standing.stream()
                        .mapToDouble(each -> each.price() * each.periods())
                        .sum()
                + peaks.charges.stream()
                        .mapToDouble(each -> each.price * each.due)
                        .sum();
    }

    /** The part of {@code buy} that is paid on power from blocks too. */
    public double chargesIn(int slot) {
        double price = 0;
        for (EnergyCharge charge : charges) {
            price += charge.price().at(slot);
        }
        return price;
    }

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
        return with(Tariff::peaks, peaks.moved(from, to))
                .with(
                        Tariff::charges,
                        charges.stream()
                                .map(charge -> charge.periods().isEmpty()
                                                || inOnePeriod(
                                                        charge.billed(),
                                                        charge.periods().get(0),
                                                        from,
                                                        to)
                                        ? charge
                                        : charge.with(EnergyCharge::soFar, 0.0))
                                .toList());
    }

    /** Without billing periods, each horizon is one of its own. */
    private static boolean inOnePeriod(
            @Nullable String billed, @Nullable Period period, ZonedDateTime one, ZonedDateTime other) {
        if (billed == null || period == null) {
            return one.isEqual(other);
        }
        TemporalAdjuster first =
                switch (billed) {
                    case "week" -> DayOfWeek.MONDAY;
                    case "month" -> TemporalAdjusters.firstDayOfMonth();
                    case "year" -> TemporalAdjusters.firstDayOfYear();
                    default -> day -> day;
                };
        return one.toLocalDate()
                .minusDays(period.daysLater)
                .with(first)
                .equals(other.toLocalDate().minusDays(period.daysLater).with(first));
    }

    /** The power that all blocks together cover in a slot. */
    public double boughtAhead(int slot) {
        double power = 0;
        for (Block block : blocks) {
            power += block.power().at(slot);
        }
        return power;
    }

    /**
     * Power that is paid for at {@code price}, taken or not. Only purchases beyond it cost {@code buy}. Blocks are taken in their order.
     *
     * @param resale money for each kWh that is not taken, if any
     */
    public record Block(
            Profile power,
            Profile price,
            @Nullable Profile resale,
            @Nullable Scaling scaling,
            Location location) implements Copyable<Block> {}

    /**
     * The part of the horizon that lies in one billing period.
     *
     * @param daysLater how many days after the calendar's month it begins
     */
    public record Period(String name, Span slots, int daysLater) implements Copyable<Period> {
        /** Whether a price for {@code period}, or for the horizon if that is null, looks at these slots. */
        public static boolean touches(@Nullable Period period, Span span) {
            return period == null || period.slots.overlaps(span);
        }
    }

    /** @param intervals the meter averages purchased power over each of these; they cover the horizon */
    public record Peaks(List<Span> intervals, List<PeakCharge> charges, List<PeakFee> fees) implements Copyable<Peaks> {
        /** Whether an interval counts towards the peak of a window in a period. Null stands for all time. */
        public static boolean counts(Span interval, @Nullable Window during, @Nullable Period period) {
            return Window.touches(during, interval) && Period.touches(period, interval);
        }

        public Peaks moved(ZonedDateTime from, ZonedDateTime to) {
            return new Peaks(
                    intervals,
                    charges.stream()
                            .map(charge ->
                                    inOnePeriod(charge.billed, charge.period, from, to) ? charge : charge.afresh())
                            .toList(),
                    fees.stream()
                            .map(fee -> inOnePeriod(fee.billed, fee.period, from, to) ? fee : fee.afresh())
                            .toList());
        }
    }

    /**
     * Prices each kW by which the highest purchased power exceeds {@code above}.
     *
     * @param billed "day", "week", "month" or "year"; null like {@code period} for a charge on the horizon
     * @param free the level that the contract leaves free; the kW from there to {@code above} were incurred earlier, or are {@code due}
     * @param least the kW that a ratchet bills at least
     * @param due the kW below {@code above} that this horizon pays for, whatever its peak
     * @param proRata whether the price is the horizon's share of the period's
     */
    public record PeakCharge(
            double price,
            double above,
            @Nullable Window during,
            @Nullable Period period,
            @Nullable String billed,
            double free,
            @Nullable String label,
            double least,
            double due,
            boolean proRata,
            Location location)
            implements Copyable<PeakCharge> {
        /** The kW that the period's peak so far has already made due. */
        public double incurred() {
            return above - free - due;
        }

        /** In a period that has begun with this peak. Unless it is shared out, the ratchet is then due already. */
        public PeakCharge after(double peak) {
            return peak <= 0
                    ? this
                    : with(PeakCharge::above, Math.max(above, peak))
                            .with(PeakCharge::due, proRata ? Math.max(above, peak) - free : 0);
        }

        PeakCharge afresh() {
            return with(PeakCharge::above, Math.max(free, least)).with(PeakCharge::due, Math.max(0, least - free));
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

    /** A hard cap on purchased or exported power in each slot. */
    public record Limit(
            Profile power,
            @Nullable Window during,
            @Nullable Scaling scaling,
            Location location) implements Copyable<Limit> {
        public boolean holdsIn(int slot) {
            return during == null || during.contains(slot);
        }
    }

    /** Prices each purchased kWh above {@code most}, and each that is missing to {@code least}. */
    public record Tracking(Profile least, Profile most, Profile priceBelow, Profile priceAbove, Location location)
            implements Serializable {}
}
