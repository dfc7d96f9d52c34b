package org.kilotakt.solver.engine;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.DoubleByReference;
import com.sun.jna.ptr.IntByReference;
import java.lang.ref.Reference;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Row;
import org.kilotakt.solver.program.Variable;

/** Branch and cut, on the calling thread. It takes any matrix without sequences. */
public final class Highs {
    /**
     * HiGHS seeks solutions that are better by its tolerance. Where a unit of the objective is a unit of a row, it finds one
     * that breaks the row by just that much, and then fails its own check. On another scale that does not happen.
     */
    private static final double OTHER_SCALE = 1.0 / 64;

    private final HighsLibrary api = HighsLibrary.INSTANCE;
    private final Pointer highs = api.create();
    private final Attempt attempt;
    private final Watcher watcher;
    private final int columns;
    private boolean branches;
    private double scale = 1;
    private boolean doubts;
    private boolean doubted;
    private @Nullable Integer failedWith;
    private boolean hasSolution;
    private @Nullable Long giveUpAt;
    private @Nullable RuntimeException failure;

    private Highs(Attempt attempt, Watcher watcher) {
        this.attempt = attempt;
        this.watcher = watcher;
        columns = attempt.matrix().variables().size();
    }

    /** For searches that prove nothing, and so lose nothing if HiGHS gives up. */
    public static void run(Attempt attempt, Watcher watcher) {
        new Highs(attempt, watcher).run(true);
    }

    /**
     * Like {@link #run}, for answers that count as proof. HiGHS's presolve now and then takes a program that has solutions
     * for infeasible, so that verdict gets a short second look without it.
     */
    public static void prove(Attempt attempt, Watcher watcher) {
        long begin = System.nanoTime();
        Highs first = new Highs(attempt, watcher);
        first.doubts = true;
        first.run(true);
        if (first.doubted || first.failedWith != null) {
            double spent = (System.nanoTime() - begin) / 1e9;
            Highs second = new Highs(attempt.within(attempt.seconds() - spent), watcher);
            second.hasSolution = attempt.start() != null || first.hasSolution;
            second.giveUpAt =
                    first.doubted ? Long.valueOf(System.nanoTime() + (long) (1e9 * Math.max(1, spent))) : null;
            second.scale = OTHER_SCALE;
            second.run(false);
            if (second.failedWith != null) {
                throw new EngineException("HiGHS ended with model status " + second.failedWith);
            }
            if (first.doubted && !second.hasSolution) {
                watcher.proved(Double.POSITIVE_INFINITY);
            }
        }
    }

    private void run(boolean presolve) {
        try {
            configure();
            check(api.setStringOptionValue(highs, "presolve", presolve ? "on" : "off"));
            load();
            solve();
        } finally {
            api.destroy(highs);
        }
    }

    /** Loads the library, which takes a moment that is better spent before the plan is there. */
    public static void warmUp() {
        HighsLibrary.INSTANCE.destroy(HighsLibrary.INSTANCE.create());
    }

