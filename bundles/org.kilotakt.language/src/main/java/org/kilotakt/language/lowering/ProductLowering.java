package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Backlog;
import org.kilotakt.language.plan.DemandClause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Holding;
import org.kilotakt.language.plan.Input;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OpeningStock;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Rate;
import org.kilotakt.language.plan.Stock;
import org.kilotakt.language.plan.Tools;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.source.RowCopy;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Product;

/** Products, each counted in the unit of the first quantity that the plan gives for it. */
final class ProductLowering {
    private final Selection selection;
    private final Quantities quantities;
    private final Map<ProductDecl, Unit> units = new HashMap<>();
    private final Map<ProductDecl, List<Product.Demand>> demands = new HashMap<>();
    private @Nullable Unit deviationUnit;

    ProductLowering(Selection selection, Quantities quantities) {
        this.selection = selection;
        this.quantities = quantities;
        for (ProductDecl product : selection.all(ProductDecl.class)) {
            demands.put(product, demands(product));
            ownRate(product);
            learnUnit(product);
        }
        for (MachineDecl machine : selection.all(MachineDecl.class)) {
            MachineBody.of(machine).recipes().stream()
                    .filter(recipe -> recipe.getRate() != null && selection.keeps(recipe.getProduct()))
                    .forEach(recipe -> rate(recipe.getProduct(), recipe.getRate(), quantities.in(machine)));
        }
    }

    /** To be called after the machines are lowered, since a product may get its unit from one of them. */
    List<Product> products() {
        return selection.all(ProductDecl.class).stream()
                .map(product -> new Product(
                        product.getName(),
                        unitOf(product).symbol(),
                        demands.getOrDefault(product, List.of()),
                        Clauses.one(product.getProperties(), Tools.class)
                                .map(tools -> quantities.count(tools.getValue()))
                                .orElse(null),
                        storage(product),
                        Place.nameOf(product).location()))
                .toList();
    }

    /**
     * How many of the input's units one unit of the output takes. Pieces have one size, so an amount can stand for an
     * amount per piece; a mass needs a ratio.
     */
    double share(Input input, ProductDecl output, Quantities scope) {
        Unit made = unitOf(output);
        Expression amount = input.getAmount();
        Optional<Value> given = amount == null ? Optional.of(Value.of(Dimension.NONE, 1)) : scope.any(amount);
        if (given.isEmpty()) {
            return 1;
        }
        Dimension dimension = given.get().dimension();
        Dimension taken =
                made.equals(Unit.PIECES) && dimension.isAmount() ? dimension : dimension.times(made.dimension());
        Unit used = units.computeIfAbsent(
                input.getProduct(),
                key -> taken.equals(Dimension.MASS)
                        ? Objects.requireNonNullElse(
                                given.get().massUnit(), made.equals(Unit.PIECES) ? Unit.KILOGRAMS : made)
                        : Unit.PIECES);
        if (!taken.equals(used.dimension())) {
            String example =
                    used.dimension().equals(made.dimension()) ? "2" : "2 " + used.symbol() + "/" + made.symbol();
            quantities
                    .diagnostics()
                    .error(
                            Code.UNIT_MISMATCH,
                            Place.of(input),
                            output.getName() + " is counted in " + made.symbol() + " and "
                                    + input.getProduct().getName() + " in " + used.symbol()
                                    + ", so this needs the ratio between them",
                            "for example: " + example + " of "
                                    + input.getProduct().getName());
            return 1;
        }
        double ratio = amount == null
                ? 1
                : scope.tryNumber(amount, dimension, Range.POSITIVE).orElse(1.0);
        return Double.parseDouble(Numbers.plain(ratio * made.factor() / used.factor()));
    }

    /** Gives products without a demand or rate of their own their unit before any machine asks for it. */
    private void learnUnit(ProductDecl product) {
        for (Class<? extends Property> kind : List.of(Stock.class, OpeningStock.class)) {
            amount(product, kind);
        }
    }

    private Optional<Double> amount(ProductDecl product, Class<? extends Property> kind) {
        return Optional.ofNullable(Clauses.valueOf(product.getProperties(), kind))
                .flatMap(amount -> inOwnUnit(product, amount, quantities, Dimension.NONE, Range.NOT_NEGATIVE));
    }

    private Optional<Double> hourlyPrice(ProductDecl product, Class<? extends Property> kind) {
        Unit unit = unitOf(product);
        return Optional.ofNullable(Clauses.valueOf(product.getProperties(), kind))
                .flatMap(price ->
                        quantities.tryNumber(price, Dimension.HOURLY_PRICE.per(unit.dimension()), Range.NOT_NEGATIVE))
                .map(price -> price * unit.factor());
    }

