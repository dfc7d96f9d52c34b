package org.kilotakt.solver.engine;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A linear relaxation that is solved again and again under other bounds, each time from a given basis. */
final class Simplex implements AutoCloseable {
    private static final long POLL_MILLIS = 10;
    private static final ScheduledExecutorService WATCH = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "simplex watch");
        thread.setDaemon(true);
        return thread;
    });

    private final HighsLibrary api = HighsLibrary.INSTANCE;
    private final Pointer highs = Highs.create();
    private final ReducedMatrix part;
    private final HighsLibrary.Event poll;
    private final Future<?> watching;
    private boolean closed;

    record Basis(int[] columns, int[] rows) {}

    /** @param value infinite if there is no solution; the columns are then 0 */
    record Answer(double value, double[] columns, double[] reducedCosts, Basis basis) {}

    Simplex(ReducedMatrix part, Stopwatch clock, BooleanSupplier stop) {
        this.part = part;
        Highs.check(api.setStringOptionValue(highs, "presolve", "off"));
        // Devex, since exact weights would be computed anew for each basis.
        Highs.check(api.setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", 1));
        part.passTo(highs, new int[part.columns + 1], part.offset);
        clock.spend(part.secondsToLoad());
        poll = (kind, message, facts, reply, user) -> {
            clock.spend(part.secondsPerIteration());
            reply.setInt(0, stop.getAsBoolean() ? 1 : 0);
        };
        Highs.check(api.setCallback(highs, poll, null));
        if (clock.countsWork()) {
            startPolling();
        }
        // A callback takes as long as an iteration, so under a time limit it is switched on only to stop.
        // Switching it on sets one flag, which another thread may do.
        watching = WATCH.scheduleWithFixedDelay(
                () -> {
                    if (!clock.countsWork() && stop.getAsBoolean()) {
                        startPolling();
                    }
                },
                POLL_MILLIS,
                POLL_MILLIS,
                TimeUnit.MILLISECONDS);
    }

    private synchronized void startPolling() {
        if (!closed) {
            Highs.check(api.startCallback(highs, HighsLibrary.ON_SIMPLEX_POLL));
        }
    }

    /** For a solve without a basis. */
    void presolve() {
        Highs.check(api.setStringOptionValue(highs, "presolve", "on"));
    }

    void limit(int column, double low, double high) {
        Highs.check(api.changeColBounds(highs, column, low, high));
    }

    /** Returns null if it was stopped, or HiGHS has given up. */
    @Nullable
    Answer solve(@Nullable Basis start) {
        if (start != null) {
            api.setBasis(highs, start.columns(), start.rows());
        }
        api.run(highs);
        Reference.reachabilityFence(poll);
        int status = api.getModelStatus(highs);
        double[] reducedCosts = new double[part.columns + 1];
        double[] columns = new double[part.columns + 1];
        if (status == HighsLibrary.INFEASIBLE) {
            return new Answer(Double.POSITIVE_INFINITY, columns, reducedCosts, new Basis(new int[0], new int[0]));
        } else if (status != HighsLibrary.OPTIMAL) {
            return null;
        }
        Basis basis = new Basis(new int[part.columns + 1], new int[part.rows + 1]);
        Highs.check(api.getSolution(highs, columns, reducedCosts, null, null));
        Highs.check(api.getBasis(highs, basis.columns(), basis.rows()));
        return new Answer(api.getObjectiveValue(highs), columns, reducedCosts, basis);
    }

    @Override
    public synchronized void close() {
        closed = true;
        watching.cancel(false);
        api.destroy(highs);
    }
}
