package org.kilotakt.solver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Joined;
import org.kilotakt.solver.engine.DynamicProgram;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Variable;
import org.kilotakt.solver.program.VariableName;

/**
 * Proves a goal with a {@link DynamicProgram}. Each stock and each total multiplies its states, so it begins without the
 * stocks that cost nothing and without the totals, and takes in those that its answer breaks.
 */
final class StateSearch {
    private static final Set<String> STOCK_RULES = Set.of("stock", "demand");
    private static final double SHARE_OF_TIME = 0.5;
    private static final double MOST_SECONDS = 30;

    private final Portfolio portfolio;
    private final SolutionMapper solutions;
    private final Matrix matrix;
    private final List<Constraint> taken = new ArrayList<>();
    private final Map<String, List<Constraint>> stocks = new LinkedHashMap<>();

    StateSearch(Portfolio portfolio, SolutionMapper solutions) {
        this.portfolio = portfolio;
        this.solutions = solutions;
        matrix = solutions.matrix();
        Set<String> priced = variablesOf(matrix.objective())
                .map(variable -> variable.name().origin().subject())
                .collect(Collectors.toSet());
        for (Constraint row : matrix.rows()) {
            String subject = row.origin().subject();
            if (row.sum().size() == 0
                    || variablesOf(row.sum())
                            .noneMatch(variable -> variable.name().slot() == VariableName.HORIZON)) {
                (STOCK_RULES.contains(row.origin().rule()) && !priced.contains(subject)
                                ? stocks.computeIfAbsent(subject, any -> new ArrayList<>())
                                : taken)
                        .add(row);
            }
        }
    }

    void run() {
        if (matrix.rows().stream().anyMatch(row -> row.sum().size() == 0 && !row.holdsIn(new double[0]))) {
            portfolio.proved(Double.POSITIVE_INFINITY);
            return;
        }
        for (boolean all = false; ; ) {
            DynamicProgram.Answer answer =
                    solve(program(all ? matrix.rows() : taken)).orElse(null);
            if (answer == null) {
                return;
            }
            portfolio.proved(answer.value());
            if (Double.isInfinite(answer.value())) {
                return;
            }
            if (all || !takeInBroken(answer.values())) {
                solve(program(matrix.rows()).fixedAt(answer.values()))
                        .filter(complete -> Double.isFinite(complete.value()))
                        .ifPresent(complete -> solutions.found(complete.values()));
                if (all || portfolio.shouldStop()) {
                    return;
                }
                all = true;
            }
        }
    }

    /** Takes in the first stock that these values break, since keeping to it may mend the others. Returns whether there is one. */
    private boolean takeInBroken(double[] values) {
        Optional<String> broken = stocks.keySet().stream()
                .sorted(Comparator.comparing(
                        product -> -requireNonNull(stocks.get(product)).size()))
                .filter(product -> solve(program(Joined.lists(taken, requireNonNull(stocks.get(product))))
                                .fixedAt(values))
                        .filter(kept -> Double.isFinite(kept.value()))
                        .isEmpty())
                .findFirst();
        broken.map(stocks::remove).ifPresent(taken::addAll);
        return broken.isPresent();
    }

    private DynamicProgram program(List<Constraint> rows) {
        return new DynamicProgram(matrix, rows, portfolio.clock());
    }

    private Optional<DynamicProgram.Answer> solve(DynamicProgram program) {
        return program.solve(
                Math.min(MOST_SECONDS, SHARE_OF_TIME * portfolio.secondsLeft()),
                portfolio.clock(),
                portfolio::shouldStop);
    }

    private Stream<Variable> variablesOf(Linear sum) {
        return sum.variables().mapToObj(matrix.variables()::get);
    }
}
