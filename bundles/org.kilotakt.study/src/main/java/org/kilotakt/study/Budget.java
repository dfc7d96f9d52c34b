package org.kilotakt.study;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.SolveSettings;

/** Shares a study's time between its runs. What one does not use goes to those after it. */
record Budget(@Nullable Instant deadline) {
    /** @param enough the run should end by then; {@code most} is for one that has no schedule yet */
    record Slice(Instant enough, Instant most) {}

    static Budget of(StudyRequest request) {
        Duration limit = request.settings().timeLimit();
        return new Budget(limit == null ? null : request.begin().plus(limit));
    }

    boolean isSpent() {
        return deadline != null && !Instant.now().isBefore(deadline);
    }

    /** For one of so many runs that are still to come. */
    Slice slice(int runs) {
        Instant now = Instant.now();
        return deadline == null
                ? new Slice(now.plus(SolveSettings.TIME_PER_RUN), now.plus(SolveSettings.TIME_PER_RUN))
                : new Slice(now.plus(Duration.between(now, deadline).dividedBy(Math.max(1, runs))), deadline);
    }

    /** The same, but no shorter than {@code least}: fewer runs that find something beat many that do not. */
    Slice slice(int runs, Duration least) {
        Slice even = slice(runs);
        Instant patient = Instant.now().plus(least);
        return new Slice(
                Collections.min(List.of(Collections.max(List.of(even.enough(), patient)), even.most())), even.most());
    }

    /** A budget with this share of the time that is left. */
    Budget part(double share) {
        Instant now = Instant.now();
        return deadline == null
                ? this
                : new Budget(now.plusMillis(
                        (long) (share * Duration.between(now, deadline).toMillis())));
    }
}
