package org.kilotakt.solver.engine;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.DoubleByReference;
import com.sun.jna.ptr.IntByReference;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Branch and cut, on the calling thread. It takes any matrix without sequences. */
public final class Highs {
    /**
     * HiGHS seeks solutions that are better by its tolerance. Where a unit of the objective is a unit of a row, it finds one
     * that breaks the row by just that much, and then fails its own check. On another scale that does not happen.
     */
    private static final double OTHER_SCALE = 1.0 / 64;

    /** What starting HiGHS and one of its callbacks count for under a work limit, in seconds. */
    private static final double STARTING = 5e-3;

    private static final double POLLING = 1e-4;

    private final HighsLibrary api = HighsLibrary.INSTANCE;
    private final Pointer highs = create();
    private final EngineTask task;
    private final EngineListener listener;
    private final Stopwatch clock;
    private final double end;
    private final double scale;
    private final ReducedMatrix part;
    private final boolean branches;
    private long iterations;
    private boolean checksInfeasibility;
    private boolean seemsInfeasible;
    private @Nullable Integer failedWith;
    private boolean hasSolution;
    private double giveUpAt = Double.POSITIVE_INFINITY;
    private @Nullable RuntimeException failure;

    private Highs(EngineTask task, EngineListener listener, double scale) {
        this.task = task;
        this.listener = listener;
        this.scale = scale;
        clock = task.clock();
        end = clock.seconds() + task.seconds();
        part = new ReducedMatrix(task, scale);
        branches = part.branches();
    }

    /** For searches that prove nothing, and so lose nothing if HiGHS gives up. */
    public static void run(EngineTask task, EngineListener listener) {
        new Highs(task, listener, 1).run(true);
    }

    /** Like {@link #run}, for one of very many small programs. The heuristics that solve programs of their own would take a third of its time. */
    static void runSmall(EngineTask task, EngineListener listener) {
        Highs small = new Highs(task, listener, 1);
        Stream.of("feasibility_jump", "rens", "rins", "root_reduced_cost").forEach(small::switchOff);
        small.run(true);
    }

    private void switchOff(String heuristic) {
        check(api.setBoolOptionValue(highs, "mip_heuristic_run_" + heuristic, 0));
    }

    /**
     * Like {@link #run}, for answers that count as proof. HiGHS's presolve now and then takes a program that has solutions
     * for infeasible, so that verdict is checked by a short second run without it.
     */
    public static void prove(EngineTask task, EngineListener listener) {
        prove(task, listener, Map.of());
    }

    /** @param options for the first run only, with which a test can make HiGHS give up */
    static void prove(EngineTask task, EngineListener listener, Map<String, Integer> options) {
        double begin = task.clock().seconds();
        Highs first = new Highs(task, listener, 1);
        options.forEach((name, value) -> check(first.api.setIntOptionValue(first.highs, name, value)));
        first.checksInfeasibility = true;
        first.run(true);
        if (first.seemsInfeasible || first.failedWith != null) {
            double spent = task.clock().seconds() - begin;
            Highs second = new Highs(task.within(task.seconds() - spent), listener, OTHER_SCALE);
            second.hasSolution = task.start() != null || first.hasSolution;
            second.giveUpAt = first.seemsInfeasible ? begin + spent + Math.max(1, spent) : Double.POSITIVE_INFINITY;
            second.run(false);
            if (second.failedWith != null) {
                throw failure(second.failedWith);
            }
            if (first.seemsInfeasible && !second.hasSolution) {
                listener.proved(Double.POSITIVE_INFINITY);
            }
        }
    }

    static EngineException failure(int status) {
        return new EngineException(
                status == HighsLibrary.MEMORY_LIMIT
                        ? "HiGHS ran out of memory; a longer step or a shorter horizon makes the plan smaller"
                        : "HiGHS ended with model status " + status);
    }

    private void run(boolean presolve) {
        try {
            clock.spend(STARTING + part.secondsToLoad());
            if (part.contradicts) {
                listener.proved(Double.POSITIVE_INFINITY);
            } else if (part.columns == 0) {
                found(new double[0]);
                listener.proved(valueOf(0));
            } else {
                configure();
                check(api.setStringOptionValue(highs, "presolve", presolve ? "on" : "off"));
                load();
                solve();
            }
        } finally {
            api.destroy(highs);
        }
    }

    /** Loads the library, which takes a moment that is better spent before the plan is there. */
    public static void warmUp() {
        HighsLibrary.INSTANCE.destroy(HighsLibrary.INSTANCE.create());
    }

    private void configure() {
        // Strong branching takes most of the time on small plans; two samples of each variable serve as well as eight.
        check(api.setIntOptionValue(highs, "mip_pscost_minreliable", 2));

        check(api.setIntOptionValue(highs, "random_seed", task.seed() & Integer.MAX_VALUE));
        check(api.setDoubleOptionValue(
                highs, "time_limit", clock.countsWork() ? Double.POSITIVE_INFINITY : Math.max(0.01, task.seconds())));
        if (!task.matrix().networks().isEmpty()) {
            // It changes one variable at a time, which breaks any path.
            switchOff("feasibility_jump");
        }
        // Without the offset, HiGHS would take the gap on another value.
        check(api.setDoubleOptionValue(highs, "mip_rel_gap", part.offset == 0 ? task.gap() : 0));
        check(api.setDoubleOptionValue(highs, "mip_abs_gap", 1e-6 * scale));
        // A binary that is off by the default of 1e-6 lets a large load slip past a threshold.
        check(api.setDoubleOptionValue(highs, "mip_feasibility_tolerance", 1e-7));
    }

