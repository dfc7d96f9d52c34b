package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Adapts;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.BatteryDecl;
import org.kilotakt.language.plan.Burns;
import org.kilotakt.language.plan.ChargesFrom;
import org.kilotakt.language.plan.CogenerationDecl;
import org.kilotakt.language.plan.Curtailable;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FuelClause;
import org.kilotakt.language.plan.LoadDecl;
import org.kilotakt.language.plan.MeteredSeparately;
import org.kilotakt.language.plan.ModeClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Pump;
import org.kilotakt.language.plan.RecoveryDecl;
import org.kilotakt.language.plan.RenewableDecl;
import org.kilotakt.language.plan.Turbine;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scaling;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** Loads, renewables, batteries, generators and heat recovery. */
final class AssetLowering {
    private final VariantSelection selection;
    private final Quantities quantities;

    private final UncertaintyCases cases;
    private final SizeLowering sizes;
    private final ResourceLowering supplies;

    AssetLowering(
            VariantSelection selection,
            Quantities quantities,
            UncertaintyCases cases,
            SizeLowering sizes,
            ResourceLowering supplies) {
        this.sizes = sizes;
        this.supplies = supplies;
        this.cases = cases;
        this.selection = selection;
        this.quantities = quantities;
    }

    List<Asset> assets() {
        return selection.all(AssetDecl.class).stream().map(this::lower).toList();
    }

    private Asset lower(AssetDecl asset) {
        Location location = Place.nameOf(asset).location();
        List<Property> body = asset.getProperties();
        if (asset instanceof LoadDecl) {
            return new Asset.BaseLoad(
                    asset.getName(),
                    cases.profile(scope -> scope.profile(Clauses.valueOf(body, Clause.POWER), GridNeeds.Kind.LOAD)
                            .times(Closures.openShare(body, scope))),
                    location);
        } else if (asset instanceof RecoveryDecl) {
            return new Asset.Recovery(
                    asset.getName(),
                    quantities.numberOrZero(Clauses.valueOf(body, Clause.SHARE)) * conversion(body),
                    costs(asset),
                    closed(body),
                    location);
        } else if (asset instanceof BatteryDecl battery) {
            return battery(battery);
        }
        return asset instanceof RenewableDecl renewable ? renewable(renewable) : cogeneration((CogenerationDecl) asset);
    }

    private @Nullable Window closed(List<Property> body) {
        Profile open = Closures.openShare(body, quantities);
        return open.min() == 1
                ? null
                : new Window(
                        "closed", open.stream().mapToObj(share -> share == 0).toList());
    }

    private Asset battery(BatteryDecl battery) {
        List<Property> body = battery.getProperties();
        Expression limit = requireNonNull(Clauses.valueOf(body, Clause.POWER));
        SizeLowering.Scaled power = sizes.scaled(
                limit,
                scope -> scope.cap(limit, Dimension.POWER, Range.NOT_NEGATIVE, GridNeeds.Kind.LEVEL)
                        .times(Closures.openShare(body, scope)));
        SizeLowering.Scaled levels =
                sizes.scaled(Clauses.one(body, Clause.CAPACITY).orElseThrow(), scope -> levels(body, scope));
        Function<Profile, Asset.Battery.Charge> charge =
                each -> new Asset.Battery.Charge(each.at(0), each.at(1), each.at(2), each.at(3));
        Scaling scaling = levels.scaling();
        return new Asset.Battery(
                battery.getName(),
                charge.apply(levels.greatest()),
                power.greatest().max(),
                shareOrAll(Clauses.valueOf(body, Clause.EFFICIENCY)),
                costs(battery),
                Clauses.one(body, ChargesFrom.class).map(this::source).orElse(null),
                power.greatest().isConstant() && power.scaling() == null ? null : power.greatest(),
                power.scaling(),
                scaling == null ? null : new Asset.Battery.ChargeScaling(scaling.size(), charge.apply(scaling.slope())),
                adapts(body),
                Place.nameOf(battery).location());
    }

    /** With one case, there is nothing to adapt to. */
    private boolean adapts(List<Property> body) {
        return Clauses.has(body, Adapts.class) && cases.probabilities().size() > 1;
    }

    private Asset renewable(RenewableDecl renewable) {
        Function<Quantities, SizeLowering.Scaled> read =
                inCase -> sizes.scaled(renewable, inCase, scope -> RenewableOutputs.of(renewable, scope));
        Scaling scaling = sizes.areChosen() ? read.apply(cases.anyCase()).scaling() : null;
        return new Asset.Renewable(
                renewable.getName(),
                cases.inEachCase(sizes.greatest(quantities), scope -> RenewableOutputs.of(renewable, scope)),
                costs(renewable),
                Clauses.has(renewable.getProperties(), Curtailable.class),
                Clauses.has(renewable.getProperties(), MeteredSeparately.class),
                scaling == null
                        ? null
                        : scaling.with(
                                Scaling::slope,
                                cases.profile(inCase -> Optional.ofNullable(
                                                read.apply(inCase).scaling())
                                        .map(Scaling::slope)
                                        .orElseGet(quantities::zero))),
                Place.nameOf(renewable).location());
    }

