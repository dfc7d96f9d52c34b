package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.plan.DemandClause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Flow;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.Material;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Receives;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.Wording;

/** Products, with their demands and stock. */
final class ProductLowering {
    private final VariantSelection selection;
    private final Quantities quantities;
    private final ProductUnits units;
    private final StoreLowering stores;
    private final Map<ProductDecl, List<Product.Demand>> demands = new HashMap<>();
    private final Map<Goods, List<ProductDecl>> members = new HashMap<>();
    /** What machines and operations use up, but for the products that orders put into stock. */
    private final Set<Material> usedUp = new HashSet<>();

    private final Map<ProductDecl, Double> overdue = new HashMap<>();
    /** What is dated after the horizon, in words. */
    private final Map<EObject, List<String>> later = new LinkedHashMap<>();

    private final boolean hasOrders;
    private @Nullable Unit deviationUnit;

    ProductLowering(VariantSelection selection, Quantities quantities, UncertaintyCases cases, SizeLowering sizes) {
        this.selection = selection;
        this.quantities = quantities;
        units = new ProductUnits(selection, quantities);
        stores = new StoreLowering(quantities, units, cases, sizes);
        for (ProductDecl product : selection.all(ProductDecl.class)) {
            members.put(product, List.of(product));
            Families.of(product)
                    .ifPresent(family -> members.computeIfAbsent(family, key -> new ArrayList<>())
                            .add(product));
            demands.put(product, demands(product));
            units.ownRate(product);
            learnUnit(product);
        }
        for (MachineDecl machine : selection.all(MachineDecl.class)) {
            for (Recipe recipe : MachineBody.of(machine).recipes()) {
                membersOf(recipe.getProduct()).forEach(product -> {
                    Optional.ofNullable(recipe.getRate())
                            .ifPresent(rate -> units.varyingRate(product, rate, quantities.in(machine)));
                    Optional.ofNullable(recipe.getBatch())
                            .ifPresent(batch -> units.lot(product, batch, quantities.in(machine)));
                });
                recipe.getInputs().forEach(input -> usedUp.add(input.getMaterial()));
            }
        }
        Stream.of(MachineType.class, Workplace.class, JobDecl.class, Goods.class)
                .flatMap(kind -> selection.all(kind).stream())
                .flatMap(declaration -> EcoreUtil2.eAllOfType(declaration, Flow.class).stream())
                .forEach(flow -> usedUp.add(flow.getMaterial()));
        selection
                .all(JobDecl.class)
                .forEach(job -> Clauses.all(job.getProperties(), OrderClause.class).stream()
                        .filter(OrderClause::isIntoStock)
                        .forEach(order -> usedUp.remove(order.getProduct())));
        hasOrders = selection.sources().all(JobDecl.class).stream()
                .anyMatch(job -> Clauses.has(job.getProperties(), OrderClause.class));
    }

    /** The products that a name stands for, without those that a variant leaves out. */
    List<ProductDecl> membersOf(Goods named) {
        return members.getOrDefault(named, List.of());
    }

    /** Where jobs say what to make, nothing is made for stock unless something asks for it. */
    boolean isMadeForStock(ProductDecl product) {
        return !hasOrders
                || usedUp.contains(product)
                || Stream.of(
                                Clause.DEMAND_CLAUSE,
                                Clause.OFFTAKE,
                                Clause.CLOSING_STOCK,
                                Clause.STOCK_FLOOR,
                                Clause.SALE_CLAUSE)
                        .anyMatch(kind -> Clauses.has(Families.clausesOf(product), kind));
    }

    /** To be called after the machines are lowered, since a product may get its unit from one of them. */
    List<Product> products(ResourceLowering supplies) {
        List<Product> products = selection.all(ProductDecl.class).stream()
                .map(product -> new Product(
                                product.getName(),
                                units.unitOf(product).symbol(),
                                demands.getOrDefault(product, List.of()),
                                Clauses.one(Families.clausesOf(product), Clause.TOOLS)
                                        .map(tools -> quantities.count(tools.getValue()))
                                        .orElse(null),
                                storage(product),
                                offtake(product),
                                supplies.needs(Families.clausesOf(product), quantities),
                                receipts(product).stream()
                                        .filter(receipt -> receipt.slot() > 0)
                                        .toList(),
                                stores.sale(product),
                                stores.bounds(product),
                                Place.nameOf(product).location())
                        // Its store or its price may be the first to give it a unit.
                        .with(Product::unit, units.unitOf(product).symbol()))
                .toList();
        later.keySet().stream()
                .findFirst()
                .ifPresent(first -> quantities.warning(
                        DiagnosticCode.LEFT_FOR_LATER,
                        first,
                        "left for later, since the horizon ends before: "
                                + Wording.list(
                                        later.values().stream()
                                                .flatMap(List::stream)
                                                .distinct()
                                                .toList(),
                                        LaterJobs.MOST_NAMES)));
        return products;
    }

