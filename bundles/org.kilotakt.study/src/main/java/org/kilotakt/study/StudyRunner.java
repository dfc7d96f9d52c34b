package org.kilotakt.study;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Line;
import org.kilotakt.model.routine.Lots;
import org.kilotakt.solver.engine.EngineException;
import org.kilotakt.study.fronts.CompareStudy;
import org.kilotakt.study.fronts.CompromiseStudy;
import org.kilotakt.study.fronts.Correlations;
import org.kilotakt.study.fronts.ParetoStudy;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.Snapshot;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.optimize.TimeBudget;
import org.kilotakt.study.rolling.RollingStudy;
import org.kilotakt.study.routine.LineStudy;
import org.kilotakt.study.routine.RoundStudy;

/** Runs a study in this process. */
public final class StudyRunner {
    /** For what follows the last search and does not watch the clock. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private StudyRunner() {}

    /** Returns the last snapshot, which has an ending. A failure is an ending too: what was found before it is kept. */
    public static Snapshot run(StudyRequest request, Consumer<Snapshot> listener) throws InterruptedException {
        return run(request, new ProgressPublisher(request.study().name(), listener));
    }

    /** The same, but the listener gets an ending soon after the time limit, even while the study goes on. */
    public static void runInTime(StudyRequest request, Consumer<Snapshot> listener) throws InterruptedException {
        ProgressPublisher progress = new ProgressPublisher(request.study().name(), listener);
        Duration limit = request.settings().wallLimit();
        if (limit != null) {
            Thread timer = new Thread(() -> {
                try {
                    progress.endAfter(request.begin().plus(limit), GRACE);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            });
            timer.setDaemon(true);
            timer.start();
        }
        run(request, progress);
    }

    private static Snapshot run(StudyRequest request, ProgressPublisher progress) throws InterruptedException {
        try {
            RemarksFinder remarks = new RemarksFinder(request, progress, TimeBudget.of(request));
            dispatch(request, progress, remarks.budgetOfStudy());
            remarks.add();
            return progress.end(null);
        } catch (OutOfMemoryError e) {
            return progress.end(
                    "the plan needs more memory than the solver has; a longer step or a shorter horizon makes it smaller");
        } catch (RuntimeException | LinkageError e) {
            e.printStackTrace();
            return progress.end(
                    e instanceof IllegalStateException
                                    || e instanceof EngineException
                                    || e instanceof UncheckedIOException
                            ? e.getMessage()
                            : e.toString());
        }
    }

    private static void dispatch(StudyRequest request, ProgressPublisher progress, TimeBudget budget)
            throws InterruptedException {
        Study study = request.study();
        Plan plan = request.plan();
        Rolling rolling = request.rolling();
        if (study instanceof Study.Optimize optimize && plan.routine() != null) {
            runRoutine(request, optimize, progress, budget);
        } else if (study instanceof Study.Settle settle
                && plan.study(settle.study()).orElseThrow() instanceof Study.Pareto pareto) {
            new SettleFrontStudy(plan, pareto, request.settings(), progress).run(budget);
        } else if (study instanceof Study.Settle settle) {
            new SettleStudy(plan, settle, request.settings(), progress).run(budget);
        } else if (study instanceof Study.Optimize optimize && rolling != null) {
            progress.show(
                    List.of(new RollingStudy(plan, optimize.objectives(), rolling, request.settings(), progress)
                            .run(study.name(), budget)),
                    Insights.NONE);
        } else if (study instanceof Study.Optimize optimize && request.promised() != null) {
            new PromiseStudy(request, Objects.requireNonNull(request.promised()), progress)
                    .run(optimize.objectives(), budget);
        } else if (study instanceof Study.Optimize optimize) {
            new OverloadStudy(request, optimize, progress).run(budget);
        } else if (study instanceof Study.Compromise compromise) {
            new CompromiseStudy(plan, compromise, request.settings(), progress).run(budget);
        } else if (study instanceof Study.Pareto pareto) {
            List<Insights.Correlation> correlations = Correlations.ofPriceAndCarbon(plan);
            new ParetoStudy(plan, pareto, null, request.settings(), progress)
                    .run(
                            budget,
                            found -> progress.show(
                                    found.runs(),
                                    new Insights(null, List.of(found.front()), null, correlations, null)));
        } else if (study instanceof Study.Compare compare) {
            new CompareStudy(request, compare, progress).run(budget);
        } else {
            throw new IllegalArgumentException("a sweep is run one setting at a time");
        }
    }

    private static void runRoutine(
            StudyRequest request, Study.Optimize study, ProgressPublisher progress, TimeBudget budget) {
        Plan plan = request.plan();
        if (plan.routine() instanceof Cycle cycle) {
            new RoundStudy(plan, study, progress).run(cycle, budget);
        } else if (plan.routine() instanceof Lots lots) {
            new RoundStudy(plan, study, progress).run(lots);
        } else if (plan.routine() instanceof Line line) {
            new LineStudy(plan, line, study, progress).run(request.settings(), budget);
        }
    }
}
