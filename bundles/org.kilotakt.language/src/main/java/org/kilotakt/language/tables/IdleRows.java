package org.kilotakt.language.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.plan.Binary;
import org.kilotakt.language.plan.ChangeoverRule;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.DemandClause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FamilyDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Spelling;
import org.kilotakt.series.SeriesException;

/** Finds the clauses of a template for which a row has no work: nothing to make, no time to take, or no changeover. */
final class IdleRows {
    private final DeclarationIndex declarations;
    private final Units units;
    private final Map<EObject, Optional<String>> headers = new HashMap<>();
    private final Map<String, Boolean> notInPlan = new HashMap<>();

    private final Map<List<String>, List<String>> unnamed = new HashMap<>();

    IdleRows(DeclarationIndex declarations, Units units) {
        this.declarations = declarations;
        this.units = units;
    }

    /** Why the row leaves the clause out; empty if it does not. */
    Optional<String> reason(EObject clause, RecordRow row) {
        if (clause instanceof OrderClause order && isUsedUp(order.getAmount(), row)
                || clause instanceof DemandClause demand
                        && demand.getValue() instanceof Binary
                        && valueOf(demand.getValue(), row) < 0) {
            return Optional.of("nothing to make");
        }
        return Optional.of("an operation that takes no time")
                .filter(any -> clause instanceof OperationClause operation
                        && operation.getWays().stream()
                                .allMatch(way -> valueOf(way.getDuration(), row) == 0
                                        && (way.getFixed() == null
                                                || valueOf(way.getFixed(), row) == 0
                                                || headerOf(way.getFixed())
                                                        .map(row::cell)
                                                        .filter(String::isEmpty)
                                                        .isPresent())));
    }

    /** More may have been delivered than was ordered, but a quantity below 0 is a fault. */
    private boolean isUsedUp(Expression amount, RecordRow row) {
        double value = valueOf(amount, row);
        return value == 0 || value < 0 && amount instanceof Binary;
    }

    /** NaN for anything but a cell, or a difference of two in one unit. */
    private double valueOf(Expression amount, RecordRow row) {
        if (amount instanceof Binary difference
                && difference.getOperator().equals("-")
                && difference.getLeft() instanceof Quantity left
                && difference.getRight() instanceof Quantity right
                && units.spelt(left).equals(units.spelt(right))) {
            return valueOf(left, row) - valueOf(right, row);
        }
        String header = headerOf(amount).orElse(null);
        try {
            return header != null && amount instanceof Quantity quantity
                    ? row.records()
                            .number(row.index(), header, units.spelt(quantity))
                            .orElse(Double.NaN)
                    : Double.NaN;
        } catch (SeriesException e) {
            // Filling the cell in reports it.
            return Double.NaN;
        }
    }

    private Optional<String> headerOf(EObject element) {
        return headers.computeIfAbsent(
                element, key -> CellPlaceholder.in(key).stream().findFirst().map(CellPlaceholder::header));
    }

    /**
     * Whether the row is on a matrix's diagonal, or names a product that the plan lacks. A name that is spelt nearly like
     * a product without a row is taken for a mistake, so its row stays and is reported.
     *
     * @param sides the headers of 'from' and 'to'
     */
    boolean hasNoPair(ChangeoverRule rule, List<String> sides, RecordRow row, List<RecordRow> all) {
        List<String> names = Stream.concat(
                        sides.stream().map(row::cell),
                        sides.size() == 1
                                ? Stream.concat(rule.getFrom().stream(), rule.getTo().stream())
                                        .filter(goods -> !goods.eIsProxy())
                                        .map(Goods::getName)
                                : Stream.empty())
                .toList();
        EClass kind = PlanPackage.eINSTANCE.getGoods();
        return names.size() == 2
                        && names.get(0).equals(names.get(1))
                        && declarations.lookUp(kind, names.get(0)) instanceof Goods same
                        && !(same instanceof FamilyDecl)
                || names.stream()
                        .anyMatch(name -> notInPlan.computeIfAbsent(
                                name,
                                key -> !name.isEmpty()
                                        && !name.matches(".*[,;|].*")
                                        && !declarations.has(kind, Labels.normal(name))
                                        && Spelling.closest(name, unnamed(sides, all))
                                                .isEmpty()));
    }

    private List<String> unnamed(List<String> sides, List<RecordRow> all) {
        return unnamed.computeIfAbsent(sides, key -> {
            Set<Declaration> named = all.stream()
                    .flatMap(row -> sides.stream().map(row::cell))
                    .distinct()
                    .map(name -> declarations.lookUp(PlanPackage.eINSTANCE.getGoods(), Labels.normal(name)))
                    .collect(Collectors.toSet());
            return declarations
                    .all(PlanPackage.eINSTANCE.getGoods())
                    .filter(goods -> !named.contains(goods))
                    .map(Labels::of)
                    .toList();
        });
    }
}
