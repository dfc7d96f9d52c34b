package org.kilotakt.study.rolling;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Discount;
import org.kilotakt.model.EnergyCharge;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Reserve;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** The charges and reserves of one window. What the past has already cost is free in it, and what it has used of a tier is gone. */
record WindowTariff(ScheduleSoFar past, Span span) {
    /** @param cut the plan with its profiles and windows cut */
    Plan appliedTo(Plan cut) {
        Tariff whole = past.plan.tariff();
        Revision revision = new Revision(cut.with(
                Plan::reserves, cut.reserves().stream().map(this::reserve).toList()));
        revision.tariff(tariff -> tariff.with(
                        Tariff::peaks,
                        peaks(whole.peaks(), () -> past.assessment().flows().bought()))
                .with(
                        Tariff::charges,
                        tariff.charges().stream().map(this::charge).toList())
                .with(
                        Tariff::discounts,
                        IntStream.range(0, whole.discounts().size())
                                .mapToObj(index -> discount(
                                        whole.discounts().get(index),
                                        tariff.discounts().get(index)))
                                .toList()));
        for (int index = 0; index < cut.fuels().size(); index++) {
            Fuel fuel = past.plan.fuels().get(index);
            Tariff.Peaks peaks = fuel.peaks();
            if (peaks != null) {
                revision.fuels()
                        .set(
                                index,
                                cut.fuels()
                                        .get(index)
                                        .with(
                                                Fuel::peaks,
                                                peaks(
                                                        peaks,
                                                        () -> requireNonNull(past.assessment()
                                                                .fuels()
                                                                .get(fuel.name())))));
            }
        }
        return revision.plan();
    }

    private Tariff.Peaks peaks(Tariff.Peaks peaks, Supplier<Profile> metered) {
        ToDoubleBiFunction<@Nullable Window, Tariff.@Nullable Period> soFar =
                (during, period) -> peaks.intervals().stream()
                        .filter(interval ->
                                interval.to() <= span.from() && Tariff.Peaks.counts(interval, during, period))
                        .mapToDouble(interval -> metered.get().sum(interval) / interval.length())
                        .max()
                        .orElse(0);
        return new Tariff.Peaks(
                peaks.intervals().stream()
                        .flatMap(interval -> interval.seenFrom(span).stream())
                        .toList(),
                peaks.charges().stream()
                        .filter(charge -> Tariff.Period.touches(charge.period(), span))
                        .map(charge -> charge.after(soFar.applyAsDouble(charge.during(), charge.period()))
                                .with(Tariff.PeakCharge::during, cut(charge.during()))
                                .with(Tariff.PeakCharge::period, cut(charge.period())))
                        .toList(),
                peaks.fees().stream()
                        .filter(fee -> Tariff.Period.touches(fee.period(), span)
                                && !Tolerance.oversteps(soFar.applyAsDouble(fee.during(), fee.period()), fee.above()))
                        .map(fee -> fee.with(Tariff.PeakFee::during, cut(fee.during()))
                                .with(Tariff.PeakFee::period, cut(fee.period())))
                        .toList());
    }

    private EnergyCharge charge(EnergyCharge charge) {
        List<Tariff.Period> periods = charge.periods().stream()
                .filter(period -> period.slots().overlaps(span))
                .toList();
        return periods.isEmpty()
                ? charge
                : charge.with(
                                EnergyCharge::periods,
                                periods.stream()
                                        .map(period -> requireNonNull(cut(period)))
                                        .toList())
                        .with(
                                EnergyCharge::soFar,
                                (periods.get(0).equals(charge.periods().get(0)) ? charge.soFar() : 0)
                                        + past.since(periods.get(0).slots().from(), MeasureSum.of(Measure.BOUGHT)));
    }

    /** What the past adds to each sum. Its peak is left out, so this only guides the window, and the audit decides. */
    private Discount discount(Discount whole, Discount cut) {
        return new Discount(
                cut.label(),
                cut.share(),
                IntStream.range(0, cut.excesses().size())
                        .mapToObj(index -> cut.excesses()
                                .get(index)
                                .plus(MeasureSum.of(past.since(
                                        0, whole.excesses().get(index).without(Set.of(Measure.PEAK_POWER))))))
                        .toList(),
                cut.location());
    }

    private Reserve reserve(Reserve reserve) {
        return reserve.with(
                Reserve::blocks,
                reserve.blocks().stream()
                        .flatMap(block -> block.seenFrom(span).filter(part -> part.length() == block.length()).stream())
                        .toList());
    }

    private @Nullable Window cut(@Nullable Window window) {
        return window == null ? null : window.within(span);
    }

    private Tariff.@Nullable Period cut(Tariff.@Nullable Period period) {
        return period == null
                ? null
                : period.with(
                        Tariff.Period::slots, period.slots().seenFrom(span).orElseThrow());
    }
}