    /** Gives products without a demand or rate of their own their unit before any machine asks for it. */
    private void learnUnit(ProductDecl product) {
        for (Clause kind : List.of(
                Clause.STOCK, Clause.OPENING_STOCK, Clause.STOCK_FLOOR, Clause.CLOSING_STOCK, Clause.CLOSING_LIMIT)) {
            amount(product, kind);
        }
        offtake(product);
        receipts(product);
        stores.bounds(product);
    }

    /** One that is dated at the horizon's start has slot 0. One from before that is part of the opening stock already. */
    private List<Product.Receipt> receipts(ProductDecl product) {
        List<Product.Receipt> receipts = new ArrayList<>();
        Clock clock = quantities.clock();
        for (Receives clause : Clauses.all(Families.clausesOf(product), Receives.class)) {
            Optional<Double> amount = units.lot(product, clause.getAmount(), quantities);
            Long seconds = quantities.secondsTo(clause.getTime()).orElse(null);
            if (amount.isEmpty() || seconds == null) {
                continue;
            }
            if (seconds < 0) {
                quantities.warning(
                        DiagnosticCode.NO_EFFECT,
                        clause.getTime(),
                        "this is before the horizon, so it counts only as far as the opening stock has it");
            } else if (seconds > quantities.timeline().seconds()) {
                leaveForLater(clause.getTime(), "the arrival of ", amount.get(), product);
            } else {
                receipts.add(new Product.Receipt(
                        amount.get(),
                        clock.slots(seconds, RoundingMode.UP, GridNeeds.Kind.TIME, Place.of(clause.getTime()))));
            }
        }
        return receipts;
    }

    private void leaveForLater(Expression time, String words, double amount, ProductDecl product) {
        later.computeIfAbsent(time, key -> new ArrayList<>())
                .add(words + Numbers.significant(amount, 7) + " "
                        + units.unitOf(product).symbol() + " of " + product.getName());
    }

    private Optional<Double> amount(ProductDecl product, Clause kind) {
        return Optional.ofNullable(Clauses.valueOf(Families.clausesOf(product), kind))
                .filter(amount -> kind != Clause.STOCK && kind != Clause.STOCK_FLOOR || !stores.varies(amount))
                .flatMap(amount -> units.inOwnUnit(product, amount, quantities, Dimension.NONE));
    }

    private Optional<Double> hourlyPrice(ProductDecl product, Clause kind) {
        Unit unit = units.unitOf(product);
        return Optional.ofNullable(Clauses.valueOf(Families.clausesOf(product), kind))
                .flatMap(price -> quantities.tryNumber(
                        price,
                        Dimension.HOURLY_PRICE.per(unit.dimension()),
                        Clause.operandOf(price).range()))
                .map(price -> price * unit.factor());
    }

    private Product.Storage storage(ProductDecl product) {
        double floor = amount(product, Clause.STOCK_FLOOR).orElse(0.0);
        double owed = overdue.getOrDefault(product, 0.0);
        double opening = amount(product, Clause.OPENING_STOCK).orElse(0.0)
                + receipts(product).stream()
                        .filter(receipt -> receipt.slot() == 0)
                        .mapToDouble(Product.Receipt::amount)
                        .sum();
        if (Tolerance.exceeds(owed, opening) && !Clauses.has(Families.clausesOf(product), Clause.BACKLOG)) {
            quantities.error(
                    DiagnosticCode.MISSING,
                    Place.nameOf(product),
                    Numbers.significant(owed - opening, 7) + " "
                            + units.unitOf(product).symbol() + " of " + product.getName()
                            + " are overdue and not in stock, but nothing says what lateness costs",
                    "for example: backlog 1 " + quantities.currency() + "/"
                            + units.unitOf(product).symbol() + "/h");
        }
        return new Product.Storage(
                owed == 0 ? opening : Numbers.asWritten(opening - owed),
                owed,
                upperLimit(product, Clause.STOCK, "the room for ", false),
                hourlyPrice(product, Clause.HOLDING).orElse(0.0),
                hourlyPrice(product, Clause.BACKLOG).orElse(null),
                floor,
                Math.max(floor, amount(product, Clause.CLOSING_STOCK).orElse(0.0)),
                upperLimit(product, Clause.CLOSING_LIMIT, "the closing stock of at most ", true),
                quantities.numberOrZero(Clauses.valueOf(Families.clausesOf(product), Clause.LEAKS)));
    }