    private Product.Storage storage(ProductDecl product) {
        return new Product.Storage(
                amount(product, OpeningStock.class).orElse(0.0),
                amount(product, Stock.class).orElse(null),
                hourlyPrice(product, Holding.class).orElse(0.0),
                hourlyPrice(product, Backlog.class).orElse(null));
    }

    private List<Product.Demand> demands(ProductDecl product) {
        List<Product.Demand> all = new ArrayList<>();
        for (DemandClause clause : Clauses.all(product.getProperties(), DemandClause.class)) {
            demand(product, clause).ifPresent(demand -> {
                if (!all.isEmpty() && all.get(0).kind() != demand.kind()) {
                    quantities
                            .diagnostics()
                            .error(
                                    Code.CONFLICT,
                                    Place.of(clause),
                                    "a product's demands are all 'exactly', all 'at least' or all 'about'");
                } else if (clause.getDue() == null
                        && !RowCopy.marks(clause)
                        && Clauses.all(product.getProperties(), DemandClause.class).stream()
                                .takeWhile(other -> other != clause)
                                .anyMatch(other -> other.getDue() == null)) {
                    quantities
                            .diagnostics()
                            .error(
                                    Code.REPEATED,
                                    Place.of(clause),
                                    "'demand' is given twice for the end of the horizon",
                                    "add them up, or say 'by' when each is due");
                }
                all.add(demand);
            });
        }
        return all.stream().sorted(Comparator.comparingInt(Product.Demand::due)).toList();
    }

    private int due(@Nullable Expression due) {
        int end = quantities.timeline().slots();
        Long seconds = due == null ? null : quantities.secondsTo(due).orElse(null);
        if (due == null || seconds == null) {
            return end;
        }
        if (seconds > end * quantities.timeline().step().toSeconds()) {
            quantities
                    .diagnostics()
                    .warning(
                            Code.OUT_OF_RANGE,
                            Place.of(due),
                            "this is after the horizon, so the demand falls due at its end");
            return end;
        }
        if (seconds < quantities.timeline().step().toSeconds()) {
            quantities
                    .diagnostics()
                    .error(Code.OUT_OF_RANGE, Place.of(due), "this demand falls due before the first slot ends");
            return end;
        }
        return quantities.clock().slots(seconds, RoundingMode.DOWN, Place.of(due));
    }

    Unit deviationUnit() {
        return deviationUnit == null ? Unit.PIECES : deviationUnit;
    }

    Unit unitOf(ProductDecl product) {
        return units.getOrDefault(product, Unit.PIECES);
    }

    /** Output per hour. */
    Optional<Double> ownRate(ProductDecl product) {
        return Clauses.one(product.getProperties(), Rate.class)
                .flatMap(rate -> rate(product, rate.getValue(), quantities));
    }

    Optional<Double> rate(ProductDecl product, Expression expression, Quantities scope) {
        return inOwnUnit(product, expression, scope, Dimension.TIME, Range.POSITIVE);
    }

    private Optional<Product.Demand> demand(ProductDecl product, DemandClause demand) {
        if (demand.isAbout() && deviationUnit != null) {
            Dimension shared = deviationUnit.dimension();
            if (quantities
                    .any(demand.getValue())
                    .filter(value ->
                            value.dimension().isAmount() && !value.dimension().equals(shared))
                    .isPresent()) {
                quantities
                        .diagnostics()
                        .error(
                                Code.UNIT_MISMATCH,
                                Place.of(demand.getValue()),
                                "deviations from 'about' demands are added up, so all must be "
                                        + shared.describe(quantities.currency()));
                return Optional.empty();
            }
            units.put(product, deviationUnit);
        }
        Optional<Double> amount = inOwnUnit(product, demand.getValue(), quantities, Dimension.NONE, Range.NOT_NEGATIVE);
        if (demand.isAbout() && deviationUnit == null) {
            deviationUnit = units.get(product);
        }
        Product.Demand.Kind kind = demand.isAbout()
                ? Product.Demand.Kind.ABOUT
                : demand.isExactly() ? Product.Demand.Kind.EXACTLY : Product.Demand.Kind.AT_LEAST;
        return amount.map(number -> new Product.Demand(
                kind, number, due(demand.getDue()), Place.of(demand).location()));
    }

    private Optional<Double> inOwnUnit(
            ProductDecl product, Expression expression, Quantities scope, Dimension per, Range range) {
        Unit known = units.get(product);
        Optional<Value> value = known != null
                ? scope.constant(expression, range, known.dimension().per(per))
                : scope.constant(expression, range, Dimension.COUNT.per(per), Dimension.MASS.per(per));
        return value.map(amount -> {
            Unit unit = units.computeIfAbsent(
                    product,
                    key -> amount.dimension().count() > 0
                            ? Unit.PIECES
                            : Objects.requireNonNullElse(amount.massUnit(), Unit.KILOGRAMS));
            return Double.parseDouble(Numbers.plain(amount.curve().first() / unit.factor()));
        });
    }
}
