package org.kilotakt.study.baseline;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.ChosenSize;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Sizing;
import org.kilotakt.model.Study;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Payback;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.optimize.TimeBudget;

/** Finds what the chosen sizes gain: the same study is solved with each size at its least. */
public final class Paybacks {
    private final Plan plan;
    private final Run least;

    public Paybacks(StudyRequest request, TimeBudget budget) throws InterruptedException {
        plan = request.plan();
        List<Objective> objectives = BaselineObjectives.of(request.study()).objectives();
        least = new Optimizer(
                        Sizing.fixed(plan, ChosenSize::least),
                        objectives,
                        request.settings(),
                        ProgressPublisher.silent())
                .run("", Optimizer.lexicographic(objectives, 0), budget.slice(1));
    }

    /** Only a study with one schedule has one to compare with. Where time has passed, the sizes stand. */
    public static boolean areWanted(StudyRequest request) {
        return request.study() instanceof Study.Optimize
                && !request.plan().sizes().isEmpty()
                && request.plan().anchor() == null;
    }

    /** Null if the least sizes have no schedule, or none was found. */
    public @Nullable Payback of(Solution chosen) {
        Solution smallest = least.solution();
        if (smallest == null) {
            return null;
        }
        ToDoubleFunction<Measure> more = measure ->
                chosen.assessment().measure(measure) - smallest.assessment().measure(measure);
        double cost = more.applyAsDouble(Measure.SIZE_COST);
        double saving = more.applyAsDouble(Measure.PROFIT) + cost;
        List<ChosenSize> sized = Sizing.asIn(plan, chosen.schedule()).sizes();
        double outlay = IntStream.range(0, sized.size())
                .mapToDouble(index ->
                        (sized.get(index).least() - plan.sizes().get(index).least())
                                * sized.get(index).outlay())
                .sum();
        return new Payback(
                saving,
                cost,
                outlay,
                sized.stream().allMatch(ChosenSize::recurring),
                Tolerance.exceeds(saving, 0) ? outlay / saving * sized.get(0).years() : null,
                least.status() == Status.OPTIMAL);
    }
}
