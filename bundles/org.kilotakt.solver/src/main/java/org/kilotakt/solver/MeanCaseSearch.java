package org.kilotakt.solver;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.CertainPlans;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.local.DraftSchedule;
import org.kilotakt.solver.local.UndoTrail;

/**
 * The local search does not take uncertain prices or loads, so it works on their mean. The timetable then prices its
 * schedule in all cases, and other methods lessen the risk from there.
 */
final class MeanCaseSearch implements Searcher.Turns {
    private static final double FIRST_SECONDS = 1.5;
    private static final double LEAST_SECONDS = 0.05;
    private static final double COMPLETING_SECONDS = 5;
    private static final double SHARE_OF_TIME = 0.3;

    private final Worker worker;
    private final SolutionMapper solutions;
    private final Goal goal;
    private final Optional<DraftSchedule> draft;
    private final Optional<UndoTrail.Copy> rest;
    private int turns;

    MeanCaseSearch(Worker worker, SolutionMapper solutions) {
        this.worker = worker;
        this.solutions = solutions;
        Goal own = worker.portfolio().goal();
        goal = new Goal(
                own.terms().stream().map(MeasureSum::withoutRisk).toList(),
                own.limits().stream().map(MeasureSum::withoutRisk).toList());
        Plan mean = CertainPlans.underMean(worker.plan())
                .with(Plan::objectives, List.of())
                .with(Plan::studies, List.of())
                .with(
                        Plan::requirements,
                        worker.plan().requirements().stream()
                                .filter(each -> isRiskless(each.excess()))
                                .toList());
        Set<Measure> wanted = Stream.concat(goal.terms().stream(), goal.limits().stream())
                .flatMap(MeasureSum::withSources)
                .collect(Collectors.toSet());
        draft = Encoding.SLOTS.holds(mean, Feature.usedBy(mean, wanted)) ? DraftSchedule.of(mean) : Optional.empty();
        rest = draft.map(DraftSchedule::copy);
    }

    private static boolean isRiskless(MeasureSum sum) {
        return sum.equals(sum.withoutRisk());
    }

    @Override
    public Searcher.Outcome next() {
        Portfolio whole = worker.portfolio();
        double seconds = Math.min(Math.scalb(FIRST_SECONDS, turns++), SHARE_OF_TIME * whole.secondsLeft());
        if (draft.isEmpty() || seconds < LEAST_SECONDS || !(solutions.formulation() instanceof Timetable timetable)) {
            return Searcher.Outcome.ENDED;
        }
        Duration time = Duration.ofMillis((long) (1000 * seconds));
        Portfolio own = new Portfolio(goal, new Effort(time, time, 0, whole.clock(), true), any -> {});
        LocalSearch annealing = new LocalSearch(own, draft.get(), rest.orElseThrow(), worker.seed() + turns);
        while (!own.shouldStop() && !whole.shouldStop()) {
            annealing.turn();
        }
        Schedule found = own.bestSchedule();
        if (found != null) {
            solutions.solvePart(null, timetable.ruledOutBy(found), COMPLETING_SECONDS, turns);
        }
        return Searcher.Outcome.WORKED;
    }
}
