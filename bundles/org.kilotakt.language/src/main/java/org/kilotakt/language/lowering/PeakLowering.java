package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Billing;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.PeakChargeClause;
import org.kilotakt.language.plan.PeakFeeClause;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.scoping.Windows;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** The charges and fees on the highest purchased power. */
final class PeakLowering {
    private final VariantSelection selection;
    private final Quantities quantities;
    private final ShiftCalendar calendar;

    PeakLowering(VariantSelection selection, Quantities quantities, ShiftCalendar calendar) {
        this.selection = selection;
        this.quantities = quantities;
        this.calendar = calendar;
    }

    Tariff.Peaks peaks(List<Property> body, List<Span> intervals) {
        List<PeakChargeClause> charges = Clauses.all(body, PeakChargeClause.class);
        return new Tariff.Peaks(
                intervals,
                charges.stream().flatMap(this::peakCharges).toList(),
                Clauses.all(body, PeakFeeClause.class).stream()
                        .flatMap(fee -> peakFees(fee, charges))
                        .toList());
    }

    /** One for each billing period. What has been reached so far belongs to the first. */
    private Stream<Tariff.PeakCharge> peakCharges(PeakChargeClause charge) {
        double price = selection.all(RoutineDecl.class).isEmpty()
                ? quantities.number(charge.getValue())
                : hourly(charge.getValue());
        double level = quantities.numberOrZero(charge.getLevel());
        double reached = reached(charge);
        Window during = window(charge.getWindow());
        double least = least(charge);
        if (charge.isProRata() && charge.getBilling() == null) {
            quantities.error(
                    DiagnosticCode.MISSING,
                    charge,
                    "'pro rata' needs a period to share out",
                    "for example: per year pro rata");
        }
        List<Tariff.PeakCharge> charges = new ArrayList<>();
        periods(charge.getBilling())
                .forEach((period, share) -> charges.add(new Tariff.PeakCharge(
                                charge.isProRata() ? price * share : price,
                                Math.max(level, least),
                                during,
                                period,
                                billed(charge.getBilling()),
                                level,
                                charge.getLabel(),
                                least,
                                Math.max(0, least - level),
                                charge.isProRata(),
                                Place.of(charge).location())
                        .after(charges.isEmpty() ? reached : 0)));
        return charges.stream();
    }

    private double least(PeakChargeClause charge) {
        return charge.getBase() == null
                ? quantities.numberOrZero(charge.getLeast(), Dimension.POWER, Range.NOT_NEGATIVE)
                : quantities.number(charge.getLeast(), Dimension.NONE, Range.UP_TO_ALL)
                        * quantities.number(charge.getBase());
    }

    /** A price per power and time has the dimension of one per energy, so the usual message would mislead. */
    private double hourly(Expression price) {
        if (quantities
                .any(price)
                .filter(value -> value.dimension().equals(Dimension.POWER_PRICE))
                .isPresent()) {
            quantities.error(
                    DiagnosticCode.UNIT_MISMATCH,
                    price,
                    "without a horizon, a peak charge needs a price per power and time",
                    "for a month's price: (" + Place.of(price).text() + ") / (30 d)");
            return 0;
        }
        return quantities.number(price, Dimension.POWER_PRICE.per(Dimension.TIME), Range.NOT_NEGATIVE);
    }

    /** A fee has no "so far" of its own, but that of a charge may tell that the first period has passed its level. */
    private Stream<Tariff.PeakFee> peakFees(PeakFeeClause fee, List<PeakChargeClause> charges) {
        double price = quantities.number(fee.getValue());
        double level = quantities.number(fee.getLevel());
        Window during = window(fee.getWindow());
        String billed = billed(fee.getBilling());
        boolean passed = charges.stream()
                .anyMatch(charge -> Objects.equals(billed(charge.getBilling()), billed)
                        && (fee.getWindow() == null
                                || charge.getWindow() != null
                                        && Windows.nameOf(fee.getWindow()).equals(Windows.nameOf(charge.getWindow())))
                        && Tolerance.oversteps(reached(charge), level));
        List<Tariff.@Nullable Period> periods =
                new ArrayList<>(periods(fee.getBilling()).keySet());
        return IntStream.range(0, periods.size()).mapToObj(i -> {
            double incurred = i == 0 && passed ? price : 0;
            return new Tariff.PeakFee(
                    price - incurred,
                    level,
                    during,
                    periods.get(i),
                    billed,
                    incurred,
                    Place.of(fee).location());
        });
    }

    private double reached(PeakChargeClause charge) {
        return quantities.numberOrZero(charge.getReached());
    }

    private static @Nullable String billed(@Nullable Billing billing) {
        return billing == null ? null : billing.getPeriod();
    }

    private Map<Tariff.@Nullable Period, Double> periods(@Nullable Billing billing) {
        return billing == null
                ? Collections.singletonMap(null, 1.0)
                : new LinkedHashMap<>(calendar.billingPeriods(billing, GridNeeds.Kind.PERIOD));
    }

    private @Nullable Window window(@Nullable WindowDecl window) {
        return window == null ? null : quantities.clock().exactWindowOf(window);
    }
}
