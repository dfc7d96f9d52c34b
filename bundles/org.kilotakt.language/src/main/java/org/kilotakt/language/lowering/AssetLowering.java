package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.BatteryDecl;
import org.kilotakt.language.plan.Burns;
import org.kilotakt.language.plan.Capacity;
import org.kilotakt.language.plan.ChargesFrom;
import org.kilotakt.language.plan.CogenerationDecl;
import org.kilotakt.language.plan.Costs;
import org.kilotakt.language.plan.Curtailable;
import org.kilotakt.language.plan.Depth;
import org.kilotakt.language.plan.Efficiency;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FinalCharge;
import org.kilotakt.language.plan.FuelClause;
import org.kilotakt.language.plan.InitialCharge;
import org.kilotakt.language.plan.LoadDecl;
import org.kilotakt.language.plan.MeteredSeparately;
import org.kilotakt.language.plan.ModeClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Power;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Pump;
import org.kilotakt.language.plan.RecoveryDecl;
import org.kilotakt.language.plan.RenewableDecl;
import org.kilotakt.language.plan.Runs;
import org.kilotakt.language.plan.Share;
import org.kilotakt.language.plan.StartCosts;
import org.kilotakt.language.plan.Turbine;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;

/** What else hangs on the electricity bus. */
final class AssetLowering {
    private final Selection selection;
    private final Quantities quantities;

    private final Cases cases;
    private final Supplies supplies;

