package org.kilotakt.model.result;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Diagnostic;

/**
 * The outcome of a study.
 *
 * @param overrides the {@code NAME=EXPRESSION} settings that were applied after the variant
 * @param failure what went wrong, if the ending is {@link Ending#FAILED}; the runs hold what was found before
 * @param origin null in a file that does not name its plan
 * @param warnings those of the plan as it was solved; the rows of a sweep may have more
 */
public record Result(
        Backdrop backdrop,
        String study,
        @Nullable String variant,
        List<String> overrides,
        List<Run> runs,
        Ending ending,
        @Nullable String failure,
        Duration elapsed,
        Insights insights,
        @Nullable Origin origin,
        List<Diagnostic> warnings)
        implements Copyable<Result> {
    /** Empty for a file that does not say what it was made from. */
    public Optional<Inputs> inputs() {
        return Optional.ofNullable(origin).map(Origin::inputs);
    }

    /** As a plan writes a time. Empty unless it was planned again with a frozen past. */
    public Optional<String> frozenUntil() {
        return inputs().map(inputs -> inputs.settings().replanning())
                .map(Inputs.Replanning::frozenUntil)
                .filter(time -> !time.equals(backdrop.timeline().clock(0)));
    }

    /** For the whole plan. */
    public boolean hasSchedule() {
        return wholeRuns().stream().anyMatch(Run::isAnswered);
    }

    public boolean isInfeasible() {
        return !runs.isEmpty() && wholeRuns().stream().allMatch(run -> run.status() == Status.INFEASIBLE);
    }

    /** Without one that plans only the jobs that fit. */
    public List<Run> wholeRuns() {
        return runs.stream().filter(run -> run.status() != Status.PARTIAL).toList();
    }

    public Result from(Origin source, List<Diagnostic> itsWarnings) {
        return with(Result::origin, source).with(Result::warnings, itsWarnings);
    }

    public enum Ending {
        COMPLETED,
        TIME_LIMIT,
        STOPPED,
        FAILED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
