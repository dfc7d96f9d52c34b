package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Billing;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.PeakChargeClause;
import org.kilotakt.language.plan.PeakFeeClause;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Window;

/** The charges and fees on the highest purchased power. */
final class PeakLowering {
    private final Selection selection;
    private final Quantities quantities;
    private final Calendar calendar;

    PeakLowering(Selection selection, Quantities quantities, Calendar calendar) {
        this.selection = selection;
        this.quantities = quantities;
        this.calendar = calendar;
    }

    Tariff.Peaks peaks(List<Property> body, List<Span> intervals) {
        return new Tariff.Peaks(
                intervals,
                Clauses.all(body, PeakChargeClause.class).stream()
                        .flatMap(this::peakCharges)
                        .toList(),
                Clauses.all(body, PeakFeeClause.class).stream()
                        .flatMap(this::peakFees)
                        .toList());
    }

    /** One for each billing period. What has been reached so far belongs to the first. */
    private Stream<Tariff.PeakCharge> peakCharges(PeakChargeClause charge) {
        double price = selection.all(RoutineDecl.class).isEmpty()
                ? quantities.number(charge.getValue(), Dimension.POWER_PRICE, Range.NOT_NEGATIVE)
                : hourly(charge.getValue());
        double level = quantities.numberOrZero(charge.getLevel(), Dimension.POWER, Range.NOT_NEGATIVE);
        double reached = quantities.numberOrZero(charge.getReached(), Dimension.POWER, Range.NOT_NEGATIVE);
        Window during = window(charge.getWindow());
        List<Tariff.@Nullable Period> periods = periods(charge.getBilling());
        return IntStream.range(0, periods.size())
                .mapToObj(i -> new Tariff.PeakCharge(
                        price,
                        Math.max(level, i == 0 ? reached : 0),
                        during,
                        periods.get(i),
                        Place.of(charge).location()));
    }

    /** A price per power and time has the dimension of one per energy, so the usual message would mislead. */
    private double hourly(Expression price) {
        if (quantities
                .any(price)
                .filter(value -> value.dimension().equals(Dimension.POWER_PRICE))
                .isPresent()) {
            quantities
                    .diagnostics()
                    .error(
                            Code.UNIT_MISMATCH,
                            Place.of(price),
                            "without a horizon, a peak charge needs a price per power and time",
                            "for a month's price: (" + Place.of(price).text() + ") / (30 d)");
            return 0;
        }
        return quantities.number(price, Dimension.POWER_PRICE.per(Dimension.TIME), Range.NOT_NEGATIVE);
    }

    private Stream<Tariff.PeakFee> peakFees(PeakFeeClause fee) {
        double price = quantities.number(fee.getValue(), Dimension.MONEY, Range.NOT_NEGATIVE);
        double level = quantities.number(fee.getLevel(), Dimension.POWER, Range.NOT_NEGATIVE);
        Window during = window(fee.getWindow());
        return periods(fee.getBilling()).stream()
                .map(period -> new Tariff.PeakFee(
                        price, level, during, period, Place.of(fee).location()));
    }

    private List<Tariff.@Nullable Period> periods(@Nullable Billing billing) {
        return billing == null ? Collections.singletonList(null) : new ArrayList<>(calendar.billingPeriods(billing));
    }

    private @Nullable Window window(@Nullable WindowDecl window) {
        return window == null ? null : quantities.clock().windowOf(window);
    }
}
