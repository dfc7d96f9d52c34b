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
                material,
                key -> unitFor(
                        taken,
                        requireNonNullElse(
                                given.get().massUnit(),
                                made.dimension().equals(Dimension.MASS) ? made : Unit.KILOGRAMS)));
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

    /** Output per hour. */
    Optional<Double> ownRate(ProductDecl product) {
        return Clauses.one(Families.clausesOf(product), Clause.RATE)
                .flatMap(rate -> rate(product, rate.getValue(), quantities));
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
        return scope.value(expression, Range.NOT_NEGATIVE, dimensions(material, Dimension.TIME))
                .map(value -> {
                    Unit unit = learn(material, value, Dimension.TIME);
                    return scope.profile(expression, value.dimension(), Range.NOT_NEGATIVE, GridNeeds.Kind.FLOW)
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
                        : Stream.of(Dimension.COUNT, Dimension.MASS, Dimension.ENERGY))
                .map(dimension -> dimension.per(per))
                .toArray(Dimension[]::new);
    }

    private Unit learn(Material material, Value amount, Dimension per) {
        return units.computeIfAbsent(
                material,
                key -> unitFor(amount.dimension().times(per), requireNonNullElse(amount.massUnit(), Unit.KILOGRAMS)));
    }

    private static Unit unitFor(Dimension dimension, Unit mass) {
        return dimension.equals(Dimension.MASS)
                ? mass
                : dimension.equals(Dimension.ENERGY) ? Unit.KILOWATT_HOURS : Unit.PIECES;
    }
}
