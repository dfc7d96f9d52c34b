package org.kilotakt.generator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.VariableName;

/** Rows that are one and the same sum, moved along the slots. */
final class RowLoop {
    /** A group whose factors change more often than this within one row gets them from a series. */
    private static final int MOST_RUNS = 3;

    private static final int MOST_TRIED = 40;

    private final NamedProgram program;
    private final boolean equality;
    private final List<Term> terms = new ArrayList<>();

    /** What each row's sum is held against, by the row's slot. */
    private final NavigableMap<Integer, Double> bounds = new TreeMap<>();

    /**
     * A group's variables between two slots, counted from the row's; those that do not exist are skipped.
     *
     * @param even whether all that exist are in the row, and, if there can be several, with one factor
     * @param factors by the variable's slot
     */
    record Term(VariableGroup group, int from, int to, boolean even, NavigableMap<Integer, Double> factors) {}

    RowLoop(NamedProgram program, Linear sum, boolean equality) {
        this.program = program;
        this.equality = equality;
        int slot = program.slotOf(sum);
        byGroup(program, sum).forEach((group, factors) -> {
            List<Term> runs = runs(group, factors, slot);
            terms.addAll(
                    runs.size() <= MOST_RUNS
                            ? runs
                            : List.of(new Term(
                                    group,
                                    factors.firstKey() - slot,
                                    factors.lastKey() - slot,
                                    false,
                                    new TreeMap<>())));
        });
        if (!takes(sum, equality)) {
            throw new IllegalStateException("a row does not fit its own loop");
        }
    }

    /** Longer rows come first, so that those which the horizon's start cuts short join them. */
    static List<RowLoop> of(NamedProgram program, List<Constraint> rows) {
        List<RowLoop> loops = new ArrayList<>();
        Map<VariableGroup, Deque<RowLoop>> having = new HashMap<>();
        Map<RowLoop, Integer> firstRows = new HashMap<>();
        IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparing(index -> -rows.get(index).sum().size()))
                .forEach(index -> {
                    Linear sum = rows.get(index).sum();
                    boolean equality = rows.get(index).equality();
                    RowLoop loop = (sum.size() == 0
                                    ? Stream.<RowLoop>empty()
                                    : having
                                            .getOrDefault(
                                                    program.groupOf(sum.variable(sum.size() - 1)), new ArrayDeque<>())
                                            .stream())
                            .limit(MOST_TRIED)
                            .filter(each -> each.takes(sum, equality))
                            .findFirst()
                            .orElseGet(() -> {
                                RowLoop added = new RowLoop(program, sum, equality);
                                loops.add(added);
                                added.terms.stream()
                                        .map(Term::group)
                                        .distinct()
                                        .forEach(group -> having.computeIfAbsent(group, key -> new ArrayDeque<>())
                                                .addFirst(added));
                                return added;
                            });
                    firstRows.merge(loop, index, Math::min);
                });
        loops.sort(Comparator.comparing(firstRows::get));
        return loops;
    }

    boolean isEquality() {
        return equality;
    }

    List<Term> terms() {
        return terms;
    }

    NavigableMap<Integer, Double> bounds() {
        return bounds;
    }

    /** Adds the row if it is this loop's sum in a slot that has none yet. */
    private boolean takes(Linear sum, boolean isEquality) {
        int slot = program.slotOf(sum);
        if (isEquality != equality || bounds.containsKey(slot)) {
            return false;
        }
        Map<VariableGroup, NavigableMap<Integer, Double>> given = byGroup(program, sum);
        List<Runnable> entries = new ArrayList<>();
        int matched = 0;
        for (Term term : terms) {
            Map<Integer, Double> own = given.getOrDefault(term.group, Collections.emptyNavigableMap());
            for (int at : term.group.spansHorizon()
                    ? Set.of(VariableName.HORIZON)
                    : term.group
                            .members()
                            .subMap(slot + term.from, true, slot + term.to, true)
                            .keySet()) {
                double factor = own.getOrDefault(at, 0.0);
                if (!fits(term, at, factor)) {
                    return false;
                }
                matched += factor == 0 ? 0 : 1;
                entries.add(() -> term.factors.put(at, factor));
            }
        }
        if (matched < sum.size()) {
            return false;
        }
        entries.forEach(Runnable::run);
        bounds.put(slot, -sum.constant());
        return true;
    }

    private static boolean fits(Term term, int slot, double factor) {
        Double known = term.factors.get(slot);
        if (known != null || !term.even) {
            return known == null || known == factor;
        }
        double usual =
                term.factors.isEmpty() ? factor : term.factors.firstEntry().getValue();
        return factor != 0 && (term.from == term.to ? factor * usual > 0 : factor == usual);
    }

    private static List<Term> runs(VariableGroup group, NavigableMap<Integer, Double> factors, int slot) {
        List<Term> runs = new ArrayList<>();
        int from = factors.firstKey();
        for (Map.Entry<Integer, Double> entry : factors.entrySet()) {
            Map.Entry<Integer, Double> next = factors.higherEntry(entry.getKey());
            if (next == null
                    || !next.getValue().equals(entry.getValue())
                    || !next.getKey().equals(group.members().higherKey(entry.getKey()))) {
                runs.add(new Term(group, from - slot, entry.getKey() - slot, true, new TreeMap<>()));
                from = next == null ? from : next.getKey();
            }
        }
        return runs;
    }

    private static Map<VariableGroup, NavigableMap<Integer, Double>> byGroup(NamedProgram program, Linear sum) {
        Map<VariableGroup, NavigableMap<Integer, Double>> groups = new LinkedHashMap<>();
        IntStream.range(0, sum.size())
                .forEach(term -> groups.computeIfAbsent(program.groupOf(sum.variable(term)), key -> new TreeMap<>())
                        .put(program.slotOf(sum.variable(term)), sum.factor(term)));
        return groups;
    }
}
