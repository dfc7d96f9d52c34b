package org.kilotakt.model.result;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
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
        implements Serializable {
    public Result(
            Backdrop backdrop,
            String study,
            @Nullable String variant,
            List<String> overrides,
            List<Run> runs,
            Ending ending,
            @Nullable String failure,
            Duration elapsed,
            Insights insights) {
        this(backdrop, study, variant, overrides, runs, ending, failure, elapsed, insights, null, List.of());
    }

    public boolean hasSchedule() {
        return runs.stream().anyMatch(Run::isAnswered);
    }

    public Result from(Origin source, List<Diagnostic> itsWarnings) {
        return new Result(
                backdrop, study, variant, overrides, runs, ending, failure, elapsed, insights, source, itsWarnings);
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
