package org.kilotakt.solver.engine;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.IntervalTask;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Variable;

/** Constraint programming with learning. It takes only a matrix that {@link Matrix#isWhole is whole}. */
public final class CpSat {
    private static final long POLL_MILLIS = 10;

    /** Of CP-SAT's own count of work. */
    private static final double SECONDS_PER_UNIT = 2;

    private final CpModel model = new CpModel();
    private final Matrix matrix;
    private final List<IntVar> variables = new ArrayList<>();

    private CpSat(EngineTask task) {
        matrix = task.matrix();
        double[] start = task.start();
        for (int i = 0; i < matrix.variables().size(); i++) {
            Variable variable = matrix.variables().get(i);
            long low = Math.round(variable.low());
            long high = matrix.uses(i) ? Math.round(variable.high()) : low;
            variables.add(low == 0 && high == 1 ? model.newBoolVar("") : model.newIntVar(low, high, ""));
            if (start != null && matrix.uses(i)) {
                model.addHint(variables.get(i), Math.round(start[i]));
            }
        }
        matrix.rows().forEach(this::add);
        matrix.sequences()
                .forEach(tasks ->
                        model.addNoOverlap(tasks.stream().map(this::interval).toList()));
        Linear objective = matrix.objective();
        model.minimize(new DoubleLinearExpr(
                termsOf(objective),
                IntStream.range(0, objective.size())
                        .mapToDouble(objective::factor)
                        .toArray(),
                objective.constant()));
    }

    public static void run(EngineTask task, int threads, EngineListener listener) {
        NativeLibraries.loadOrTools();
        new CpSat(task).solve(task, threads, listener);
    }

    private void solve(EngineTask task, int threads, EngineListener listener) {
        boolean counts = task.clock().countsWork();
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setMaxTimeInSeconds(counts ? Double.POSITIVE_INFINITY : Math.max(0.01, task.seconds()))
                .setMaxDeterministicTime(
                        counts ? Math.max(0.01, task.seconds()) / SECONDS_PER_UNIT : Double.POSITIVE_INFINITY)
                .setRandomSeed(task.seed() & Integer.MAX_VALUE)
                .setNumWorkers(threads)
                .setCatchSigintSignal(false)
                .setAbsoluteGapLimit(0)
                .setMipWantedPrecision(1e-9);
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        // Its callback for bounds aborts the process when it is called on a Java thread, so bounds come with solutions.
        // Rows are only a part of a model with sequences; without any, they are all that it has to reason with.
        // A single worker on sequences proves sooner without them.
        solver.getParameters().setLinearizationLevel(matrix.sequences().isEmpty() ? 2 : threads > 1 ? 1 : 0);
        CpSolverSolutionCallback callback = new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                guard(
                        () -> {
                            listener.found(
                                    variables.stream().mapToDouble(this::value).toArray());
                            listener.proved(bestObjectiveBound());
                        },
                        failure);
            }
        };
        // It has no polling callback, so it is stopped from outside.
        ScheduledExecutorService poll = Executors.newSingleThreadScheduledExecutor();
        poll.scheduleWithFixedDelay(
                () -> {
                    if (failure.get() != null || !counts && listener.shouldStop()) {
                        solver.stopSearch();
                    }
                },
                POLL_MILLIS,
                POLL_MILLIS,
                TimeUnit.MILLISECONDS);
        CpSolverStatus status;
        try {
            status = solver.solve(model, callback);
        } finally {
            poll.shutdownNow();
        }
        if (failure.get() != null) {
            throw failure.get();
        }
        conclude(status, solver, listener);
        task.clock().spend(0.01 + SECONDS_PER_UNIT * solver.response().getDeterministicTime());
    }

    private void conclude(CpSolverStatus status, CpSolver solver, EngineListener listener) {
        switch (status) {
            case OPTIMAL, FEASIBLE -> {
                listener.found(variables.stream().mapToDouble(solver::value).toArray());
                listener.proved(solver.bestObjectiveBound());
            }
            case INFEASIBLE -> listener.proved(Double.POSITIVE_INFINITY);
            case MODEL_INVALID -> throw new EngineException("CP-SAT refused the program: " + solver.getSolutionInfo());
            default -> {}
        }
    }

    /** An exception must not unwind through native frames. */
    private static void guard(Runnable report, AtomicReference<RuntimeException> failure) {
        try {
            report.run();
        } catch (RuntimeException e) {
            failure.set(e);
        }
    }

    private void add(Constraint row) {
        Linear sum = row.sum();
        double step = sum.commonFactor().orElse(1);
        LinearExpr left = LinearExpr.weightedSum(
                termsOf(sum),
                IntStream.range(0, sum.size())
                        .mapToLong(term -> Math.round(sum.factor(term) / step))
                        .toArray());
        double right = -sum.constant() / step;
        double noise = (1e-7 + 1e-9 * Math.abs(sum.constant())) / step;
        model.addLessOrEqual(left, (long) Math.floor(right + noise));
        if (row.equality()) {
            model.addGreaterOrEqual(left, (long) Math.ceil(right - noise));
        }
    }

    private IntervalVar interval(IntervalTask task) {
        LinearArgument start = task.start().size() == 0
                ? LinearExpr.constant(Math.round(task.start().constant()))
                : termsOf(task.start())[0];
        return task.present().size() == 0
                ? model.newFixedSizeIntervalVar(start, task.length(), "")
                : model.newOptionalFixedSizeIntervalVar(start, task.length(), (Literal) termsOf(task.present())[0], "");
    }

    private IntVar[] termsOf(Linear sum) {
        return IntStream.range(0, sum.size())
                .mapToObj(term -> variables.get(sum.variable(term)))
                .toArray(IntVar[]::new);
    }
}
