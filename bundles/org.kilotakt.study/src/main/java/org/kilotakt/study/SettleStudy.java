package org.kilotakt.study;

import java.util.ArrayList;
import java.util.List;
import org.kilotakt.model.CertainPlans;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.TimeBudget;

/** Plans with the cases, with the point forecast alone and with perfect foresight, and settles each against what came. */
final class SettleStudy {
    private final Plan plan;
    private final List<Objective> objectives;
    private final SolveSettings settings;
    private final ProgressPublisher progress;
    private final SecondStage secondStage;
    private final List<Run> runs = new ArrayList<>();
    /** Under the actual output. Perfect foresight starts from them, so that it is never worse. */
    private final List<Schedule> settled = new ArrayList<>();

    SettleStudy(Plan plan, Study.Settle study, SolveSettings settings, ProgressPublisher progress) {
        this.plan = plan;
        this.settings = settings;
        this.progress = progress;
        objectives = ((Study.Optimize) plan.study(study.study()).orElseThrow()).objectives();
        secondStage = new SecondStage(plan);
    }

    void run(TimeBudget budget) throws InterruptedException {
        solve("cases", plan, false, budget.slice(3));
        solve("forecast", CertainPlans.underForecast(plan), false, budget.slice(2));
        solve("foresight", CertainPlans.underActual(plan), true, budget.slice(1));
    }

    private void solve(String name, Plan known, boolean foresight, TimeBudget.Slice slice) throws InterruptedException {
        Optimizer optimizer = new Optimizer(known, objectives, settings, progress);
        if (foresight) {
            settled.forEach(optimizer::startFrom);
        }
        Run run = optimizer.run(name, Optimizer.lexicographic(objectives, 0), slice);
        Solution planned = run.solution();
        if (planned != null) {
            Solution real = foresight ? planned : secondStage.price(planned.schedule());
            settled.add(real.schedule());
            run = SecondStage.settledAs(run, real);
        }
        runs.add(run);
        progress.show(runs, Insights.NONE);
    }
}
