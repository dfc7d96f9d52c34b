package org.kilotakt.study.solve;

import static java.util.Objects.requireNonNull;

import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Spelling;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Promise;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.TrueEnds;
import org.kilotakt.study.PromiseStudy;
import org.kilotakt.study.request.InvalidRequestException;

/** Rates schedules that have one more job against the earlier one, which lacks it. */
final class Promising {
    private final String job;
    private final Timeline timeline;
    private final Assessment before;

    /** @param plan with its anchor */
    Promising(Plan plan, String job) {
        this.job = job;
        timeline = plan.timeline();
        Schedule earlier = requireNonNull(plan.anchor()).earlier();
        Set<String> known = PromiseStudy.jobsIn(earlier);
        List<String> names = plan.jobs().stream().map(Job::name).toList();
        if (!names.contains(job)) {
            throw new InvalidRequestException("the plan has no job '" + job + "' that can begin inside its horizon"
                    + Spelling.suggestion(job, names));
        } else if (known.contains(job)) {
            throw new InvalidRequestException(
                    job
                            + " is in the earlier schedule already; a promise is for a job that has been added to the plan since");
        }
        before = Audit.assess(
                plan.with(Plan::anchor, null)
                        .with(
                                Plan::jobs,
                                plan.jobs().stream()
                                        .filter(each -> known.contains(each.name())
                                                || each.dropCost() != null
                                                        && !each.name().equals(job))
                                        .toList()),
                earlier);
    }

    String job() {
        return job;
    }

    Run explained(Run run) {
        Solution solution = run.solution();
        if (solution == null) {
            return run;
        }
        Assessment after = solution.assessment();
        ToDoubleFunction<Assessment.Completion> endsNow = TrueEnds.ofJobs(after);
        ToDoubleFunction<Assessment.Completion> endedThen = TrueEnds.ofJobs(before);
        Map<String, Double> ends =
                before.jobs().stream().collect(Collectors.toMap(Assessment.Completion::job, endedThen::applyAsDouble));
        List<Promise.Delay> delays = after.jobs().stream()
                .filter(each -> ends.containsKey(each.job()))
                .map(each -> new Promise.Delay(
                        each.job(),
                        (endsNow.applyAsDouble(each) - ends.getOrDefault(each.job(), 0.0)) * timeline.slotHours(),
                        each.hoursLate()))
                .filter(delay -> delay.hours() > Job.IN_TIME)
                .sorted(Comparator.comparingDouble((Promise.Delay delay) -> -delay.hoursLate())
                        .thenComparingDouble(delay -> -delay.hours()))
                .toList();
        Function<Measure, @Nullable Double> added = measure ->
                solution.account().known(measure) == null ? null : after.measure(measure) - before.measure(measure);
        double end = after.jobs().stream()
                .filter(each -> each.job().equals(job))
                .mapToDouble(endsNow)
                .findFirst()
                .orElseThrow();
        return run.with(
                Run::remarks,
                run.remarks()
                        .withoutBaseline("a promise is rated against the earlier schedule")
                        .with(
                                Remarks::promise,
                                new Promise(
                                        job,
                                        Timeline.clock(timeline.timeAt(end)
                                                .plusSeconds(59)
                                                .truncatedTo(ChronoUnit.MINUTES)),
                                        added.apply(Measure.TOTAL_COST),
                                        added.apply(Measure.EMISSIONS),
                                        delays)));
    }
}
