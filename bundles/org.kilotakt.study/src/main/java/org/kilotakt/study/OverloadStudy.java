package org.kilotakt.study;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.Solver;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.StageGoal;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.optimize.TimeBudget;
import org.kilotakt.study.rolling.AutomaticWindows;
import org.kilotakt.study.rolling.RollingStudy;

/**
 * Optimizes a plan. Where that gives no schedule, it solves a long one in windows, and else plans the jobs that fit. Which fit is settled first and by their weights alone, so no objective gains by leaving work out.
 */
final class OverloadStudy {
    static final String WHAT_FITS = "what fits";
    /** Where there is a fallback, the whole plan first gets the time divided by this, but at least {@link #LEAST_FOR_ALL}. */
    private static final int FIRST_OF = 3;

    private static final Duration LEAST_FOR_ALL = Duration.ofSeconds(2);

    /** Of the time that is left, for choosing the jobs that fit. */
    private static final double SHARE_FOR_CHOICE = 0.6;
    /** Once it is proven that there is no schedule, the rest of the time goes to the reason. */
    private static final double SHARE_BESIDE_REASON = 0.7;

    private static final double SHARE_FOR_WINDOWS = 0.9;
    private static final double LEAST_WEIGHT = 1e-3;
    /** A job that has begun counts like so many others. */
    private static final double BEGUN = 100;

    private final StudyRequest request;
    private final Plan plan;
    private final Study.Optimize study;
    private final ProgressPublisher progress;

    OverloadStudy(StudyRequest request, Study.Optimize study, ProgressPublisher progress) {
        this.request = request;
        this.study = study;
        this.progress = progress;
        plan = request.plan();
    }

    void run(TimeBudget budget) throws InterruptedException {
        TimeBudget all = budget.deadline() == null ? budget.atMost(SolveSettings.TIME_PER_RUN) : budget;
        TimeBudget.Slice whole = all.slice(1);
        boolean mayChoose = request.plansWhatFits() && plan.jobs().stream().anyMatch(job -> job.dropCost() == null);
        Rolling windows = Solver.searchesSequences(plan)
                ? null
                : AutomaticWindows.of(plan).orElse(null);
        // Only the search on sequences is likelier to find a whole schedule by way of partial ones.
        boolean hasFallback = windows != null || mayChoose && Solver.searchesSequences(plan);
        Run run = optimize(
                plan,
                null,
                hasFallback
                        ? new TimeBudget.Slice(
                                whole.clock(),
                                whole.enough(),
                                all.slice(FIRST_OF, LEAST_FOR_ALL).enough())
                        : whole,
                this::showAlone);
        showAlone(run);
        if (windows != null && run.status() == Status.UNKNOWN && !all.isSpent()) {
            run = solveInWindows(windows, all);
        }
        if (mayChoose && run.solution() == null && !all.isSpent()) {
            // The choice of jobs is itself a schedule, which must be shown even if it comes as the time runs out.
            progress.delivering().lock();
            try {
                planWhatFits(
                        run,
                        run.status() == Status.INFEASIBLE && request.remarks() && budget.deadline() != null
                                ? all.part(SHARE_BESIDE_REASON)
                                : all);
            } finally {
                progress.delivering().unlock();
            }
        }
    }

    /** The whole plan then gets the rest of the time, to improve on the windows and for a bound. */
    private Run solveInWindows(Rolling windows, TimeBudget budget) throws InterruptedException {
        Solution found = new RollingStudy(plan, study.objectives(), windows, request.settings(), progress)
                .run(study.name(), budget.part(SHARE_FOR_WINDOWS))
                .solution();
        Run run = optimize(plan, found == null ? null : found.schedule(), budget.slice(1), this::showAlone);
        showAlone(run);
        return run;
    }

    private void showAlone(Run run) {
        progress.show(List.of(run), Insights.NONE);
    }

    private Run optimize(Plan some, @Nullable Schedule start, TimeBudget.Slice slice, Consumer<Run> listener)
            throws InterruptedException {
        Optimizer optimizer = new Optimizer(some, study.objectives(), request.settings(), progress);
        Optional.ofNullable(start).ifPresent(optimizer::startFrom);
        return optimizer.run(
                new Optimizer.Task(
                        some == plan ? study.name() : WHAT_FITS,
                        Optimizer.lexicographic(study.objectives(), 0),
                        List.of(),
                        optimizer.gap()),
                slice,
                listener);
    }

    private void planWhatFits(Run failed, TimeBudget budget) throws InterruptedException {
        Objective missing = new Objective(
                "weight left out", false, MeasureSum.of(Measure.DROPPED_COST), "", null, study.location());
        Solution chosen = new Optimizer(allOptional(), List.of(missing), request.settings(), progress)
                .run(
                        WHAT_FITS,
                        List.of(StageGoal.best(missing)),
                        new TimeBudget.Slice(
                                budget.clock(),
                                budget.part(SHARE_FOR_CHOICE).slice(1).enough(),
                                budget.slice(1).most()))
                .solution();
        if (chosen == null || chosen.assessment().jobs().isEmpty()) {
            return;
        }
        Set<String> absent = Set.copyOf(chosen.assessment().leftOut());
        Set<String> optional = JobLink.withFollowers(
                plan.jobs(),
                plan.jobs().stream()
                        .filter(job -> job.dropCost() != null && absent.contains(job.name()))
                        .map(Job::name)
                        .toList());
        Set<String> unplanned = JobLink.withFollowers(
                plan.jobs(),
                absent.stream().filter(job -> !optional.contains(job)).toList());
        if (unplanned.isEmpty()) {
            showAlone(optimize(plan, chosen.schedule(), budget.slice(1), this::showAlone));
            return;
        }
        Consumer<Run> show = run -> Optional.ofNullable(run.solution())
                .ifPresent(solution -> progress.show(
                        List.of(
                                failed,
                                run.with(Run::status, Status.PARTIAL)
                                        .with(
                                                Run::remarks,
                                                Remarks.NONE
                                                        .withoutBaseline("the schedule is not the whole plan")
                                                        .with(
                                                                Remarks::unplanned,
                                                                new UnplannedJobs(plan, solution.schedule(), unplanned)
                                                                        .withReasons()))),
                        Insights.NONE));
        show.accept(optimize(
                plan.with(
                        Plan::jobs,
                        plan.jobs().stream()
                                .filter(job -> !unplanned.contains(job.name()))
                                .toList()),
                chosen.schedule(),
                budget.slice(1),
                show));
    }

    /** The prices of the plan's own optional jobs play no part in the choice, and the weights none in a requirement. */
    private Plan allOptional() {
        Revision revision = new Revision(plan);
        revision.jobs()
                .replaceAll(job -> job.with(
                        Job::dropCost,
                        job.dropCost() != null
                                ? 0.0
                                : Math.max(LEAST_WEIGHT, job.weight())
                                        * (job.done() > 0
                                                        || job.operations()
                                                                .get(0)
                                                                .isUnderWay()
                                                ? BEGUN
                                                : 1)));
        revision.requirements()
                .replaceAll(each -> new Requirement(
                        each.excess().without(Set.of(Measure.DROPPED_COST)), each.periods(), each.location()));
        return revision.plan();
    }
}
