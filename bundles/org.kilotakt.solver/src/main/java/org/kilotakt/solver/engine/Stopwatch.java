package org.kilotakt.solver.engine;

import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The time by which a study shares out its effort: that on the wall, or a count of work, which is the same in each run. */
public final class Stopwatch {
    private final Instant begin;
    private final long beginNanos = System.nanoTime();
    private final @Nullable AtomicLong workedNanos;

    private Stopwatch(Instant begin, @Nullable AtomicLong workedNanos) {
        this.begin = begin;
        this.workedNanos = workedNanos;
    }

    public static Stopwatch onTheWall() {
        return new Stopwatch(Instant.now(), null);
    }

    public static Stopwatch countingWork(Instant begin) {
        return new Stopwatch(begin, new AtomicLong());
    }

    public boolean countsWork() {
        return workedNanos != null;
    }

    /** @param seconds an estimate that depends only on what was computed */
    public void spend(double seconds) {
        if (workedNanos != null) {
            workedNanos.addAndGet((long) (1e9 * seconds));
        }
    }

    public Instant now() {
        return begin.plusNanos(nanos());
    }

    public double seconds() {
        return nanos() / 1e9;
    }

    /** This thread's processor time, so that a busy computer slows a search but does not change its course. */
    public double busySeconds() {
        return countsWork() ? seconds() : ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    private long nanos() {
        return workedNanos != null ? workedNanos.get() : System.nanoTime() - beginNanos;
    }
}
