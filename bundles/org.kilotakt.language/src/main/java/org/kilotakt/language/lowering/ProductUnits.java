package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FuelDecl;
import org.kilotakt.language.plan.Material;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.values.Curve;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;

/** Counts each product in the unit of the first quantity that the plan gives for it, and each fuel in kWh. */
final class ProductUnits {
    private final Quantities quantities;
    private final Map<Material, Unit> units = new HashMap<>();

    ProductUnits(VariantSelection selection, Quantities quantities) {
        this.quantities = quantities;
        selection.sources().all(FuelDecl.class).forEach(fuel -> units.put(fuel, Unit.KILOWATT_HOURS));
    }

    void countIn(ProductDecl product, Unit unit) {
        units.put(product, unit);
    }

    /** Null until a quantity has been read for it. */
    @Nullable
    Unit learnt(ProductDecl product) {
        return units.get(product);
    }

    /**
     * How many of the input's units one unit of the output takes. Pieces have one size, so an amount can stand for an
     * amount per piece; a mass needs a ratio.
     */
    double share(EObject input, Material material, @Nullable Expression amount, ProductDecl output, Quantities scope) {
        Unit made = unitOf(output);
        Optional<Value> given = amount == null ? Optional.of(Value.of(Dimension.NONE, 1)) : scope.any(amount);
        if (given.isEmpty()) {
            return 1;
        }
        Dimension dimension = given.get().dimension();
        Dimension taken =
                made.equals(Unit.PIECES) && dimension.isAmount() ? dimension : dimension.times(made.dimension());
        Unit used = units.computeIfAbsent(
                material, key -> unitFor(taken, requireNonNullElse(given.get().massUnit(), made)));
        if (!taken.equals(used.dimension())) {
            String example =
                    used.dimension().equals(made.dimension()) ? "2" : "2 " + used.symbol() + "/" + made.symbol();
            quantities.error(
                    DiagnosticCode.UNIT_MISMATCH,
                    input,
                    output.getName() + " is counted in " + made.symbol() + " and "
                            + Labels.of(material) + " in " + used.symbol()
                            + ", so this needs the ratio between them",
                    "for example: " + example + " of " + Labels.of(material));
            return 1;
        }
        double ratio = amount == null
                ? 1
                : scope.tryNumber(amount, dimension, Range.POSITIVE).orElse(1.0);
        return Numbers.asWritten(ratio * made.factor() / used.factor());
    }

    Unit unitOf(Material product) {
        return units.getOrDefault(product, Unit.PIECES);
    }

    /** Money per unit of the product. */
    Profile price(ProductDecl product, Expression expression, Quantities scope) {
        Dimension[] priced = Stream.of(dimensions(product, Dimension.NONE))
                .map(Dimension.MONEY::per)
                .toArray(Dimension[]::new);
        return scope.value(expression, Range.ANY, priced)
                .map(value -> {
                    Unit unit = units.computeIfAbsent(
                            product,
                            key -> unitFor(
                                    Dimension.MONEY.per(value.dimension()),
                                    requireNonNullElse(value.massUnit(), Unit.KILOGRAMS)));
                    return scope.profile(expression, value.dimension(), Range.ANY, GridNeeds.Kind.PRICE)
                            .times(unit.factor());
                })
                .orElseGet(scope::zero);
    }

    /** Output per hour. */
    Optional<Curve> ownRate(ProductDecl product) {
        return Clauses.one(Families.clausesOf(product), Clause.RATE)
                .flatMap(rate -> varyingRate(product, rate.getValue(), quantities));
    }

    Optional<Curve> varyingRate(ProductDecl product, Expression expression, Quantities scope) {
        return scope.value(expression, Range.POSITIVE, dimensions(product, Dimension.TIME))
                .map(rate -> {
                    double factor = learn(product, rate, Dimension.TIME).factor();
                    return rate.curve().map(each -> Numbers.asWritten(each / factor));
                });
    }

    Optional<Double> rate(ProductDecl product, Expression expression, Quantities scope) {
        return inOwnUnit(product, expression, scope, Dimension.TIME, Range.POSITIVE);
    }

    /** The size of a batch or an order. */
    Optional<Double> lot(Material product, Expression expression, Quantities scope) {
        return inOwnUnit(product, expression, scope, Dimension.NONE);
    }

    /** Per hour, in each slot. */
    Profile flow(Material material, Expression expression, Quantities scope) {
        return profile(material, expression, scope, Dimension.TIME, GridNeeds.Kind.FLOW);
    }

    /** An amount in each slot. */
    Profile level(Material material, Expression expression, Quantities scope) {
        return profile(material, expression, scope, Dimension.NONE, GridNeeds.Kind.LEVEL);
    }

    private Profile profile(
            Material material, Expression expression, Quantities scope, Dimension per, GridNeeds.Kind kind) {
        return scope.value(expression, Range.NOT_NEGATIVE, dimensions(material, per))
                .map(value -> {
                    Unit unit = learn(material, value, per);
                    return scope.profile(expression, value.dimension(), Range.NOT_NEGATIVE, kind)
                            .times(1 / unit.factor());
                })
                .orElseGet(scope::zero);
    }

    Optional<Double> inOwnUnit(Material product, Expression expression, Quantities scope, Dimension per) {
        return inOwnUnit(
                product, expression, scope, per, Clause.operandOf(expression).range());
    }

    private Optional<Double> inOwnUnit(
            Material product, Expression expression, Quantities scope, Dimension per, Range range) {
        return scope.constant(expression, range, dimensions(product, per))
                .map(amount -> Numbers.asWritten(
                        amount.curve().first() / learn(product, amount, per).factor()));
    }

    private Dimension[] dimensions(Material material, Dimension per) {
        Unit known = units.get(material);
        return (known != null
                        ? Stream.of(known.dimension())
                        : Stream.of(Dimension.COUNT, Dimension.MASS, Dimension.ENERGY, Dimension.VOLUME))
                .map(dimension -> dimension.per(per))
                .toArray(Dimension[]::new);
    }

    private Unit learn(Material material, Value amount, Dimension per) {
        return units.computeIfAbsent(
                material,
                key -> unitFor(amount.dimension().times(per), requireNonNullElse(amount.massUnit(), Unit.KILOGRAMS)));
    }

    private static Unit unitFor(Dimension dimension, Unit named) {
        return Stream.of(named, Unit.KILOGRAMS, Unit.CUBIC_METRES, Unit.KILOWATT_HOURS)
                .filter(unit -> unit.dimension().equals(dimension))
                .findFirst()
                .orElse(Unit.PIECES);
    }
}
