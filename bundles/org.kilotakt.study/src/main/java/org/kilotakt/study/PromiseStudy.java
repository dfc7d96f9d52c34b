package org.kilotakt.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Job;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.Referee;
import org.kilotakt.study.optimize.StageGoal;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.optimize.TimeBudget;

/** Finds how soon a job can end that an earlier schedule lacks: if the other work makes way, and if none of it moves. */
public final class PromiseStudy {
    /** While only the job's end counts, this many hours of moved work weigh as much as one of its own. */
    private static final double MOVED_HOURS = 1e5;

    private final StudyRequest request;
    private final ProgressPublisher progress;
    private final Plan plan;
    private final Anchor anchor;
    private final String job;

    PromiseStudy(StudyRequest request, String job, ProgressPublisher progress) {
        this.request = request;
        this.job = job;
        this.progress = progress;
        anchor = requireNonNull(request.plan().anchor());
        Plan all = request.plan();
        Set<String> known = jobsIn(anchor.earlier());
        Predicate<Job> isPart =
                each -> JobLink.withFollowers(all.jobs(), List.of(each.name())).contains(job);
        // Other new jobs would only blur what this one costs, but its own parts belong to it.
        plan = all.with(
                Plan::jobs,
                all.jobs().stream()
                        .filter(each -> known.contains(each.name())
                                || each.done() > 0
                                || isPart.test(each)
                                || each.dropCost() != null)
                        .map(each -> known.contains(each.name()) || !isPart.test(each)
                                ? each
                                : each.with(Job::dropCost, null))
                        .toList());
    }

    public static Set<String> jobsIn(Schedule schedule) {
        return schedule.machines().values().stream()
                .flatMap(own -> own.segments().stream())
                .flatMap(segment -> segment.activity().tasks().stream())
                .map(Activity.Task::job)
                .collect(Collectors.toSet());
    }

    void run(List<Objective> objectives, TimeBudget budget) throws InterruptedException {
        List<Subject> all = jobsIn(anchor.earlier()).stream()
                .sorted()
                .map(name -> new Subject(Subject.Kind.JOB, name))
                .toList();
        Run soonest = soonest("earliest", plan, budget.part(0.35));
        Solution earliest = soonest.solution();
        List<Run> runs = new ArrayList<>(List.of(priced(soonest)));
        progress.show(runs, Insights.NONE);
        if (earliest == null) {
            return;
        }
        if (earliest.assessment().measure(Measure.MOVED_WORK) > 0) {
            Run still = soonest(
                    "nothing moves",
                    plan.with(Plan::anchor, anchor.with(Anchor::pins, Joined.lists(anchor.pins(), all))),
                    budget.part(0.3));
            if (still.solution() != null) {
                runs.add(priced(still));
            }
        }
        progress.show(runs, Insights.NONE);
        runs.set(0, withFewChanges(priced(soonest), objectives, budget));
        progress.show(runs, Insights.NONE);
    }

    private Run soonest(String name, Plan tied, TimeBudget budget) throws InterruptedException {
        Plan own = tied.with(
                        Plan::jobs,
                        tied.jobs().stream()
                                .map(each -> each.with(Job::weight, each.name().equals(job) ? 1.0 : 0.0))
                                .toList())
                .with(
                        Plan::requirements,
                        tied.requirements().stream()
                                .filter(each -> Stream.of(Measure.WEIGHTED_FLOW_TIME, Measure.WEIGHTED_TARDINESS)
                                        .noneMatch(each.excess().factors()::containsKey))
                                .toList());
        Objective end = new Objective(
                "hours to the end of " + job,
                false,
                MeasureSum.of(Measure.WEIGHTED_FLOW_TIME),
                "h",
                null,
                anchor.location());
        StageGoal goal =
                StageGoal.best(end).nudged(MeasureSum.of(Measure.MOVED_WORK).times(1 / MOVED_HOURS));
        return new Optimizer(
                        own,
                        List.of(end, end.with(Objective::value, MeasureSum.of(Measure.MOVED_WORK))),
                        request.settings(),
                        progress)
                .run(name, List.of(goal), budget.slice(1));
    }

    /** With the weights that the jobs really have. */
    private Run priced(Run run) {
        Solution solution = run.solution();
        return solution == null ? run : run.with(Run::solution, new Referee(plan).price(solution.schedule()));
    }

    /** The job keeps its end, and the rest is planned as well as it can be with few changes: an hour that moves costs what an hour of work does on average. */
    private Run withFewChanges(Run run, List<Objective> objectives, TimeBudget budget) throws InterruptedException {
        Solution solution = requireNonNull(run.solution());
        Assessment assessment = solution.assessment();
        if (objectives.isEmpty() || assessment.measure(Measure.MOVED_WORK) == 0) {
            return run;
        }
        int end = assessment.jobs().stream()
                .filter(each -> each.job().equals(job))
                .mapToInt(each -> each.slots().to())
                .findFirst()
                .orElseThrow();
        Objective first = objectives.get(0);
        double hours = plan.jobs().stream().mapToInt(Job::leastSlots).sum() * plan.slotHours();
        MeasureSum moved = MeasureSum.of(Measure.MOVED_WORK)
                .times(
                        first.value().factors().containsKey(Measure.MOVED_WORK)
                                ? 0
                                : Math.max(1, Math.abs(first.value().valueFor(assessment.measures()))) / hours);
        Objective stable = first.with(Objective::maximize, false)
                .with(Objective::value, first.toMinimize().plus(moved));
        Optimizer optimizer = new Optimizer(
                plan.with(
                        Plan::jobs,
                        plan.jobs().stream()
                                .map(each -> each.name().equals(job)
                                        ? each.with(
                                                Job::allowed,
                                                new Span(each.allowed().from(), end))
                                        : each)
                                .toList()),
                List.of(stable),
                request.settings(),
                progress);
        optimizer.startFrom(solution.schedule());
        return run.with(
                Run::solution,
                Objects.requireNonNullElse(
                        optimizer
                                .run(run.name(), List.of(StageGoal.best(stable)), budget.slice(1))
                                .solution(),
                        solution));
    }
}
