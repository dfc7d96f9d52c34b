package org.kilotakt.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Stage;
import org.kilotakt.solver.engine.EngineException;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.solver.sequence.SearchHost;

/** Lets several methods work on one goal at once. It keeps the best schedule and the best bound of them all. */
final class Portfolio implements SearchHost {
    private static final long POLL_MILLIS = 20;

    /** An engine that has not stopped by then is left behind; the process that it runs in ends soon enough. */
    private static final long GRACE_MILLIS = 200;

    /** The true optimum often follows a moment after the gap has closed, so the search goes on for up to this long. */
    private static final double MOST_LINGER_SECONDS = 1;

    /** The pause after a call of the listener is so many times as long as the call took. */
    private static final int PAUSE = 15;

    /** Within this share of the gap, waiting for the true optimum gains nothing. */
    private static final double CLOSED = 0.01;

    private final Goal goal;
    private final Effort effort;
    private final Consumer<IncumbentAndBound> listener;
    private final double begin;
    private volatile IncumbentAndBound incumbentAndBound;
    private volatile double lingerUntil = Double.POSITIVE_INFINITY;
    private volatile boolean stopping;
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;
    private IncumbentAndBound told;
    private long quietUntil = System.nanoTime();

    Portfolio(Goal goal, Effort effort, Consumer<IncumbentAndBound> listener) {
        this.goal = goal;
        this.effort = effort;
        this.listener = listener;
        begin = effort.clock().seconds();
        incumbentAndBound = new IncumbentAndBound(goal, null, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        told = incumbentAndBound;
    }

    Goal goal() {
        return goal;
    }

    boolean isHasty() {
        return effort.hasty();
    }

    @Override
    public Stopwatch clock() {
        return effort.clock();
    }

    IncumbentAndBound incumbentAndBound() {
        return incumbentAndBound;
    }

    @Override
    public double value() {
        return incumbentAndBound.value();
    }

    /**
     * For an engine, which must not stop first: the portfolio decides when the gap is small enough. An engine takes its gap on
     * the whole value, so beside a fixed part it gets none.
     */
    double engineGap() {
        return goal.fixed() == 0 ? CLOSED * effort.gap() : 0;
    }

    @Override
    public double changeableShare() {
        double value = value();
        return Double.isFinite(value) && value != 0 ? Stage.changeable(value, goal.fixed()) / Math.abs(value) : 1;
    }

    double secondsSpent() {
        return clock().seconds() - begin;
    }

    @Override
    public double secondsLeft() {
        return (incumbentAndBound.best() == null ? effort.most() : effort.enough()).toNanos() / 1e9 - secondsSpent();
    }

    /** Runs until the gap is closed, the time is up or the first worker has ended. */
    IncumbentAndBound run(List<Runnable> workers) throws InterruptedException {
        CountDownLatch leading = new CountDownLatch(1);
        List<Thread> threads = new ArrayList<>();
        workers.forEach(worker -> threads.add(start(worker, threads.isEmpty() ? leading::countDown : () -> {})));
        try {
            while (!threads.isEmpty() && leading.getCount() > 0 && (clock().countsWork() || !shouldStop())) {
                if (System.nanoTime() - quietUntil >= 0) {
                    tell();
                }
                synchronized (this) {
                    wait(leading.getCount() > 0 && (clock().countsWork() || !shouldStop()) ? POLL_MILLIS : 1);
                }
            }
            stopping = true;
            // An engine reports its last bound as it stops.
            for (Thread thread : threads) {
                thread.join(GRACE_MILLIS);
            }
        } finally {
            synchronized (this) {
                closed = true;
            }
        }
        tell();
        Throwable thrown = failure;
        if (thrown instanceof OutOfMemoryError lack) {
            throw lack;
        } else if (thrown != null) {
            throw thrown instanceof RuntimeException known
                    ? known
                    : new IllegalStateException(thrown.toString(), thrown);
        }
        return incumbentAndBound;
    }

    /** The listener audits each new schedule. That holds no search up, and the pause after it keeps the cores for them. */
    private void tell() {
        IncumbentAndBound now = incumbentAndBound;
        if (now != told) {
            long before = System.nanoTime();
            boolean first = told.best() == null;
            told = now;
            listener.accept(now);
            long after = System.nanoTime();
            quietUntil = after + (first ? 0 : PAUSE * (after - before));
        }
    }

    boolean isImprovedBy(double value) {
        return !closed && value < incumbentAndBound.value() - 1e-10 * Math.abs(value);
    }

    /** The candidate must keep to the goal's limits. */
    synchronized void offer(Candidate candidate) {
        double value = goal.valueFor(candidate.claimed());
        if (isImprovedBy(value)) {
            report(new IncumbentAndBound(goal, candidate, value, incumbentAndBound.bound()));
        }
    }

    @Override
    public void offer(Schedule schedule, Map<Measure, Double> measures) {
        if (goal.allows(measures)) {
            offer(new Candidate(schedule, measures));
        }
    }

    @Override
    public @Nullable Schedule bestSchedule() {
        Candidate best = incumbentAndBound.best();
        return best == null ? null : best.schedule();
    }

    @Override
    public void proved(double bound) {
        if (bound > incumbentAndBound.bound()) {
            synchronized (this) {
                if (!closed && bound > incumbentAndBound.bound()) {
                    report(new IncumbentAndBound(goal, incumbentAndBound.best(), incumbentAndBound.value(), bound));
                }
            }
        }
    }

    @Override
    public boolean shouldStop() {
        IncumbentAndBound now = incumbentAndBound;
        return stopping
                || closed
                || failure != null
                || now.isInfeasible()
                || now.isProven(CLOSED * effort.gap())
                || secondsSpent() > lingerUntil
                || secondsLeft() <= 0;
    }

    /** Waits for a task that runs on a thread of its own, as one run of HiGHS must when it is started from inside another. */
    void aside(Runnable task) {
        CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
        start(task, () -> ended.complete(null));
        ended.join();
    }

    private void report(IncumbentAndBound next) {
        if (next.best() != null && next.bound() > next.value() + 10 * goal.noiseAt(next.value())) {
            throw new EngineException(
                    "a solver claims a bound of " + next.bound() + ", but there is a schedule with " + next.value());
        }
        incumbentAndBound =
                new IncumbentAndBound(goal, next.best(), next.value(), Math.min(next.bound(), next.value()));
        if (incumbentAndBound.isProven(effort.gap())) {
            double spent = secondsSpent();
            lingerUntil = Math.min(lingerUntil, spent + Math.min(MOST_LINGER_SECONDS, spent / 5));
        }
        notifyAll();
    }

    private Thread start(Runnable search, Runnable ended) {
        Thread thread = new Thread(
                () -> {
                    try {
                        search.run();
                    } catch (RuntimeException | Error e) {
                        failure = e;
                    }
                    ended.run();
                    synchronized (this) {
                        notifyAll();
                    }
                },
                "search");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
