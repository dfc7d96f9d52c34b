package org.kilotakt.solver.engine;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.DoubleByReference;
import com.sun.jna.ptr.IntByReference;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Row;
import org.kilotakt.solver.program.Variable;

/** Branch and cut, on the calling thread. It takes any matrix without sequences. */
public final class Highs {
    private final HighsLibrary api = HighsLibrary.INSTANCE;
    private final Pointer highs = api.create();
    private final Attempt attempt;
    private final Watcher watcher;
    private final int columns;
    private boolean branches;
    private @Nullable RuntimeException failure;

    private Highs(Attempt attempt, Watcher watcher) {
        this.attempt = attempt;
        this.watcher = watcher;
        columns = attempt.matrix().variables().size();
    }

    public static void run(Attempt attempt, Watcher watcher) {
        Highs run = new Highs(attempt, watcher);
        try {
            run.configure();
            run.load();
            run.solve();
        } finally {
            run.api.destroy(run.highs);
        }
    }

    /** Loads the library, which takes a moment that is better spent before the plan is there. */
    public static void warmUp() {
        HighsLibrary.INSTANCE.destroy(HighsLibrary.INSTANCE.create());
    }

    private void configure() {
        check(api.setBoolOptionValue(highs, "output_flag", 0));
        check(api.setIntOptionValue(highs, "threads", 1));
        check(api.setIntOptionValue(highs, "random_seed", attempt.seed() & Integer.MAX_VALUE));
        check(api.setDoubleOptionValue(highs, "time_limit", Math.max(0.01, attempt.seconds())));
        check(api.setDoubleOptionValue(highs, "mip_rel_gap", attempt.gap()));
        // A binary that is off by the default of 1e-6 lets a large load slip past a threshold.
        check(api.setDoubleOptionValue(highs, "mip_feasibility_tolerance", 1e-7));
    }

    private void load() {
        Matrix matrix = attempt.matrix();
        double[] start = attempt.start();
        double[] low = new double[columns];
        double[] high = new double[columns];
        int[] integrality = new int[columns];
        for (int i = 0; i < columns; i++) {
            Variable variable = matrix.variables().get(i);
            boolean free = matrix.uses(i) && !attempt.fixed().get(i);
            low[i] = free || start == null ? variable.low() : start[i];
            high[i] = free ? variable.high() : low[i];
            integrality[i] = free && variable.kind() == Variable.Kind.INTEGER ? 1 : 0;
            branches |= integrality[i] == 1;
        }
        double[] costs = new double[columns];
        Linear objective = matrix.objective();
        IntStream.range(0, objective.size()).forEach(term -> costs[objective.variable(term)] = objective.factor(term));
        List<Row> rows = matrix.rows();
        int entries = rows.stream().mapToInt(row -> row.sum().size()).sum();
        // JNA refuses empty arrays.
        int[] starts = new int[rows.size() + 1];
        double[] rowLow = new double[rows.size() + 1];
        double[] rowHigh = new double[rows.size() + 1];
        int[] indices = new int[entries + 1];
        double[] factors = new double[entries + 1];
        for (int r = 0; r < rows.size(); r++) {
            Linear sum = rows.get(r).sum();
            rowHigh[r] = -sum.constant();
            rowLow[r] = rows.get(r).equality() ? rowHigh[r] : Double.NEGATIVE_INFINITY;
            starts[r + 1] = starts[r] + sum.size();
            for (int term = 0; term < sum.size(); term++) {
                indices[starts[r] + term] = sum.variable(term);
                factors[starts[r] + term] = sum.factor(term);
            }
        }
        check(api.passMip(
                highs,
                columns,
                rows.size(),
                entries,
                HighsLibrary.ROW_WISE,
                HighsLibrary.MINIMIZE,
                objective.constant(),
                costs,
                low,
                high,
                rowLow,
                rowHigh,
                starts,
                indices,
                factors,
                integrality));
        if (start != null && branches) {
            check(api.setSolution(highs, start, null, null, null));
        }
    }

    private void solve() {
        HighsLibrary.Event event = (kind, message, facts, reply, user) -> hear(kind, facts, reply);
        check(api.setCallback(highs, event, null));
        (branches
                        ? IntStream.of(HighsLibrary.ON_BETTER_SOLUTION, HighsLibrary.ON_MIP_POLL)
                        : IntStream.of(HighsLibrary.ON_SIMPLEX_POLL))
                .forEach(kind -> check(api.startCallback(highs, kind)));
        api.run(highs);
        java.lang.ref.Reference.reachabilityFence(event);
        if (failure != null) {
            throw failure;
        }
        IntByReference solution = new IntByReference();
        api.getIntInfoValue(highs, "primal_solution_status", solution);
        if (solution.getValue() == HighsLibrary.FEASIBLE_SOLUTION) {
            double[] values = new double[columns];
            check(api.getSolution(highs, values, null, null, null));
            watcher.found(values);
        }
        conclude(api.getModelStatus(highs));
    }

    private void conclude(int status) {
        if (status == HighsLibrary.INFEASIBLE || status == HighsLibrary.UNBOUNDED_OR_INFEASIBLE) {
            // Every variable has bounds, so nothing is unbounded.
            watcher.proved(Double.POSITIVE_INFINITY);
        } else if (status == HighsLibrary.OPTIMAL) {
            DoubleByReference bound = new DoubleByReference();
            check(api.getDoubleInfoValue(highs, branches ? "mip_dual_bound" : "objective_function_value", bound));
            watcher.proved(bound.getValue());
        } else if (status != HighsLibrary.TIME_LIMIT && status != HighsLibrary.INTERRUPTED) {
            throw new EngineException("HiGHS ended with model status " + status);
        }
    }

    /** An exception must not unwind through native frames. */
    private void hear(int kind, Pointer facts, Pointer reply) {
        try {
            if (kind == HighsLibrary.ON_BETTER_SOLUTION) {
                watcher.found(api.getCallbackDataOutItem(facts, "mip_solution").getDoubleArray(0, columns));
                return;
            }
            double bound = kind == HighsLibrary.ON_MIP_POLL
                    ? api.getCallbackDataOutItem(facts, "mip_dual_bound").getDouble(0)
                    : Double.NaN;
            if (Double.isFinite(bound)) {
                watcher.proved(bound);
            }
            reply.setInt(0, failure != null || watcher.shouldStop() ? 1 : 0);
        } catch (RuntimeException e) {
            failure = e;
        }
    }

    private static void check(int status) {
        if (status == HighsLibrary.ERROR) {
            throw new EngineException("HiGHS refused the program; its numbers may be too far apart");
        }
    }
}
