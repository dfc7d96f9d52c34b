package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.plan.Billing;
import org.kilotakt.language.plan.ChargeClause;
import org.kilotakt.language.plan.Criterion;
import org.kilotakt.language.plan.DiscountClause;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.TierClause;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Discount;
import org.kilotakt.model.EnergyCharge;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.StandingCharge;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;

/** A tariff's named charges, and the discounts on them. */
record ChargeLowering(List<Property> body, Quantities quantities, ShiftCalendar calendar) {
    private static final Set<Measure> OF_THE_METER =
            Set.of(Measure.BOUGHT, Measure.SOLD, Measure.ENERGY, Measure.PEAK_POWER);

    List<EnergyCharge> onEnergy() {
        return having(Dimension.ENERGY_PRICE).map(this::onEnergy).toList();
    }

    List<StandingCharge> standing() {
        return having(Dimension.MONEY).flatMap(this::standing).toList();
    }

    List<Discount> discounts() {
        Map<String, Double> shares = new HashMap<>();
        List<Discount> discounts = new ArrayList<>();
        for (DiscountClause clause : Clauses.all(body, DiscountClause.class)) {
            double share = quantities.tryNumber(clause.getShare()).orElse(0.0);
            if (Tolerance.exceeds(shares.merge(clause.getLabel(), share, Double::sum), 1)) {
                quantities.error(
                        DiagnosticCode.OUT_OF_RANGE,
                        clause.getShare(),
                        "discounts on one name add up, and these to more than 100 %",
                        "give a further level only what it adds");
            }
            discounts.add(new Discount(
                    clause.getLabel(),
                    share,
                    clause.getCriteria().stream()
                            .flatMap(each -> excessOf(each).stream())
                            .toList(),
                    Place.of(clause).location()));
        }
        return discounts;
    }

    private Stream<ChargeClause> having(Dimension dimension) {
        return Clauses.all(body, ChargeClause.class).stream()
                .filter(clause -> quantities
                        .value(clause.getValue())
                        .filter(value -> value.dimension().equals(dimension))
                        .isPresent());
    }

    private EnergyCharge onEnergy(ChargeClause clause) {
        Location location = Place.of(clause).location();
        if (clause.getBilling() != null) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    clause.getBilling(),
                    "a price on each kWh has no period",
                    "only money is charged 'per " + clause.getBilling().getPeriod() + "'");
        }
        if (clause.getTiers().isEmpty()) {
            return new EnergyCharge(
                    clause.getLabel(), quantities.profile(clause.getValue()), List.of(), List.of(), null, 0, location);
        }
        List<EnergyCharge.Tier> tiers =
                new ArrayList<>(List.of(new EnergyCharge.Tier(0, quantities.number(clause.getValue()))));
        for (TierClause tier : clause.getTiers()) {
            quantities.tryNumber(tier.getLimit()).ifPresent(from -> {
                if (from <= tiers.get(tiers.size() - 1).from()) {
                    quantities.error(
                            DiagnosticCode.OUT_OF_RANGE,
                            tier.getLimit(),
                            "each tier counts from the period's start, so the amounts must rise");
                }
                tiers.add(new EnergyCharge.Tier(from, quantities.number(tier.getPrice())));
            });
        }
        List<Billing> billings = clause.getTiers().stream()
                .map(TierClause::getBilling)
                .filter(Objects::nonNull)
                .toList();
        billings.stream()
                .filter(other -> !EcoreUtil.equals(other, billings.get(0)))
                .forEach(other ->
                        quantities.error(DiagnosticCode.CONFLICT, other, "all tiers of a charge have one period"));
        int slots = quantities.timeline().slots();
        return new EnergyCharge(
                clause.getLabel(),
                Profile.constant(
                        slots,
                        tiers.stream()
                                .mapToDouble(EnergyCharge.Tier::price)
                                .min()
                                .orElseThrow()),
                tiers,
                billings.isEmpty()
                        ? List.of(new Tariff.Period("", new Span(0, slots), 0))
                        : List.copyOf(calendar.billingPeriods(billings.get(0), GridNeeds.Kind.CALENDAR)
                                .keySet()),
                billings.isEmpty() ? null : billings.get(0).getPeriod(),
                quantities.numberOrZero(clause.getReached()),
                location);
    }

    private Stream<StandingCharge> standing(ChargeClause clause) {
        double price = quantities.number(clause.getValue());
        Location location = Place.of(clause).location();
        Billing billing = clause.getBilling();
        if (!clause.getTiers().isEmpty()) {
            quantities.error(
                    DiagnosticCode.UNIT_MISMATCH, clause.getValue(), "a charge in tiers needs a price per energy");
        }
        if (billing == null) {
            return Stream.of(new StandingCharge(clause.getLabel(), price, 1, null, null, location));
        }
        Map<Tariff.Period, Double> periods = calendar.billingPeriods(billing, null);
        return clause.isProRata()
                ? Stream.of(new StandingCharge(
                        clause.getLabel(),
                        price,
                        periods.values().stream().mapToDouble(share -> share).sum(),
                        billing.getPeriod(),
                        null,
                        location))
                : periods.keySet().stream()
                        .map(period -> new StandingCharge(
                                clause.getLabel(), price, 1, billing.getPeriod(), period.name(), location));
    }

    /** Its largest factor is 1, so that the usual margin is small beside it, and large beside rounding errors. */
    private Optional<MeasureSum> excessOf(Criterion criterion) {
        return GoalLowering.difference(criterion.getLeft(), criterion.getRight(), quantities)
                .filter(difference -> {
                    boolean metered = difference
                            .withSources()
                            .allMatch(measure ->
                                    OF_THE_METER.contains(measure) || measure instanceof DerivedMeasure.During);
                    if (!metered) {
                        quantities.error(
                                DiagnosticCode.MISPLACED_NAME,
                                criterion,
                                "a discount depends only on bought, sold, energy and peak_power");
                    }
                    return metered;
                })
                .map(difference -> difference.times((criterion.getOperator().equals("<=") ? 1 : -1)
                        / difference.factors().values().stream()
                                .mapToDouble(Math::abs)
                                .max()
                                .orElse(1)));
    }
}
