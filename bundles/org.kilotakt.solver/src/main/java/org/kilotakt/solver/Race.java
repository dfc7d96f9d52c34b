package org.kilotakt.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Tolerance;
import org.kilotakt.solver.engine.Attempt;
import org.kilotakt.solver.engine.EngineException;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Watcher;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Variable;

/** Lets several searches work on one matrix at once. It keeps the best solution and the best bound of them all. */
final class Race implements Watcher {
    private static final long POLL_MILLIS = 20;
    /** An engine that has not stopped by then is left behind; the process that it runs in ends soon enough. */
    private static final long GRACE_MILLIS = 200;

    /** The last cents of the true optimum mostly follow a moment after the gap has closed, and a planner would miss them. */
    private static final long MOST_LINGER_NANOS = 1_000_000_000;

    private final Matrix matrix;
    private final Effort effort;
    private final Function<double[], Candidate> reader;
    private final Consumer<Standing> listener;
    private final long begin;
    private volatile Standing standing = new Standing(null, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    private double @Nullable [] best;
    private volatile long lingerUntil = Long.MAX_VALUE;
    private volatile boolean stopping;
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;

    /** @param begin the {@link System#nanoTime} from which the effort's times count */
    Race(Matrix matrix, Effort effort, long begin, Function<double[], Candidate> reader, Consumer<Standing> listener) {
        this.matrix = matrix;
        this.effort = effort;
        this.begin = begin;
        this.reader = reader;
        this.listener = listener;
    }

    Matrix matrix() {
        return matrix;
    }

    synchronized double @Nullable [] best() {
        return best;
    }

    /** The whole matrix, from the best solution so far. The race decides when the gap is small enough, not the engine. */
    Attempt attempt(double seconds) {
        return new Attempt(
                matrix, best(), new BitSet(), Math.min(seconds, secondsLeft()), effort.gap() / 100, effort.seed());
    }

    double secondsLeft() {
        return (effort.most().toNanos() - (System.nanoTime() - begin)) / 1e9;
    }

    /** Runs until the gap is closed, the time is up or the prover has ended. */
    Standing run(Runnable prover, List<Runnable> improvers) throws InterruptedException {
        CountDownLatch proving = new CountDownLatch(1);
        List<Thread> threads = new ArrayList<>();
        if (!shouldStop()) {
            threads.add(start(prover, proving::countDown));
            improvers.forEach(search -> threads.add(start(search, () -> {})));
        }
        try {
            synchronized (this) {
                while (!shouldStop() && proving.getCount() > 0) {
                    wait(POLL_MILLIS);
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
        Throwable thrown = failure;
        if (thrown != null) {
            throw thrown instanceof RuntimeException known
                    ? known
                    : new IllegalStateException(thrown.toString(), thrown);
        }
        return standing;
    }

    @Override
    public void found(double[] raw) {
        if (closed) {
            return;
        }
        double[] values = matrix.settle(raw);
        if (matrix.objective().valueIn(values) < standing.value()
                && !offer(values)
                && matrix.sequences().isEmpty()) {
            polish(values);
        }
    }

    /** Returns whether the values are a solution. */
    boolean offer(double[] settled) {
        if (!matrix.accepts(settled)) {
            return false;
        }
        double value = matrix.objective().valueIn(settled);
        synchronized (this) {
            if (!closed && value < standing.value() - 1e-10 * Math.abs(value)) {
                best = settled;
                report(new Standing(reader.apply(settled), value, standing.bound()));
            }
        }
        return true;
    }

    @Override
    public void proved(double bound) {
        if (bound > standing.bound()) {
            synchronized (this) {
                if (!closed && bound > standing.bound()) {
                    report(new Standing(standing.best(), standing.value(), bound));
                }
            }
        }
    }

    @Override
    public synchronized Optional<double[]> better(double than) {
        return standing.value() + Tolerance.around(standing.value()) < than
                ? Optional.ofNullable(best)
                : Optional.empty();
    }

    double value() {
        return standing.value();
    }

    @Override
    public boolean shouldStop() {
        Standing now = standing;
        Duration allowed = now.best() == null ? effort.most() : effort.enough();
        return stopping
                || closed
                || failure != null
                || now.isInfeasible()
                || now.isProven(effort.gap() / 100)
                || System.nanoTime() - begin > lingerUntil
                || System.nanoTime() - begin >= allowed.toNanos();
    }

    private void report(Standing next) {
        if (next.best() != null && next.bound() > next.value() + 10 * Tolerance.around(next.value())) {
            throw new EngineException(
                    "a solver claims a bound of " + next.bound() + ", but there is a schedule with " + next.value());
        }
        standing = new Standing(next.best(), next.value(), Math.min(next.bound(), next.value()));
        if (standing.isProven(effort.gap())) {
            long spent = System.nanoTime() - begin;
            lingerUntil = Math.min(lingerUntil, spent + Math.min(MOST_LINGER_NANOS, spent / 5));
        }
        listener.accept(standing);
        notifyAll();
    }

    /** Rounding the integers can leave a row just broken. The continuous variables are then solved for again. */
    private void polish(double[] values) {
        BitSet decided = new BitSet();
        IntStream.range(0, values.length)
                .filter(i -> matrix.variables().get(i).kind() == Variable.Kind.INTEGER)
                .forEach(decided::set);
        Watcher watcher = new Watcher() {
            @Override
            public void found(double[] polished) {
                offer(matrix.settle(polished));
            }

            @Override
            public void proved(double bound) {}

            @Override
            public boolean shouldStop() {
                return closed;
            }
        };
        aside(() -> Highs.run(new Attempt(matrix, values, decided, secondsLeft(), 0, 0), watcher));
    }

    /** Waits for a task that runs on a thread of its own, as one run of HiGHS must when it is started from inside another. */
    void aside(Runnable task) {
        CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
        start(task, () -> ended.complete(null));
        ended.join();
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
