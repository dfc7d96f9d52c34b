package org.kilotakt.model;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How hard to solve.
 *
 * @param timeLimit for the whole study; null gives each run a minute
 * @param gap a value counts as optimal if its bound is within this share of what a schedule can change
 * @param countsWork whether all times are counts of work, each second about what a core does in one, so that a run repeats
 * @param methods those that the solver may use
 */
public record SolveSettings(
        @Nullable Duration timeLimit, double gap, int threads, int seed, boolean countsWork, Set<Method> methods)
        implements Copyable<SolveSettings> {
    public static final Duration TIME_PER_RUN = Duration.ofSeconds(60);

    public SolveSettings {
        if (timeLimit != null && (timeLimit.isNegative() || timeLimit.isZero() || timeLimit.toDays() > 366)) {
            throw new IllegalArgumentException("the time limit must be more than zero and at most a year");
        }
        if (!(gap >= 0 && gap < 1)) {
            throw new IllegalArgumentException("the gap must be at least 0 % and below 100 %");
        }
        if (threads < 1 || threads > 1024) {
            throw new IllegalArgumentException("the number of threads must be from 1 to 1024");
        }
        if (methods.isEmpty()) {
            throw new IllegalArgumentException("at least one method is needed");
        }
        methods = Collections.unmodifiableSet(EnumSet.copyOf(methods));
    }

    /** Null where the clock on the wall does not end a study. */
    public @Nullable Duration wallLimit() {
        return countsWork ? null : timeLimit;
    }

    public static SolveSettings defaults() {
        return new SolveSettings(
                null,
                1e-4,
                Math.min(8, Runtime.getRuntime().availableProcessors()),
                0,
                false,
                EnumSet.allOf(Method.class));
    }
}
