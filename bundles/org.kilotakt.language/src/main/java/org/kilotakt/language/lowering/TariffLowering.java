package org.kilotakt.language.lowering;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.BlockClause;
import org.kilotakt.language.plan.ExportLimit;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.LimitClause;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Track;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.EnergyCharge;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;

/** The contract for the grid connection. */
final class TariffLowering {
    private final VariantSelection selection;
    private final Quantities quantities;
    private final ShiftCalendar calendar;

    private final UncertaintyCases cases;
    private final SizeLowering sizes;

    TariffLowering(
            VariantSelection selection,
            Quantities quantities,
            ShiftCalendar calendar,
            UncertaintyCases cases,
            SizeLowering sizes) {
        this.cases = cases;
        this.sizes = sizes;
        this.calendar = calendar;
        this.selection = selection;
        this.quantities = quantities;
    }

    /** Without a tariff, power is free and clean. */
    Tariff tariff() {
        List<TariffDecl> declared = selection.all(TariffDecl.class);
        for (TariffDecl other : declared.stream().skip(1).toList()) {
            quantities.error(
                    DiagnosticCode.AMBIGUOUS_NAME,
                    Place.nameOf(other),
                    "a site has one tariff, but '" + declared.get(0).getName() + "' and '" + other.getName()
                            + "' both apply",
                    "solve a variant that is 'without' one of them");
        }
        return declared.stream().map(this::lower).toList().stream()
                .findFirst()
                .orElseGet(() -> Tariff.plain(
                        "grid",
                        quantities.zero(),
                        intervals(),
                        selection.sources().start().location()));
    }

    private Tariff lower(TariffDecl tariff) {
        List<Property> body = tariff.getProperties();
        ChargeLowering named = new ChargeLowering(body, quantities, calendar);
        List<EnergyCharge> charges = named.onEnergy();
        return new Tariff(
                tariff.getName(),
                price(Clauses.one(body, Clause.BUY).orElseThrow().getValue(), GridNeeds.Kind.TARIFF)
                        .inAllCases(
                                buy -> charges.stream().map(EnergyCharge::price).reduce(buy, Profile::plus)),
                Clauses.one(body, Clause.SELL)
                        .map(sell -> price(sell.getValue(), GridNeeds.Kind.TARIFF))
                        .orElse(null),
                cases.profile(scope -> scope.profile(Clauses.valueOf(body, Clause.EMITS), GridNeeds.Kind.TARIFF)),
                cases.profile(scope -> scope.profile(Clauses.valueOf(body, Clause.CARBON_PRICE))),
                new PeakLowering(selection, quantities, calendar).peaks(body, intervals()),
                Clauses.all(body, LimitClause.class).stream()
                        .map(limit -> limit(limit.getValue(), limit.getWindow()))
                        .toList(),
                Clauses.all(body, Track.class).stream().map(this::tracking).toList(),
                Clauses.all(body, BlockClause.class).stream()
                        .sorted(Comparator.comparing(block -> block.getResale() != null))
                        .map(this::block)
                        .toList(),
                Clauses.all(body, ExportLimit.class).stream()
                        .map(limit -> limit(limit.getValue(), limit.getWindow()))
                        .toList(),
                charges,
                named.standing(),
                named.discounts(),
                Place.nameOf(tariff).location());
    }

    private Tariff.Limit limit(Expression power, @Nullable WindowDecl window) {
        SizeLowering.Scaled most = sizes.scaled(
                power,
                scope -> scope.cap(
                        power, Dimension.POWER, Clause.operandOf(power).range(), GridNeeds.Kind.LEVEL));
        return new Tariff.Limit(
                most.greatest(),
                window == null ? null : quantities.clock().exactWindowOf(window),
                most.scaling(),
                Place.of(power.eContainer()).location());
    }

    private List<Span> intervals() {
        return Metering.of(selection, quantities).intervals(quantities.timeline());
    }

    private Tariff.Tracking tracking(Track track) {
        Profile curve = quantities.profile(track.getValue());
        Optional<Value> tolerance =
                Optional.ofNullable(track.getTolerance()).flatMap(within -> quantities.value(within));
        Profile given = tolerance
                .map(value -> quantities.clock().means(value.curve(), GridNeeds.Kind.LEVEL, track.getTolerance()))
                .orElseGet(quantities::zero);
        boolean share = tolerance
                .filter(value -> value.dimension().equals(Dimension.NONE))
                .isPresent();
        IntToDoubleFunction band = slot -> given.at(slot) * (share ? curve.at(slot) : 1);
        Profile above = quantities.profile(track.getPrice());
        return new Tariff.Tracking(
                Profile.from(curve.slots(), slot -> curve.at(slot) - band.applyAsDouble(slot)),
                Profile.from(curve.slots(), slot -> curve.at(slot) + band.applyAsDouble(slot)),
                track.getPriceBelow() == null ? above : quantities.profile(track.getPriceBelow()),
                above,
                Place.of(track).location());
    }

    private Profile price(Expression expression, GridNeeds.Kind kind) {
        return cases.profile(scope -> scope.profile(
                expression,
                Dimension.ENERGY_PRICE,
                selection.all(RoutineDecl.class).isEmpty() ? Range.ANY : Range.NOT_NEGATIVE,
                kind));
    }

    private Tariff.Block block(BlockClause block) {
        Clock clock = quantities.clock();
        Profile inside = block.getWindow() != null
                        && clock.budget().admits(clock.timeline().slots(), block)
                ? clock.means(clock.curveOf(block.getWindow()), GridNeeds.Kind.LEVEL, block.getWindow())
                : Profile.constant(clock.timeline().slots(), 1);
        SizeLowering.Scaled power = sizes.scaled(
                block.getPower(), scope -> scope.profile(block.getPower()).times(inside));
        return new Tariff.Block(
                power.greatest(),
                price(block.getPrice(), GridNeeds.Kind.PRICE),
                block.getResale() == null ? null : price(block.getResale(), GridNeeds.Kind.PRICE),
                power.scaling(),
                Place.of(block).location());
    }
}
