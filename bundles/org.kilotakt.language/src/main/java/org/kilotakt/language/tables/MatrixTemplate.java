package org.kilotakt.language.tables;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.ChangeoverRule;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.MatrixRows;
import org.kilotakt.language.syntax.Place;

/**
 * A template that only gives a changeover from one cell to another. A full matrix has too many rows to copy it for each,
 * but few different times and costs. So only a row with a new time or cost is copied, and checked like any other.
 */
final class MatrixTemplate {
    private final DeclarationIndex declarations;
    private final Place written;
    private final String from;
    private final String to;
    private final Shared durations;
    private final Shared costs;
    private final Map<String, List<Goods>> goods = new HashMap<>();
    private final Set<Workplace> begun = new HashSet<>();

    /** The copies of an expression, by the cells that they were filled from. */
    private record Shared(List<String> headers, boolean given, Map<String, Expression> copies) {
        static Shared of(@Nullable Expression written) {
            return new Shared(
                    written == null
                            ? List.of()
                            : CellPlaceholder.under(written).stream()
                                    .map(CellPlaceholder::header)
                                    .toList(),
                    written != null,
                    new HashMap<>());
        }

        String keyOf(RecordRow row) {
            return headers.size() == 1
                    ? row.cell(headers.get(0))
                    : String.join("\n", headers.stream().map(row::cell).toList());
        }
    }

    private MatrixTemplate(ChangeoverRule rule, List<CellPlaceholder> sides, DeclarationIndex declarations) {
        this.declarations = declarations;
        written = Place.of(rule);
        int first = sides.get(0).feature() == PlanPackage.eINSTANCE.getChangeoverRule_From() ? 0 : 1;
        from = sides.get(first).header();
        to = sides.get(1 - first).header();
        durations = Shared.of(rule.getDuration());
        costs = Shared.of(rule.getCost());
    }

    static boolean fits(Declaration template) {
        return ruleOf(template).isPresent();
    }

    static Optional<MatrixTemplate> of(Declaration template, DeclarationIndex declarations) {
        return ruleOf(template).map(rule -> new MatrixTemplate(rule, CellPlaceholder.in(rule), declarations));
    }

    /** The headers for 'from', for 'to' and for its one value. They may stand for the side, the top and the cells of a grid. */
    static Optional<List<String>> gridOf(Declaration template) {
        List<CellPlaceholder> placeholders = CellPlaceholder.under(template);
        return ruleOf(template)
                .filter(rule -> placeholders.size() == 3)
                .map(rule -> placeholders.stream()
                        .sorted(Comparator.comparingInt(
                                placeholder -> placeholder.place().offset()))
                        .map(CellPlaceholder::header)
                        .toList());
    }

    private static Optional<ChangeoverRule> ruleOf(Declaration template) {
        return template instanceof Workplace machine
                        && !(machine instanceof MachineDecl
                                && machine.eIsSet(PlanPackage.eINSTANCE.getMachineDecl_Type()))
                        && machine.getMembers().size() == 1
                        && machine.getMembers().get(0) instanceof ChangeoverRule rule
                        && !rule.isNever()
                        && !rule.isBothWays()
                        && rule.getFrom().size() == 1
                        && rule.getTo().size() == 1
                        && CellPlaceholder.in(rule).size() == 2
                ? Optional.of(rule)
                : Optional.empty();
    }

    /** Returns false if the row must be copied. */
    boolean add(Workplace machine, RecordRow row) {
        Expression duration = durations.copies.get(durations.keyOf(row));
        Expression cost = costs.copies.get(costs.keyOf(row));
        List<Goods> leaves = named(row.cell(from));
        List<Goods> reaches = named(row.cell(to));
        // A machine's first row is copied, so that its syntax shows that it has changeovers.
        if (durations.given && duration == null
                || costs.given && cost == null
                || leaves.isEmpty()
                || reaches.isEmpty()
                || !begun.contains(machine)) {
            return false;
        }
        MatrixRows.add(machine, new MatrixRows.Row(leaves, reaches, duration, cost, written, row));
        return true;
    }

    /** Later rows may share its values. */
    void copied(Workplace machine, ChangeoverRule copy, RecordRow row) {
        begun.add(machine);
        Optional.ofNullable(copy.getDuration())
                .ifPresent(value -> durations.copies.putIfAbsent(durations.keyOf(row), value));
        Optional.ofNullable(copy.getCost()).ifPresent(value -> costs.copies.putIfAbsent(costs.keyOf(row), value));
    }

    /** Empty unless the cell is one known name. */
    private List<Goods> named(String cell) {
        return goods.computeIfAbsent(
                cell,
                key -> Stream.ofNullable(declarations.lookUp(PlanPackage.eINSTANCE.getGoods(), Labels.normal(cell)))
                        .map(Goods.class::cast)
                        .toList());
    }
}
