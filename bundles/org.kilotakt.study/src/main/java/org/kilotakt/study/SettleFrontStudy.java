package org.kilotakt.study;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.kilotakt.model.CertainPlans;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.fronts.FrontPoints;
import org.kilotakt.study.fronts.FrontSettlement;
import org.kilotakt.study.fronts.ParetoStudy;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.TimeBudget;

/** Finds a front with the cases, with their mean and with perfect foresight, and settles each point against what came. */
final class SettleFrontStudy {
    private final Plan plan;
    private final Study.Pareto study;
    private final SolveSettings settings;
    private final ProgressPublisher progress;
    private final List<FrontPoints.Found> done = new ArrayList<>();
    /** A front is shown again with each new point, and its other points need no second audit. */
    private final Map<Solution, Solution> priced = new IdentityHashMap<>();

    SettleFrontStudy(Plan plan, Study.Pareto study, SolveSettings settings, ProgressPublisher progress) {
        this.plan = plan;
        this.study = study;
        this.settings = settings;
        this.progress = progress;
    }

    /** The cases make the largest model, so they get half of the time. */
    void run(TimeBudget budget) throws InterruptedException {
        SecondStage secondStage = new SecondStage(plan);
        UnaryOperator<Solution> settling = planned -> secondStage.price(planned.schedule());
        find("cases", plan, settling, budget.part(0.5));
        find("mean", CertainPlans.underMean(plan), settling, budget.part(0.5));
        find("foresight", CertainPlans.underActual(plan), UnaryOperator.identity(), budget);
    }

    private void find(String name, Plan known, UnaryOperator<Solution> settling, TimeBudget budget)
            throws InterruptedException {
        FrontPoints.Found found =
                new ParetoStudy(known, study, name, settings, progress).run(budget, soFar -> show(soFar, settling));
        done.add(settled(found, settling));
    }

    /** Searches that run side by side report from their own threads. */
    private synchronized void show(FrontPoints.Found current, UnaryOperator<Solution> settling) {
        List<FrontPoints.Found> all = Joined.append(done, settled(current, settling));
        progress.show(all.stream().flatMap(each -> each.runs().stream()).toList(), FrontSettlement.of(all));
    }

    private synchronized FrontPoints.Found settled(FrontPoints.Found found, UnaryOperator<Solution> settling) {
        Map<Solution, Solution> known = new IdentityHashMap<>(priced);
        priced.clear();
        List<Run> runs = new ArrayList<>();
        for (Run run : found.runs()) {
            Solution planned = run.solution();
            if (planned == null) {
                runs.add(run);
            } else {
                Solution real = known.computeIfAbsent(planned, settling);
                priced.put(planned, real);
                runs.add(SecondStage.settledAs(run, real));
            }
        }
        return new FrontPoints.Found(found.front(), runs);
    }
}
