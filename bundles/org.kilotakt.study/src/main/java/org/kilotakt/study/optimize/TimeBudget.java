package org.kilotakt.study.optimize;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.solver.engine.Stopwatch;

/** Shares a study's time between its runs. What one does not use goes to those after it. */
public record TimeBudget(Stopwatch clock, @Nullable Instant deadline) {
    /** @param enough the run should end by then; {@code most} is for one that has no schedule yet */
    public record Slice(Stopwatch clock, Instant enough, Instant most) {}

    public static TimeBudget of(StudyRequest request) {
        Duration limit = request.settings().timeLimit();
        return new TimeBudget(
                request.settings().countsWork() ? Stopwatch.countingWork(request.begin()) : Stopwatch.onTheWall(),
                limit == null ? null : request.begin().plus(limit));
    }

    public boolean isSpent() {
        return deadline != null && !clock.now().isBefore(deadline);
    }

    /** For one of so many runs that are still to come. */
    public Slice slice(int runs) {
        Instant now = clock.now();
        return deadline == null
                ? new Slice(clock, now.plus(SolveSettings.TIME_PER_RUN), now.plus(SolveSettings.TIME_PER_RUN))
                : new Slice(clock, now.plus(Duration.between(now, deadline).dividedBy(Math.max(1, runs))), deadline);
    }

    /** The same, but no shorter than {@code least}: fewer runs that find something beat many that do not. */
    public Slice slice(int runs, Duration least) {
        Slice even = slice(runs);
        Instant patient = clock.now().plus(least);
        return new Slice(
                clock,
                Collections.min(List.of(Collections.max(List.of(even.enough(), patient)), even.most())),
                even.most());
    }

    /** A budget with this share of the time that is left. */
    public TimeBudget part(double share) {
        Instant now = clock.now();
        return deadline == null
                ? this
                : new TimeBudget(clock, now.plusMillis((long)
                        (share * Duration.between(now, deadline).toMillis())));
    }

    /** A budget that ends after this time at the latest. */
    public TimeBudget atMost(Duration time) {
        Instant end = clock.now().plus(time);
        return deadline != null && deadline.isBefore(end) ? this : new TimeBudget(clock, end);
    }
}
