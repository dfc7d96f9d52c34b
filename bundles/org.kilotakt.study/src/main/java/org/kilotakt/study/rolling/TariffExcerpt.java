package org.kilotakt.study.rolling;

import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** The tariff for one window. What the peak so far has already cost is free in it. */
final class TariffExcerpt {
    private final Past past;
    private final Tariff tariff;
    private final Span span;

    TariffExcerpt(Past past, Span span) {
        this.past = past;
        this.span = span;
        tariff = past.plan.tariff();
    }

    Tariff tariff() {
        Tariff.Peaks peaks = tariff.peaks();
        Profile sell = tariff.sell();
        return new Tariff(
                tariff.name(),
                tariff.buy().within(span),
                sell == null ? null : sell.within(span),
                tariff.emits().within(span),
                tariff.carbonPrice().within(span),
                new Tariff.Peaks(
                        peaks.intervals().stream()
                                .flatMap(interval -> interval.seenFrom(span).stream())
                                .toList(),
                        peaks.charges().stream()
                                .filter(charge -> Tariff.Period.touches(charge.period(), span))
                                .map(charge -> new Tariff.PeakCharge(
                                        charge.price(),
                                        Math.max(charge.above(), peakSoFar(charge.during(), charge.period())),
                                        cut(charge.during()),
                                        cut(charge.period()),
                                        charge.billed(),
                                        charge.free(),
                                        charge.location()))
                                .toList(),
                        peaks.fees().stream()
                                .filter(fee -> Tariff.Period.touches(fee.period(), span)
                                        && !Tolerance.oversteps(peakSoFar(fee.during(), fee.period()), fee.above()))
                                .map(fee -> new Tariff.PeakFee(
                                        fee.fee(),
                                        fee.above(),
                                        cut(fee.during()),
                                        cut(fee.period()),
                                        fee.billed(),
                                        fee.incurred(),
                                        fee.location()))
                                .toList()),
                tariff.limits().stream()
                        .map(each -> new Tariff.Limit(each.power().within(span), cut(each.during()), each.location()))
                        .toList(),
                tariff.trackings().stream()
                        .map(each -> new Tariff.Tracking(
                                each.least().within(span),
                                each.most().within(span),
                                each.priceBelow().within(span),
                                each.priceAbove().within(span),
                                each.location()))
                        .toList(),
                tariff.blocks().stream()
                        .map(each -> new Tariff.Block(
                                each.power().within(span), each.price().within(span), each.location()))
                        .toList(),
                tariff.location());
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
