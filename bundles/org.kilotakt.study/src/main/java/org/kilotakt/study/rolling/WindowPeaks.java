package org.kilotakt.study.rolling;

import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** The peak charges and fees of one window. What the peak so far has already cost is free in it. */
final class WindowPeaks {
    private final ScheduleSoFar past;
    private final Tariff tariff;
    private final Span span;

    WindowPeaks(ScheduleSoFar past, Span span) {
        this.past = past;
        this.span = span;
        tariff = past.plan.tariff();
    }

    Tariff.Peaks peaks() {
        Tariff.Peaks peaks = tariff.peaks();
        return new Tariff.Peaks(
                peaks.intervals().stream()
                        .flatMap(interval -> interval.seenFrom(span).stream())
                        .toList(),
                peaks.charges().stream()
                        .filter(charge -> Tariff.Period.touches(charge.period(), span))
                        .map(charge -> charge.with(
                                        Tariff.PeakCharge::above,
                                        Math.max(charge.above(), peakSoFar(charge.during(), charge.period())))
                                .with(Tariff.PeakCharge::during, cut(charge.during()))
                                .with(Tariff.PeakCharge::period, cut(charge.period())))
                        .toList(),
                peaks.fees().stream()
                        .filter(fee -> Tariff.Period.touches(fee.period(), span)
                                && !Tolerance.oversteps(peakSoFar(fee.during(), fee.period()), fee.above()))
                        .map(fee -> fee.with(Tariff.PeakFee::during, cut(fee.during()))
                                .with(Tariff.PeakFee::period, cut(fee.period())))
                        .toList());
    }

    private double peakSoFar(@Nullable Window during, Tariff.@Nullable Period period) {
        return tariff.peaks().intervals().stream()
                .filter(interval -> interval.to() <= span.from()
                        && Window.touches(during, interval)
                        && Tariff.Period.touches(period, interval))
                .mapToDouble(interval -> interval.slots()
                        .mapToDouble(past.assessment().flows().bought()::at)
                        .average()
                        .orElse(0))
                .max()
                .orElse(0);
    }

    private @Nullable Window cut(@Nullable Window window) {
        return window == null ? null : window.within(span);
    }

    private Tariff.@Nullable Period cut(Tariff.@Nullable Period period) {
        return period == null
                ? null
                : new Tariff.Period(period.name(), period.slots().seenFrom(span).orElseThrow());
    }
}
