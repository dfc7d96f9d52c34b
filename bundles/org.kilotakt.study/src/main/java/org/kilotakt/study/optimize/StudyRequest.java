package org.kilotakt.study.optimize;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.Digest;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;

/**
 * All that it takes to run a study.
 *
 * @param plan for a comparison, the subject's
 * @param baseline for a comparison, the plan that the subject is rated against
 * @param variant with {@code overrides}, how the plan came about; they are only reported
 * @param begin the time limit counts from here
 * @param rolling null to solve the horizon as a whole
 * @param remarks whether to look for a baseline, or for the reason why there is no schedule
 * @param namedBaseline null to take savings against the same plan at levelled prices
 * @param plansWhatFits whether a plan without a schedule gets one for the jobs that fit
 * @param promised the job whose earliest end is asked for, beside those of the anchor
 */
public record StudyRequest(
        Plan plan,
        Study study,
        @Nullable Plan baseline,
        @Nullable String variant,
        List<String> overrides,
        SolveSettings settings,
        Instant begin,
        @Nullable Rolling rolling,
        boolean remarks,
        @Nullable NamedBaseline namedBaseline,
        boolean plansWhatFits,
        @Nullable String promised)
        implements Copyable<StudyRequest> {
    /** Of the plans, the study and whatever else the result depends on, but not of other studies. */
    public String digestWith(List<?> more) {
        String inner = study instanceof Study.Compare compare
                ? compare.study()
                : study instanceof Study.Settle settle ? settle.study() : "";
        return Digest.of(List.of(
                Stream.concat(Stream.of(plan), Stream.ofNullable(baseline))
                        .map(each -> each.with(Plan::studies, List.of()))
                        .toList(),
                study,
                plan.study(inner).stream().toList(),
                more));
    }

    public Result result(List<Run> runs, Result.Ending ending, @Nullable String failure, Insights insights) {
        return new Result(
                Backdrop.of(plan),
                study.name(),
                variant,
                overrides,
                runs.stream().map(run -> withReason(run, ending)).toList(),
                ending,
                failure,
                Duration.between(begin, Instant.now()),
                insights,
                null,
                List.of());
    }

    /** A schedule whose baseline was never looked for says so. */
    private Run withReason(Run run, Result.Ending ending) {
        Remarks own = run.remarks();
        if (run.solution() == null || own.baseline() != null || own.noBaseline() != null) {
            return run;
        } else if (!remarks) {
            return run.with(Run::remarks, own.withoutBaseline("remarks were turned off"));
        } else if (study instanceof Study.Compare || study instanceof Study.Settle) {
            return run.with(Run::remarks, own.withoutBaseline("the study rates its runs against each other"));
        }
        return run.with(
                Run::remarks,
                own.withoutBaseline(
                        ending == Result.Ending.TIME_LIMIT
                                ? Remarks.NO_TIME_FOR_BASELINE
                                : "the solve ended before one was found"));
    }
}