    /** An organic Rankine cycle turns into power what its turbine gives beyond its pump's work. */
    private double conversion(List<Property> body) {
        if (Clauses.has(body, Clause.EFFICIENCY)) {
            return shareOrAll(Clauses.valueOf(body, Clause.EFFICIENCY));
        }
        Pump pump = Clauses.one(body, Pump.class).orElseThrow();
        Turbine turbine = Clauses.one(body, Turbine.class).orElseThrow();
        double[] h = Stream.of(pump.getFrom(), pump.getTo(), turbine.getFrom(), turbine.getTo())
                .flatMap(point -> quantities.tryNumber(point).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        if (h.length < 4) {
            return 1;
        }
        double pumping = (h[1] - h[0]) / shareOrAll(pump.getEfficiency());
        double work = (h[2] - h[3]) * shareOrAll(turbine.getEfficiency()) - pumping;
        double heat = h[2] - h[0] - pumping;
        if (pumping < 0 || work <= 0 || heat <= work) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    turbine,
                    "these enthalpies give no efficiency between 0 % and 100 %",
                    "enthalpy rises a little in the pump, and falls by more in the turbine");
            return 1;
        }
        return work / heat;
    }

    /** The floor, the capacity, and the opening and closing charge. They are packed into a profile, so that they can follow a size like one. */
    private Profile levels(List<Property> body, Quantities scope) {
        Optional<Double> capacity =
                scope.tryNumber(Clauses.one(body, Clause.CAPACITY).orElseThrow().getValue());
        double full = capacity.orElse(Double.MAX_VALUE);
        double floor = capacity.orElse(0.0) * (1 - shareOrAll(Clauses.valueOf(body, Clause.DEPTH)));
        double opening = level(Clauses.valueOf(body, Clause.INITIAL_CHARGE), floor, full, scope)
                .orElse(floor);
        return Profile.of(
                floor,
                full,
                opening,
                level(Clauses.valueOf(body, Clause.FINAL_CHARGE), floor, full, scope)
                        .orElse(opening));
    }

    /** An energy, or a share of the capacity. */
    private Optional<Double> level(@Nullable Expression level, double floor, double capacity, Quantities scope) {
        if (level == null) {
            return Optional.empty();
        }
        return scope.constant(level).map(value -> {
            double energy = value.curve().first() * (value.dimension().equals(Dimension.NONE) ? capacity : 1);
            if (Tolerance.exceeds(floor, energy) || Tolerance.exceeds(energy, capacity)) {
                quantities.error(
                        DiagnosticCode.OUT_OF_RANGE,
                        level,
                        "the battery holds from " + Numbers.significant(floor, 9) + " to "
                                + Numbers.significant(capacity, 9) + " kWh");
            }
            return Math.max(floor, Math.min(capacity, energy));
        });
    }

    private String source(ChargesFrom clause) {
        AssetDecl source = clause.getSource();
        Place place = Place.of(clause, PlanPackage.eINSTANCE.getChargesFrom_Source());
        if (source instanceof BatteryDecl || source instanceof LoadDecl) {
            quantities.error(
                    DiagnosticCode.CONFLICT, place, "a battery charges from cogeneration, recovery or a renewable");
        } else if (!selection.keeps(source)) {
            quantities.warning(
                    DiagnosticCode.NO_EFFECT, place, source.getName() + " is left out, so this battery never charges");
        }
        return source.getName();
    }

    private double shareOrAll(@Nullable Expression share) {
        return share == null ? 1 : quantities.number(share);
    }

    private Asset cogeneration(CogenerationDecl unit) {
        List<Asset.Cogeneration.Mode> modes = new ArrayList<>();
        for (ModeClause mode : Clauses.all(unit.getProperties(), ModeClause.class)) {
            double efficiency = quantities.number(mode.getEfficiency());
            quantities.tryNumber(mode.getOutput()).ifPresent(output -> {
                if (modes.stream().anyMatch(other -> Tolerance.same(other.output(), output))) {
                    quantities.error(DiagnosticCode.REPEATED, mode.getOutput(), "another mode has the same output");
                }
                modes.add(new Asset.Cogeneration.Mode(output, efficiency, supplies.gives(mode.getGives())));
            });
        }
        Fuel fuel = fuelOf(unit);
        return new Asset.Cogeneration(
                unit.getName(),
                modes,
                fuel.price(),
                fuel.emits(),
                costs(unit),
                Clauses.one(unit.getProperties(), Clause.RUNS)
                        .flatMap(runs -> quantities
                                .seconds(runs.getValue())
                                .map(seconds ->
                                        quantities.clock().slots(seconds, RoundingMode.UP, Place.of(runs.getValue()))))
                        .orElse(1),
                quantities.numberOrZero(Clauses.valueOf(unit.getProperties(), Clause.START_COSTS)),
                Clauses.has(unit.getProperties(), MeteredSeparately.class),
                closed(unit.getProperties()),
                adapts(unit.getProperties()),
                fuel.peaks() == null ? null : fuel.name(),
                Place.nameOf(unit).location());
    }

    private Fuel fuelOf(CogenerationDecl unit) {
        Burns named = Clauses.one(unit.getProperties(), Burns.class).orElse(null);
        if (named != null) {
            supplies.mustBeKept(named.getFuel(), named);
            return supplies.fuel(named.getFuel());
        }
        FuelClause own = Clauses.one(unit.getProperties(), FuelClause.class).orElseThrow();
        return new Fuel(
                unit.getName(),
                cases.profile(scope -> scope.profile(own.getPrice())),
                quantities.profile(own.getEmissions()),
                null,
                Place.of(own).location());
    }

    private Profile costs(AssetDecl asset) {
        return quantities.profile(Clauses.valueOf(asset.getProperties(), Clause.COSTS));
    }
}
