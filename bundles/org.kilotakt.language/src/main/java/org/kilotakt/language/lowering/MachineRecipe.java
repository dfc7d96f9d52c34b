package org.kilotakt.language.lowering;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Input;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.values.Curve;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Value;

/**
 * How one machine makes one product.
 *
 * @param rate output per hour at full speed, where that is greatest
 * @param derating the share of that rate over time
 * @param batch the size of each, if it is made in batches
 * @param power in place of the state's
 * @param inputs how much of each product and fuel one unit takes; negative for a co-product
 */
record MachineRecipe(
        ProductDecl product,
        Recipe clause,
        double rate,
        Curve derating,
        @Nullable Double batch,
        @Nullable Expression power,
        Map<String, Double> inputs) {
    /** What one weighs in the budget of values. */
    private static final long VALUES_EACH = 50;

    /** In the order of the text. What names a product wins over what names its family. */
    static Map<ProductDecl, MachineRecipe> allOf(MachineBody body, Quantities quantities, ResourceLowering supplies) {
        Map<ProductDecl, Recipe> clauses = new LinkedHashMap<>();
        for (Recipe clause : body.recipes()) {
            List<ProductDecl> members = supplies.products().membersOf(clause.getProduct());
            if (quantities.clock().budget().admits(members.size() * VALUES_EACH, clause)) {
                members.forEach(product -> clauses.merge(
                        product, clause, (earlier, later) -> later.getProduct() == product ? later : earlier));
            }
        }
        Map<ProductDecl, MachineRecipe> recipes = new LinkedHashMap<>();
        clauses.forEach((product, clause) ->
                of(product, clause, quantities, supplies).ifPresent(recipe -> recipes.put(product, recipe)));
        return recipes;
    }

    /** The scope in which its power is computed. */
    Quantities at(double speed, Quantities quantities, ProductUnits units) {
        Unit unit = units.unitOf(product);
        return quantities.producing(
                Value.of(
                        unit.dimension().per(Dimension.TIME),
                        derating.map(share -> share * rate * speed * unit.factor()),
                        null),
                speed);
    }

    /** For work whose length follows from the rate. */
    void needSteadyRate(String work, Quantities quantities) {
        if (!derating.isConstant()) {
            quantities.error(
                    DiagnosticCode.NOT_CONSTANT,
                    clause,
                    "the rate of " + product.getName() + " changes over time, but " + work + " needs one rate");
        }
    }

    /** How long an amount takes. */
    long seconds(double amount, double speed) {
        return Math.max(1, Math.round(3600 * amount / (rate * speed)));
    }

    private static Optional<MachineRecipe> of(
            ProductDecl product, Recipe clause, Quantities quantities, ResourceLowering supplies) {
        ProductUnits units = supplies.units();
        Optional<Double> batch =
                Optional.ofNullable(clause.getBatch()).flatMap(size -> units.lot(product, size, quantities));
        Optional<Curve> rate = clause.getDuration() != null
                ? quantities
                        .seconds(clause.getDuration())
                        .flatMap(seconds -> batch.map(size -> Curve.constant(size * 3600 / seconds)))
                : clause.getRate() != null
                        ? units.varyingRate(product, clause.getRate(), quantities)
                        : units.ownRate(product);
        List<Property> clauses = Families.clausesOf(product);
        if (clause.getDuration() == null && clause.getRate() == null && !Clauses.has(clauses, Clause.RATE)) {
            quantities.error(
                    DiagnosticCode.MISSING,
                    clause,
                    "nothing says how fast " + product.getName() + " is made",
                    "give the product a 'rate', or write: " + Labels.written(product.getName()) + " at 10 pcs/h");
        }
        return rate.map(perHour -> new MachineRecipe(
                product,
                clause,
                perHour.max(),
                perHour.map(each -> each / perHour.max()),
                batch.orElse(null),
                clause.getPower() != null ? clause.getPower() : Clauses.valueOf(clauses, Clause.POWER),
                inputs(product, clause, quantities, supplies)));
    }

    private static Map<String, Double> inputs(
            ProductDecl product, Recipe clause, Quantities quantities, ResourceLowering supplies) {
        double yield = clause.getYield() == null ? 1 : quantities.number(clause.getYield());
        Map<String, Double> inputs = new LinkedHashMap<>();
        for (Input input : clause.getInputs()) {
            if (input.getMaterial() == product) {
                quantities.error(DiagnosticCode.CIRCULAR_NAME, input, "a product cannot be made from itself");
            }
            supplies.mustBeKept(input.getMaterial(), input);
            inputs.put(
                    Labels.of(input.getMaterial()),
                    supplies.units().share(input, input.getMaterial(), input.getAmount(), product, quantities) / yield);
        }
        for (Input given : clause.getCoProducts()) {
            if (given.getMaterial() == product || inputs.containsKey(Labels.of(given.getMaterial()))) {
                quantities.error(
                        DiagnosticCode.REPEATED,
                        given,
                        Labels.of(given.getMaterial()) + " is already part of this recipe");
            } else if (supplies.isGiven(given.getMaterial(), given)) {
                inputs.put(
                        Labels.of(given.getMaterial()),
                        -supplies.units().share(given, given.getMaterial(), given.getAmount(), product, quantities));
            }
        }
        return inputs;
    }
}
