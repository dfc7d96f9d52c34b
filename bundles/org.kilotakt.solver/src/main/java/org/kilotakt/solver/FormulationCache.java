package org.kilotakt.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.formulation.Formulation;
import org.kilotakt.solver.formulation.Paths;
import org.kilotakt.solver.formulation.Sequencing;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;

/** The plan's formulation, built at its first use, and the solutions that it has had. */
final class FormulationCache {
    private final Plan plan;
    private final Supplier<Encoding> wanted;
    private final int seed;
    private final List<double[]> answers = new CopyOnWriteArrayList<>();
    private final Map<Portfolio, SolutionMapper> open = new ConcurrentHashMap<>();
    private @Nullable Encoding encoding;
    private @Nullable Formulation formulation;

    /** @param wanted the encoding to use, which changes when a prover declines a goal */
    FormulationCache(Plan plan, Supplier<Encoding> wanted, int seed) {
        this.plan = plan;
        this.wanted = wanted;
        this.seed = seed;
    }

    synchronized OptionalDouble stepOf(MeasureSum sum) {
        return formulation().program().stepOf(formulation().total(sum));
    }

    /** The portfolio's goal as a matrix, with the best of the earlier solutions that it allows. */
    SolutionMapper open(Portfolio portfolio) {
        remember(portfolio);
        SolutionMapper solutions =
                new SolutionMapper(portfolio, formulation(), () -> matrixFor(portfolio.goal()), seed);
        Matrix matrix = solutions.matrix();
        answers.stream()
                .map(matrix::settle)
                .filter(matrix::accepts)
                .min(Comparator.comparingDouble(matrix.objective()::valueIn))
                .ifPresent(solutions::offer);
        portfolio.proved(matrix.objective().low());
        open.put(portfolio, solutions);
        return solutions;
    }

    /** Keeps the best solution of a goal that has ended, or that gets a new matrix. */
    void remember(Portfolio portfolio) {
        Optional.ofNullable(open.remove(portfolio)).map(SolutionMapper::best).ifPresent(answers::add);
    }

    synchronized Formulation formulation() {
        if (formulation == null || encoding != wanted.get()) {
            encoding = wanted.get();
            answers.clear();
            open.clear();
            formulation = switch (encoding) {
                case INTERVALS -> new Sequencing(plan);
                case PATHS -> new Paths(plan);
                default -> new Timetable(plan);
            };
        }
        return formulation;
    }

    synchronized Matrix matrixFor(Goal goal) {
        Formulation used = formulation();
        Matrix matrix = used.minimize(goal.terms(), goal.limits(), plan.tariff().location());
        // Where stocks tie machines together, the redundant totals tell HiGHS little and slow its presolve.
        return matrix.variables().size() > Prover.SLOW_PRESOLVE
                        && !plan.usedUp().isEmpty()
                ? used.program().lean(matrix)
                : matrix;
    }
}
