package org.kilotakt.solver.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Tolerance;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;

/**
 * Solves a matrix that is mostly networks. Its {@link LagrangianRelaxation} gives a bound, and a reduced cost for each arc.
 * HiGHS then gets only the core, which is the arcs with the lowest reduced costs. What it proves there holds for all solutions
 * up to the lowest reduced cost that was left out. The core grows until that covers the best solution.
 */
public final class Decomposition {
    private static final int MOST_LINKING_ROWS = 300;
    private static final int FIRST_ARCS = 100;
    private static final int GROWTH = 3;

    /** A core that is not the last gets this long to find something. */
    private static final double FIRST_SECONDS = 1;

    private final EngineTask task;
    private final EngineListener listener;
    private final double step;
    private double best;
    private double @Nullable [] values;
    private double proven = Double.NEGATIVE_INFINITY;

    private Decomposition(EngineTask task, double known, EngineListener listener) {
        this.task = task;
        this.listener = listener;
        best = known;
        Matrix matrix = task.matrix();
        Linear objective = matrix.objective();
        boolean whole = IntStream.range(0, objective.size())
                .allMatch(
                        term -> matrix.variables().get(objective.variable(term)).isWhole());
        step = whole ? objective.commonFactor().orElse(0) : 0;
    }

    /**
     * The task has no start, and fixes only arcs.
     *
     * @param known only solutions below this are sought; may be infinite
     */
    public static void prove(EngineTask task, double known, EngineListener listener) {
        if (LagrangianRelaxation.linkingRowsOf(task.matrix()).size() > MOST_LINKING_ROWS) {
            Highs.prove(task, listener);
        } else {
            new Decomposition(task, known, listener).solve();
        }
    }

    private void solve() {
        double end = task.clock().seconds() + task.seconds();
        LagrangianRelaxation relaxation = new LagrangianRelaxation(task);
        prove(relaxation.solve(listener::shouldStop));
        if (isDone()) {
            return;
        }
        double[] reducedCosts = new double[task.matrix().variables().size()];
        double bound = relaxation.measure(reducedCosts);
        prove(bound);
        double[] sorted =
                Arrays.stream(reducedCosts).filter(Double::isFinite).sorted().toArray();
        double noise = Tolerance.around(bound) / 10;
        int arcs = (int) Arrays.stream(sorted)
                .filter(reducedCost -> reducedCost <= noise)
                .count();
        double seconds = FIRST_SECONDS;
        for (int more = FIRST_ARCS; !isDone(); more = Math.min(sorted.length, more * GROWTH), seconds *= 2) {
            double needed = best - bound - (isOnGrid(best) ? step - 2 * Tolerance.around(best) : 0);
            double reach = Math.max(0, Math.min(needed, sorted[Math.min(sorted.length - 1, arcs + more)])) + noise;
            BitSet outside = new BitSet();
            IntStream.range(0, reducedCosts.length)
                    .filter(variable -> !(reducedCosts[variable] <= reach))
                    .forEach(outside::set);
            double beyond = bound
                    + outside.stream()
                            .mapToDouble(variable -> reducedCosts[variable])
                            .min()
                            .orElse(Double.POSITIVE_INFINITY);
            boolean last = onGrid(beyond) >= best;
            solveCore(
                    outside,
                    beyond,
                    last
                            ? end - task.clock().seconds()
                            : Math.min(seconds, end - task.clock().seconds()),
                    last);
            if (last) {
                return;
            }
        }
    }

    /** @param beyond no solution with an arc outside is below this */
    private void solveCore(BitSet outside, double beyond, double seconds, boolean last) {
        double[] known = values;
        double[] start = known != null && outside.stream().allMatch(variable -> known[variable] == 0) ? known : null;
        EngineTask core = new EngineTask(task.matrix(), start, outside, task.clock(), seconds, task.gap(), task.seed());
        // A core without a solution is usual, and the next one contains it. So only the last verdict is checked.
        EngineListener own = EngineListener.of(
                this::found,
                inside -> {
                    if (last || inside < Double.POSITIVE_INFINITY) {
                        prove(Math.min(inside, beyond));
                    }
                },
                () -> isDone() || !last && best < Double.POSITIVE_INFINITY && proven >= beyond);
        if (last) {
            Highs.prove(core, own);
        } else {
            Highs.run(core, own);
        }
    }

    private void found(double[] raw) {
        Matrix matrix = task.matrix();
        double[] settled = matrix.settle(raw);
        double value = matrix.objective().valueIn(settled);
        if (value < best && matrix.accepts(settled)) {
            best = value;
            values = settled;
        }
        listener.found(raw);
    }

    private boolean isOnGrid(double value) {
        return step > 0
                && Math.abs(Math.IEEEremainder(value - task.matrix().objective().constant(), step)) < 1e-6 * step;
    }

    /** Rounded up to a value that the objective can take. */
    private double onGrid(double bound) {
        double constant = task.matrix().objective().constant();
        return step == 0 || Double.isInfinite(bound)
                ? bound
                : Math.max(bound, constant + step * Math.ceil((bound - constant - Tolerance.around(bound)) / step));
    }

    private void prove(double bound) {
        proven = Math.max(proven, onGrid(bound));
        listener.proved(Math.min(proven, best));
    }

    private boolean isDone() {
        return proven >= best || listener.shouldStop();
    }
}