    private @Nullable UpperLimit upperLimit(ProductDecl product, Clause kind, String subject, boolean atEnd) {
        return amount(product, kind)
                .map(most -> {
                    String unit = units.unitOf(product).symbol();
                    return new UpperLimit(
                            most,
                            unit,
                            subject + Numbers.significant(most, 7) + " " + unit + " of " + product.getName(),
                            atEnd,
                            Place.of(Clauses.one(Families.clausesOf(product), kind)
                                            .orElseThrow())
                                    .location());
                })
                .orElse(null);
    }

    private @Nullable Profile offtake(ProductDecl product) {
        Expression rate = Clauses.valueOf(Families.clausesOf(product), Clause.OFFTAKE);
        return rate == null ? null : units.flow(product, rate, quantities);
    }

    private List<Product.Demand> demands(ProductDecl product) {
        List<Product.Demand> all = new ArrayList<>();
        for (DemandClause clause : Clauses.all(Families.clausesOf(product), DemandClause.class)) {
            demand(product, clause).ifPresent(demand -> {
                if (!all.isEmpty() && all.get(0).kind() != demand.kind()) {
                    quantities.error(
                            DiagnosticCode.CONFLICT,
                            clause,
                            "a product's demands are all 'exactly', all 'at least' or all 'about'");
                } else if (clause.getDue() == null
                        && !RowCopy.marks(clause)
                        && Clauses.all(Families.clausesOf(product), DemandClause.class).stream()
                                .takeWhile(other -> other != clause)
                                .anyMatch(other -> other.getDue() == null)) {
                    quantities.error(
                            DiagnosticCode.REPEATED,
                            clause,
                            "'demand' is given twice for the end of the horizon",
                            "add them up, or say 'by' when each is due");
                }
                all.add(demand);
            });
        }
        return all.stream().sorted(Comparator.comparingInt(Product.Demand::due)).toList();
    }

    /** What is overdue is taken from the opening stock, and what falls due after the horizon is left for later. Both leave a demand of 0, so that 'exactly' still holds. */
    private Product.Demand dated(ProductDecl product, DemandClause clause, Product.Demand.Kind kind, double amount) {
        Expression due = clause.getDue();
        Long seconds = due == null ? null : quantities.secondsUntil(due).orElse(null);
        Product.Demand atEnd = new Product.Demand(
                kind, amount, quantities.timeline().slots(), Place.of(clause).location());
        if (due == null || seconds == null) {
            return atEnd;
        } else if (seconds > quantities.timeline().seconds()) {
            leaveForLater(due, "the demand for ", amount, product);
        } else if (seconds > 0 || kind == Product.Demand.Kind.ABOUT) {
            return atEnd.with(Product.Demand::due, seconds > 0 ? slotsUntil(seconds, due) : 1);
        } else {
            overdue.merge(product, amount, Double::sum);
        }
        return atEnd.with(Product.Demand::amount, 0.0);
    }

    private int slotsUntil(long seconds, Expression due) {
        if (seconds < quantities.timeline().step().toSeconds()) {
            quantities.clock().needs().addCondition(seconds, slot -> slot <= seconds, Place.of(due));
        }
        return Math.max(1, quantities.clock().slots(seconds, RoundingMode.DOWN, GridNeeds.Kind.TIME, Place.of(due)));
    }

    Unit deviationUnit() {
        return deviationUnit == null ? Unit.PIECES : deviationUnit;
    }

    ProductUnits units() {
        return units;
    }

    private Optional<Product.Demand> demand(ProductDecl product, DemandClause demand) {
        if (demand.isAbout() && deviationUnit != null) {
            Dimension shared = deviationUnit.dimension();
            if (quantities
                    .any(demand.getValue())
                    .filter(value ->
                            value.dimension().isAmount() && !value.dimension().equals(shared))
                    .isPresent()) {
                quantities.error(
                        DiagnosticCode.UNIT_MISMATCH,
                        demand.getValue(),
                        "deviations from 'about' demands are added up, so all must be "
                                + shared.describe(quantities.currency()));
                return Optional.empty();
            }
            units.countIn(product, deviationUnit);
        }
        Optional<Double> amount = units.inOwnUnit(product, demand.getValue(), quantities, Dimension.NONE);
        if (demand.isAbout() && deviationUnit == null) {
            deviationUnit = units.learnt(product);
        }
        Product.Demand.Kind kind = demand.isAbout()
                ? Product.Demand.Kind.ABOUT
                : demand.isExactly() ? Product.Demand.Kind.EXACTLY : Product.Demand.Kind.AT_LEAST;
        return amount.map(number -> dated(product, demand, kind, number));
    }
}