    private void load() {
        // No offset: HiGHS 1.12 compares a solution that it is handed, with the offset, against a bound without.
        part.passTo(highs, part.integrality, 0);
        double[] start = task.start();
        if (start != null && branches) {
            check(api.setSolution(highs, part.shrink(start), null, null, null));
        }
    }

    private void solve() {
        HighsLibrary.Event event = (kind, message, facts, reply, user) -> onCallback(kind, facts, reply);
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
            double[] values = new double[part.columns];
            check(api.getSolution(highs, values, null, null, null));
            found(values);
        }
        conclude(api.getModelStatus(highs));
    }

    private void conclude(int status) {
        if (status == HighsLibrary.INFEASIBLE || status == HighsLibrary.UNBOUNDED_OR_INFEASIBLE) {
            // Every variable has bounds, so nothing is unbounded.
            seemsInfeasible = checksInfeasibility;
            if (!checksInfeasibility) {
                listener.proved(Double.POSITIVE_INFINITY);
            }
        } else if (status == HighsLibrary.OPTIMAL) {
            DoubleByReference bound = new DoubleByReference();
            check(api.getDoubleInfoValue(highs, branches ? "mip_dual_bound" : "objective_function_value", bound));
            // When presolve wrongly finds no solution, HiGHS calls the start optimal and has no bound.
            seemsInfeasible = !Double.isFinite(bound.getValue());
            listener.proved(valueOf(bound.getValue()));
        } else if (status != HighsLibrary.TIME_LIMIT && status != HighsLibrary.INTERRUPTED) {
            failedWith = status;
        }
    }

    private void found(double[] values) {
        hasSolution = true;
        listener.found(part.expand(values));
    }

    /** An exception must not unwind through native frames. */
    private void onCallback(int kind, Pointer facts, Pointer reply) {
        try {
            if (kind == HighsLibrary.ON_BETTER_SOLUTION) {
                found(api.getCallbackDataOutItem(facts, "mip_solution").getDoubleArray(0, part.columns));
                return;
            }
            if (kind == HighsLibrary.ON_SOLUTION_WANTED) {
                listener.better(best(facts)).ifPresent(values -> passSolution(part.shrink(values), reply));
                return;
            }
            double bound = kind == HighsLibrary.ON_MIP_POLL
                    ? api.getCallbackDataOutItem(facts, "mip_dual_bound").getDouble(0)
                    : Double.NaN;
            boolean closed = false;
            if (Double.isFinite(bound)) {
                listener.proved(valueOf(bound));
                double best = best(facts);
                closed = part.offset != 0
                        && Double.isFinite(best)
                        && best - valueOf(bound) < task.gap() * Math.abs(best);
            }
            long done = kind == HighsLibrary.ON_MIP_POLL
                    ? api.getCallbackDataOutItem(facts, "mip_total_lp_iterations")
                            .getLong(0)
                    : iterations + 1;
            clock.spend((branches ? POLLING : 0) + Math.max(0, done - iterations) * part.secondsPerIteration());
            iterations = done;
            reply.setInt(
                    0,
                    failure != null
                                    || closed
                                    || listener.shouldStop()
                                    || clock.seconds() > (hasSolution ? end : Math.min(end, giveUpAt))
                            ? 1
                            : 0);
        } catch (RuntimeException e) {
            failure = e;
        }
    }

    private double best(Pointer facts) {
        return valueOf(api.getCallbackDataOutItem(facts, "mip_primal_bound").getDouble(0));
    }

    /** From HiGHS's objective to the task's. */
    private double valueOf(double objective) {
        return (objective + part.offset) / scale;
    }

    /** HiGHS 1.12 takes the values, but then forgets that it has them unless the flag is set in the reply too. */
    private void passSolution(double[] values, Pointer reply) {
        if (api.setCallbackSolution(reply, part.columns, values) != HighsLibrary.ERROR) {
            reply.setInt(HighsLibrary.HAS_SOLUTION_OFFSET, 1);
        }
    }

    /** An instance that prints nothing and starts no threads. The caller must destroy it. */
    static Pointer create() {
        Pointer highs = HighsLibrary.INSTANCE.create();
        check(HighsLibrary.INSTANCE.setBoolOptionValue(highs, "output_flag", 0));
        check(HighsLibrary.INSTANCE.setIntOptionValue(highs, "threads", 1));
        return highs;
    }

    static void check(int status) {
        if (status == HighsLibrary.ERROR) {
            throw new EngineException("HiGHS refused the program; its numbers may be too far apart");
        }
    }
}
