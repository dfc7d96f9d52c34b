package org.kilotakt.solver;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Tolerance;
import org.kilotakt.solver.engine.Decomposition;
import org.kilotakt.solver.engine.EngineListener;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.formulation.Paths;
import org.kilotakt.solver.program.Matrix;

/** Proves goals on {@link Paths}. A limit on the makespan closes arcs, and the least makespan is found by halving. */
final class PathProver {
    private final Plan plan;
    private final FormulationCache formulations;
    private final int seed;

    PathProver(Plan plan, FormulationCache formulations, int seed) {
        this.plan = plan;
        this.formulations = formulations;
        this.seed = seed;
    }

    /** @param sharing lets other methods have their turns */
    void prove(Portfolio portfolio, UnaryOperator<EngineListener> sharing) {
        Goal goal = portfolio.goal();
        Map<Boolean, List<MeasureSum>> limits = goal.limits().stream()
                .collect(Collectors.partitioningBy(
                        limit -> limit.factorOfOnly(Measure.MAKESPAN) > 0 && limit.constant() <= 0));
        int slots = limits.getOrDefault(true, List.of()).stream()
                .mapToInt(plan::slotsWithin)
                .min()
                .orElse(plan.slots());
        List<MeasureSum> others = limits.getOrDefault(false, List.of());
        if (goal.terms().size() == 1 && goal.terms().get(0).factorOfOnly(Measure.MAKESPAN) > 0) {
            shorten(portfolio, others, slots, sharing);
            return;
        }
        Matrix matrix = formulations.matrixFor(new Goal(goal.terms(), others));
        Decomposition.prove(
                task(portfolio, matrix, slots),
                portfolio.value(),
                sharing.apply(new SolutionMapper(portfolio, formulations.formulation(), () -> matrix, seed)));
    }

    /**
     * Bisects the makespan. Each try needs only some schedule, but minimizes a limit or the cost, since reduced costs
     * then keep the core of arcs small.
     */
    private void shorten(
            Portfolio portfolio, List<MeasureSum> limits, int most, UnaryOperator<EngineListener> sharing) {
        MeasureSum guide = limits.isEmpty() ? MeasureSum.of(Measure.TOTAL_COST) : limits.get(0);
        Matrix matrix = formulations.matrixFor(
                new Goal(List.of(guide), limits.stream().skip(1).toList()));
        DoubleUnaryOperator valueOf =
                slots -> portfolio.goal().valueFor(Map.of(Measure.MAKESPAN, slots * plan.slotHours()));
        IntPredicate isReached = slots -> !Tolerance.exceeds(portfolio.value(), valueOf.applyAsDouble(slots));
        double hopeless = limits.isEmpty() ? Double.POSITIVE_INFINITY : Tolerance.around(guide.constant()) / 1000;
        int tooFew = -1;
        portfolio.proved(valueOf.applyAsDouble(0));
        for (boolean first = true; !portfolio.shouldStop(); first = false) {
            int enough =
                    IntStream.rangeClosed(0, most).filter(isReached).findFirst().orElse(most + 1);
            // Under a limit, the schedule of the stage before is often the shortest already.
            int slots = first && !limits.isEmpty() ? enough - 1 : (tooFew + enough) / 2;
            double[] bound = {Double.NEGATIVE_INFINITY};
            Decomposition.prove(
                    task(portfolio, matrix, slots),
                    hopeless,
                    sharing.apply(EngineListener.of(
                            raw -> {
                                double[] values = matrix.settle(raw);
                                if (matrix.accepts(values) && matrix.objective().valueIn(values) < hopeless) {
                                    portfolio.offer(Candidate.of(formulations.formulation(), values));
                                }
                            },
                            proven -> bound[0] = Math.max(bound[0], proven),
                            () -> portfolio.shouldStop() || isReached.test(slots))));
            if (!isReached.test(slots)) {
                if (bound[0] < hopeless) {
                    return;
                }
                tooFew = slots;
                portfolio.proved(slots == most ? Double.POSITIVE_INFINITY : valueOf.applyAsDouble(slots + 1));
            }
        }
    }

    private EngineTask task(Portfolio portfolio, Matrix matrix, int slots) {
        return new EngineTask(
                matrix,
                null,
                ((Paths) formulations.formulation()).workAfter(slots),
                portfolio.clock(),
                portfolio.secondsLeft(),
                portfolio.engineGap(),
                seed);
    }
}