    private void configure() {
        check(api.setBoolOptionValue(highs, "output_flag", 0));
        check(api.setIntOptionValue(highs, "threads", 1));
        // Strong branching takes most of the time on small plans; two samples of each variable serve as well as eight.
        check(api.setIntOptionValue(highs, "mip_pscost_minreliable", 2));
        check(api.setIntOptionValue(highs, "random_seed", attempt.seed() & Integer.MAX_VALUE));
        check(api.setDoubleOptionValue(highs, "time_limit", Math.max(0.01, attempt.seconds())));
        check(api.setDoubleOptionValue(highs, "mip_rel_gap", attempt.gap()));
        check(api.setDoubleOptionValue(highs, "mip_abs_gap", 1e-6 * scale));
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
            boolean fixed = start != null && attempt.fixed().get(i);
            boolean free = matrix.uses(i) && !fixed;
            low[i] = start != null && fixed ? start[i] : variable.low();
            high[i] = fixed ? low[i] : variable.high();
            integrality[i] = free && variable.kind() == Variable.Kind.INTEGER ? 1 : 0;
            branches |= integrality[i] == 1;
        }
        double[] costs = new double[columns];
        Linear objective = matrix.objective().times(scale);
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
                        ? IntStream.of(
                                HighsLibrary.ON_BETTER_SOLUTION,
                                HighsLibrary.ON_MIP_POLL,
                                HighsLibrary.ON_SOLUTION_WANTED)
                        : IntStream.of(HighsLibrary.ON_SIMPLEX_POLL))
                .forEach(kind -> check(api.startCallback(highs, kind)));
        api.run(highs);
        Reference.reachabilityFence(event);
        if (failure != null) {
            throw failure;
        }
        IntByReference solution = new IntByReference();
        api.getIntInfoValue(highs, "primal_solution_status", solution);
        if (solution.getValue() == HighsLibrary.FEASIBLE_SOLUTION) {
            double[] values = new double[columns];
            check(api.getSolution(highs, values, null, null, null));
            found(values);
        }
        conclude(api.getModelStatus(highs));
    }

    private void conclude(int status) {
        if (status == HighsLibrary.INFEASIBLE || status == HighsLibrary.UNBOUNDED_OR_INFEASIBLE) {
            // Every variable has bounds, so nothing is unbounded.
            doubted = doubts;
            if (!doubts) {
                watcher.proved(Double.POSITIVE_INFINITY);
            }
        } else if (status == HighsLibrary.OPTIMAL) {
            DoubleByReference bound = new DoubleByReference();
            check(api.getDoubleInfoValue(highs, branches ? "mip_dual_bound" : "objective_function_value", bound));
            // When presolve wrongly finds no solution, HiGHS calls the start optimal and has no bound.
            doubted = !Double.isFinite(bound.getValue());
            watcher.proved(bound.getValue() / scale);
        } else if (status != HighsLibrary.TIME_LIMIT && status != HighsLibrary.INTERRUPTED) {

            failedWith = status;
        }
    }

    private void found(double[] values) {
        hasSolution = true;
        watcher.found(values);
    }

    /** An exception must not unwind through native frames. */
    private void hear(int kind, Pointer facts, Pointer reply) {
        try {
            if (kind == HighsLibrary.ON_BETTER_SOLUTION) {
                found(api.getCallbackDataOutItem(facts, "mip_solution").getDoubleArray(0, columns));
                return;
            }
            if (kind == HighsLibrary.ON_SOLUTION_WANTED) {
                watcher.better(api.getCallbackDataOutItem(facts, "mip_primal_bound")
                                        .getDouble(0)
                                / scale)
                        .ifPresent(values -> hand(values, reply));
                return;
            }
            double bound = kind == HighsLibrary.ON_MIP_POLL
                    ? api.getCallbackDataOutItem(facts, "mip_dual_bound").getDouble(0)
                    : Double.NaN;
            if (Double.isFinite(bound)) {
                watcher.proved(bound / scale);
            }
            reply.setInt(
                    0,
                    failure != null
                                    || watcher.shouldStop()
                                    || giveUpAt != null && !hasSolution && System.nanoTime() - giveUpAt > 0
                            ? 1
                            : 0);
        } catch (RuntimeException e) {
            failure = e;
        }
    }

    /** HiGHS 1.12 takes the values, but then forgets that it has them unless the flag is set in the reply too. */
    private void hand(double[] values, Pointer reply) {
        if (api.setCallbackSolution(reply, columns, values) != HighsLibrary.ERROR) {
            reply.setInt(HighsLibrary.HAS_SOLUTION_OFFSET, 1);
        }
    }

    private static void check(int status) {
        if (status == HighsLibrary.ERROR) {
            throw new EngineException("HiGHS refused the program; its numbers may be too far apart");
        }
    }
}
