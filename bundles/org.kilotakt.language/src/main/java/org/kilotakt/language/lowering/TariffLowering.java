package org.kilotakt.language.lowering;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.BlockClause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.LimitClause;
import org.kilotakt.language.plan.PeakChargeClause;
import org.kilotakt.language.plan.PeakFeeClause;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Track;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Window;

/** The contract for the grid connection. */
final class TariffLowering {
    private final VariantSelection selection;
    private final Quantities quantities;
    private final ShiftCalendar calendar;

    TariffLowering(VariantSelection selection, Quantities quantities, ShiftCalendar calendar) {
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
                .orElseGet(() -> new Tariff(
                        "grid",
                        quantities.zero(),
                        null,
                        quantities.zero(),
                        quantities.zero(),
                        new Tariff.Peaks(intervals(), List.of(), List.of()),
                        List.of(),
                        List.of(),
                        List.of(),
                        selection.sources().start().location()));
    }

    private Tariff lower(TariffDecl tariff) {
        List<Property> body = tariff.getProperties();
        Stream.of(
                        Clauses.all(body, PeakChargeClause.class).stream().map(PeakChargeClause::getWindow),
                        Clauses.all(body, PeakFeeClause.class).stream().map(PeakFeeClause::getWindow),
                        Clauses.all(body, LimitClause.class).stream().map(LimitClause::getWindow))
                .flatMap(windows -> windows)
                .filter(Objects::nonNull)
                .forEach(window -> quantities
                        .clock()
                        .needs()
                        .add(GridNeeds.Kind.CALENDAR, quantities.clock().curveOf(window), window));
        return new Tariff(
                tariff.getName(),
                price(Clauses.one(body, Clause.BUY).orElseThrow().getValue(), GridNeeds.Kind.TARIFF),
                Clauses.one(body, Clause.SELL)
                        .map(sell -> price(sell.getValue(), GridNeeds.Kind.TARIFF))
                        .orElse(null),
                quantities.profile(Clauses.valueOf(body, Clause.EMITS), GridNeeds.Kind.TARIFF),
                quantities.profile(Clauses.valueOf(body, Clause.CARBON_PRICE)),
                new PeakLowering(selection, quantities, calendar).peaks(body, intervals()),
                Clauses.all(body, LimitClause.class).stream()
                        .map(limit -> new Tariff.Limit(
                                quantities.cap(
                                        limit.getValue(),
                                        Dimension.POWER,
                                        Clause.operandOf(limit.getValue()).range(),
                                        GridNeeds.Kind.LEVEL),
                                window(limit.getWindow()),
                                Place.of(limit).location()))
                        .toList(),
                Clauses.all(body, Track.class).stream().map(this::tracking).toList(),
                Clauses.all(body, BlockClause.class).stream().map(this::block).toList(),
                Place.nameOf(tariff).location());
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
        return quantities.profile(
                expression,
                Dimension.ENERGY_PRICE,
                selection.all(RoutineDecl.class).isEmpty() ? Range.ANY : Range.NOT_NEGATIVE,
                kind);
    }

    private Tariff.Block block(BlockClause block) {
        Profile power = quantities.profile(block.getPower());
        if (block.getWindow() != null && quantities.clock().workload().admits(power.slots(), block)) {
            Profile inside = quantities
                    .clock()
                    .means(quantities.clock().curveOf(block.getWindow()), GridNeeds.Kind.LEVEL, block.getWindow());
            return new Tariff.Block(
                    Profile.from(power.slots(), slot -> power.at(slot) * inside.at(slot)),
                    price(block.getPrice(), GridNeeds.Kind.PRICE),
                    Place.of(block).location());
        }
        return new Tariff.Block(
                power,
                price(block.getPrice(), GridNeeds.Kind.PRICE),
                Place.of(block).location());
    }

    private @Nullable Window window(@Nullable WindowDecl window) {
        return window == null ? null : quantities.clock().windowOf(window);
    }
}
