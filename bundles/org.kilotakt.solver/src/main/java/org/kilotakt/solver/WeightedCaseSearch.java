package org.kilotakt.solver;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.CertainPlans;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.local.DraftSchedule;

/**
 * The local search does not take uncertain prices or loads, so it works on a weighted mean of their cases. Where the goal
 * names a risk, the cases that are worst for the best schedule so far weigh more. The timetable then prices what it finds in
 * all cases, and steers the assets anew.
 */
final class WeightedCaseSearch implements Searcher.Turns {
    private static final double FIRST_SECONDS = 1.5;
    private static final double LEAST_SECONDS = 0.05;
    private static final double SHARE_OF_TIME = 0.6;

    private final Worker worker;
    private final SolutionMapper solutions;
    private final Goal goal;
    private final Random random;
    private int turns;

    WeightedCaseSearch(Worker worker, SolutionMapper solutions) {
        this.worker = worker;
        this.solutions = solutions;
        goal = worker.portfolio().goal();
        random = new Random(worker.seed());
    }

    @Override
    public Searcher.Outcome next() {
        Portfolio whole = worker.portfolio();
        double seconds = Math.min(Math.scalb(FIRST_SECONDS, turns++), SHARE_OF_TIME * whole.secondsLeft());
        if (seconds < LEAST_SECONDS || !(solutions.formulation() instanceof Timetable timetable)) {
            return Searcher.Outcome.ENDED;
        }
        solutions.catchUp();
        Optional<List<Double>> worst = worstCases(timetable);
        double worstShare = worst.isEmpty() ? 0 : worstShare();
        Goal certain = new Goal(
                goal.terms().stream().map(MeasureSum::withoutRisk).toList(),
                goal.limits().stream()
                        .filter(limit -> worstShare == 0 ? isRiskless(limit) : !isPriced(limit))
                        .toList());
        Optional<DraftSchedule> draft = draftUnder(worst.orElse(worker.plan().cases()), worstShare, certain);
        Duration time = Duration.ofMillis((long) (1000 * seconds));
        draft.flatMap(own ->
                        LocalSearch.beside(whole, certain, time, time, own, whole.bestSchedule(), random.nextLong()))
                .ifPresent(found -> solutions.solvePart(
                        null, timetable.machinesRuledOutBy(found), SolutionMapper.COMPLETING_SECONDS, turns));
        return draft.isEmpty() ? Searcher.Outcome.ENDED : Searcher.Outcome.WORKED;
    }

    /** What each case weighs in the goal's first risk, at the best schedule so far. */
    private Optional<List<Double>> worstCases(Timetable timetable) {
        double[] best = solutions.best();
        return Stream.concat(goal.terms().stream(), goal.limits().stream())
                .flatMap(sum -> sum.factors().keySet().stream())
                .filter(measure -> best != null && measure instanceof DerivedMeasure.Tail)
                .map(DerivedMeasure.Tail.class::cast)
                .findFirst()
                .map(risk -> weights(timetable.outcomesOf(risk, requireNonNull(best)), risk.share()));
    }

    private List<Double> weights(double[] outcomes, double share) {
        List<Double> chances = worker.plan().cases();
        List<Double> weights = new ArrayList<>(Collections.nCopies(chances.size(), 0.0));
        double whole = Math.max(share, Collections.min(chances));
        double left = whole;
        for (int each : IntStream.range(0, outcomes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(each -> -outcomes[each]))
                .toList()) {
            weights.set(each, Math.min(left, chances.get(each)) / whole);
            left = Math.max(0, left - chances.get(each));
        }
        return weights;
    }

    /**
     * The share of the weight that the worst cases get. Under a limit the right share is unknown, so it is drawn at
     * random.
     */
    private double worstShare() {
        return goal.limits().isEmpty()
                        && goal.terms().stream()
                                .flatMap(term -> term.factors().keySet().stream())
                                .allMatch(DerivedMeasure.Tail.class::isInstance)
                ? 1
                : random.nextDouble();
    }

    private Optional<DraftSchedule> draftUnder(List<Double> worst, double worstShare, Goal certain) {
        Plan plan = worker.plan();
        List<Double> weights = IntStream.range(0, worst.size())
                .mapToObj(each -> worstShare * worst.get(each)
                        + (1 - worstShare) * plan.cases().get(each))
                .toList();
        Plan mean = CertainPlans.underMean(plan.with(Plan::cases, weights))
                .with(Plan::objectives, List.of())
                .with(Plan::studies, List.of())
                .with(
                        Plan::requirements,
                        plan.requirements().stream()
                                .filter(each -> isRiskless(each.excess()))
                                .toList());
        Set<Measure> wanted = Stream.concat(certain.terms().stream(), certain.limits().stream())
                .flatMap(MeasureSum::withSources)
                .collect(Collectors.toSet());
        return Encoding.SLOTS.holds(mean, Feature.usedBy(mean, wanted)) ? DraftSchedule.of(mean) : Optional.empty();
    }

    private static boolean isRiskless(MeasureSum sum) {
        return sum.equals(sum.withoutRisk());
    }

    /** A limit on such a sum means something else under other weights. */
    private static boolean isPriced(MeasureSum sum) {
        return !isRiskless(sum)
                || sum.withSources()
                        .map(Measure::kind)
                        .anyMatch(Set.of(Measure.Kind.MONEY, Measure.Kind.MASS)::contains);
    }
}