    AssetLowering(Selection selection, Quantities quantities, Cases cases, Supplies supplies) {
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
                    quantities.profile(
                            Clauses.valueOf(body, Power.class),
                            Dimension.POWER,
                            Range.NOT_NEGATIVE,
                            GridNeeds.Kind.LOAD),
                    location);
        } else if (asset instanceof RecoveryDecl) {
            return new Asset.Recovery(
                    asset.getName(),
                    quantities.numberOrZero(Clauses.valueOf(body, Share.class), Dimension.NONE, Range.SHARE)
                            * conversion(body),
                    costs(asset),
                    location);
        } else if (asset instanceof BatteryDecl) {
            return new Asset.Battery(
                    asset.getName(),
                    charge(body),
                    quantities.numberOrZero(Clauses.valueOf(body, Power.class), Dimension.POWER, Range.NOT_NEGATIVE),
                    shareOrAll(Clauses.valueOf(body, Efficiency.class)),
                    costs(asset),
                    Clauses.one(body, ChargesFrom.class).map(this::source).orElse(null),
                    location);
        } else if (asset instanceof RenewableDecl renewable) {
            return new Asset.Renewable(
                    asset.getName(),
                    cases.outputOf(renewable),
                    costs(asset),
                    Clauses.has(body, Curtailable.class),
                    Clauses.has(body, MeteredSeparately.class),
                    location);
        }
        return cogeneration((CogenerationDecl) asset);
    }

    /** An organic Rankine cycle turns into power what its turbine gives beyond its pump's work. */
    private double conversion(List<Property> body) {
        if (Clauses.has(body, Efficiency.class)) {
            return shareOrAll(Clauses.valueOf(body, Efficiency.class));
        }
        Pump pump = Clauses.one(body, Pump.class).orElseThrow();
        Turbine turbine = Clauses.one(body, Turbine.class).orElseThrow();
        double[] h = Stream.of(pump.getFrom(), pump.getTo(), turbine.getFrom(), turbine.getTo())
                .flatMap(point -> quantities.tryNumber(point, Dimension.ENTHALPY, Range.ANY).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        if (h.length < 4) {
            return 1;
        }
        double pumping = (h[1] - h[0]) / shareOrAll(pump.getEfficiency());
        double work = (h[2] - h[3]) * shareOrAll(turbine.getEfficiency()) - pumping;
        double heat = h[2] - h[0] - pumping;
        if (pumping < 0 || work <= 0 || heat <= work) {
            quantities
                    .diagnostics()
                    .error(
                            Code.OUT_OF_RANGE,
                            Place.of(turbine),
                            "these enthalpies give no efficiency between 0 % and 100 %",
                            "enthalpy rises a little in the pump, and falls by more in the turbine");
            return 1;
        }
        return work / heat;
    }

    private Asset.Battery.Charge charge(List<Property> body) {
        Optional<Double> capacity = quantities.tryNumber(
                Clauses.one(body, Capacity.class).orElseThrow().getValue(), Dimension.ENERGY, Range.NOT_NEGATIVE);
        double full = capacity.orElse(Double.MAX_VALUE);
        double floor = capacity.orElse(0.0) * (1 - shareOrAll(Clauses.valueOf(body, Depth.class)));
        double opening =
                level(Clauses.valueOf(body, InitialCharge.class), floor, full).orElse(floor);
        return new Asset.Battery.Charge(
                floor,
                full,
                opening,
                level(Clauses.valueOf(body, FinalCharge.class), floor, full).orElse(opening));
    }

    /** An energy, or a share of the capacity. */
    private Optional<Double> level(@Nullable Expression level, double floor, double capacity) {
        if (level == null) {
            return Optional.empty();
        }
        return quantities
                .constant(level, Range.NOT_NEGATIVE, Dimension.ENERGY, Dimension.NONE)
                .map(value -> {
                    double energy = value.curve().first() * (value.dimension().equals(Dimension.NONE) ? capacity : 1);
                    if (Tolerance.exceeds(floor, energy) || Tolerance.exceeds(energy, capacity)) {
                        quantities
                                .diagnostics()
                                .error(
                                        Code.OUT_OF_RANGE,
                                        Place.of(level),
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
            quantities
                    .diagnostics()
                    .error(Code.CONFLICT, place, "a battery charges from cogeneration, recovery or a renewable");
        } else if (!selection.keeps(source)) {
            quantities
                    .diagnostics()
                    .warning(Code.NO_EFFECT, place, source.getName() + " is left out, so this battery never charges");
        }
        return source.getName();
    }

    private double shareOrAll(@Nullable Expression share) {
        return share == null ? 1 : quantities.number(share, Dimension.NONE, Range.POSITIVE_SHARE);
    }

    private Asset cogeneration(CogenerationDecl unit) {
        List<Asset.Cogeneration.Mode> modes = new ArrayList<>();
        for (ModeClause mode : Clauses.all(unit.getProperties(), ModeClause.class)) {
            double efficiency = quantities.number(mode.getEfficiency(), Dimension.NONE, Range.POSITIVE_SHARE);
            quantities
                    .tryNumber(mode.getOutput(), Dimension.POWER, Range.POSITIVE)
                    .ifPresent(output -> {
                        if (modes.stream().anyMatch(other -> Tolerance.same(other.output(), output))) {
                            quantities
                                    .diagnostics()
                                    .error(
                                            Code.REPEATED,
                                            Place.of(mode.getOutput()),
                                            "another mode has the same output");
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
                Clauses.one(unit.getProperties(), Runs.class)
                        .flatMap(runs -> quantities
                                .seconds(runs.getValue())
                                .map(seconds ->
                                        quantities.clock().slots(seconds, RoundingMode.UP, Place.of(runs.getValue()))))
                        .orElse(1),
                quantities.numberOrZero(
                        Clauses.valueOf(unit.getProperties(), StartCosts.class), Dimension.MONEY, Range.NOT_NEGATIVE),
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
                quantities.profile(own.getPrice(), Dimension.ENERGY_PRICE, Range.ANY),
                quantities.profile(own.getEmissions(), Dimension.CARBON_FACTOR, Range.NOT_NEGATIVE),
                Place.of(own).location());
    }

    private Profile costs(AssetDecl asset) {
        return quantities.profile(
                Clauses.valueOf(asset.getProperties(), Costs.class), Dimension.ENERGY_PRICE, Range.ANY);
    }
}
