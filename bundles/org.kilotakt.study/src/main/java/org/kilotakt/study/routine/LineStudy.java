package org.kilotakt.study.routine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Significance;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Line;
import org.kilotakt.simulation.LineTrial;
import org.kilotakt.simulation.TrialComparison;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.TimeBudget;

/** Simulates a line under each shipment size and buffer rule, and ranks them by the objectives in their order. */
public final class LineStudy {
    private final Plan plan;
    private final Line line;
    private final Study.Optimize study;
    private final ProgressPublisher progress;
    private final List<LineTrial> trials = new ArrayList<>();

    public LineStudy(Plan plan, Line line, Study.Optimize study, ProgressPublisher progress) {
        this.plan = plan;
        this.line = line;
        this.study = study;
        this.progress = progress;
    }

    public void run(SolveSettings settings, TimeBudget budget) {
        List<Supplier<LineTrial>> choices = new ArrayList<>();
        for (Interval shipment : line.shipments()) {
            if (line.freeBuffers()) {
                choices.add(() -> new LineTrial(line, shipment, null));
            }
            line.bufferLimits().forEach(limit -> choices.add(() -> new LineTrial(line, shipment, limit)));
        }
        ForkJoinPool pool = new ForkJoinPool(settings.threads());
        try {
            for (Supplier<LineTrial> choice : choices) {
                if (!trials.isEmpty() && budget.isSpent()) {
                    progress.cutShort();
                    return;
                }
                trials.add(pool.submit(choice::get).join());
                show(trials.size() == choices.size(), null);
            }
            if (line.isSampled() && line.sampling().samples() > 1) {
                if (budget.isSpent()) {
                    progress.cutShort();
                } else {
                    show(true, pool.submit(() -> TrialComparison.of(trials)).join());
                }
            }
        } finally {
            pool.shutdown();
        }
    }

    /** The best on a sample need not be the best on average, so only a line without samples has a proven choice. */
    private void show(boolean whole, @Nullable Significance significance) {
        Comparator<LineTrial> order = (one, other) -> 0;
        for (Objective objective : study.objectives()) {
            order = order.thenComparingDouble(
                    trial -> Numbers.asWritten(objective.toMinimize().valueFor(trial.measures())));
        }
        trials.sort(order);
        LineTrial best = trials.get(0);
        Objective first = study.objectives().get(0);
        boolean proven = whole && !line.isSampled();
        double value = first.value().valueFor(best.measures());
        Account account = new Account(
                Objective.valuesOf(plan.objectives(), best.measures()),
                best.measures(),
                best.bill(),
                Backdrop.of(plan));
        List<Experiment.Choice> ranked =
                trials.stream().map(trial -> trial.choice(first)).toList();
        Run run = new Run(
                study.name(),
                proven ? Status.OPTIMAL : Status.FEASIBLE,
                List.of(new Stage(first.name(), first.unit(), value, proven ? value : null, proven)),
                null,
                Remarks.NONE,
                new Answer(account, null, best.among(ranked, significance)));
        progress.working(run);
        progress.show(List.of(run), Insights.NONE);
    }
}
