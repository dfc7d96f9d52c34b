package org.kilotakt.study.routine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.kilotakt.cyclic.BasicPeriodSearch;
import org.kilotakt.cyclic.CommonCycle;
import org.kilotakt.cyclic.LotPolicy;
import org.kilotakt.cyclic.ObjectiveCoefficients;
import org.kilotakt.cyclic.RoundCandidate;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Trace;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Lots;
import org.kilotakt.model.routine.Standby;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.TimeBudget;

/** Finds the best round of a cycle or of lots, beside the plans that it is to be compared with. */
public final class RoundStudy {
    private static final int POINTS_IN_CURVE = 80;
    /** The curve of cost against length reaches so many times the best length. */
    private static final double CURVE_REACH = 3;

    private final Plan plan;
    private final Objective objective;
    private final MeasureSum goal;
    private final ObjectiveCoefficients prices;
    private final RoundReferee referee;
    private final ProgressPublisher progress;
    private final String name;

    public RoundStudy(Plan plan, Study.Optimize study, ProgressPublisher progress) {
        this.plan = plan;
        this.progress = progress;
        name = study.name();
        objective = study.objectives().get(0);
        goal = objective.toMinimize();
        prices = ObjectiveCoefficients.of(goal, plan);
        referee = new RoundReferee(plan, objective);
    }

    public void run(Lots lots) {
        show(
                LotPolicy.allOf(lots).stream()
                        .map(policy -> policy.best(lots, prices))
                        .toList(),
                List.of(),
                List.of());
    }

    public void run(Cycle cycle, TimeBudget budget) {
        Map<Standby.Rest, RoundCandidate> common = new EnumMap<>(Standby.Rest.class);
        cycle.standby()
                .rests()
                .forEach(rest -> new CommonCycle(cycle, rest, prices).best().ifPresent(best -> common.put(rest, best)));
        List<Repetition.Policy> others = references(cycle);
        List<Trace> curves = curves(cycle, common.values());
        List<RoundCandidate> candidates = new ArrayList<>(common.values());
        if (cycle.basicPeriod()) {
            TimeBudget own = budget.atMost(SolveSettings.TIME_PER_RUN).part(0.9);
            common.forEach((rest, best) -> new BasicPeriodSearch(
                            cycle, rest, prices, best.round().hours(), own::isSpent)
                    .best()
                    .ifPresent(candidates::add));
            // The bounds hold for common cycles only.
            candidates.replaceAll(each -> new RoundCandidate(each.policy(), each.round(), each.value(), null));
            if (own.isSpent()) {
                progress.cutShort();
            }
        }
        show(candidates, others, curves);
    }

    /** What the textbook and a planner who ignores the peak would do, at nominal rates. Either is left out if it breaks a rule. */
    private List<Repetition.Policy> references(Cycle cycle) {
        Cycle nominal = cycle.atNominalRates().with(Cycle::length, null);
        Standby.Rest rest = cycle.standby().rests().get(0);
        return Stream.of(
                        Map.entry("classic", new ObjectiveCoefficients(1, 1, 0, 0)),
                        Map.entry(
                                "energy only",
                                new ObjectiveCoefficients(
                                        1,
                                        1,
                                        ObjectiveCoefficients.of(MeasureSum.of(Measure.TOTAL_COST), plan)
                                                .energy(),
                                        0)))
                .flatMap(each -> new CommonCycle(nominal, rest, each.getValue())
                        .best().flatMap(best -> referee.ofAnyLength(each.getKey(), best.round())).stream())
                .toList();
    }

    private List<Trace> curves(Cycle cycle, Collection<RoundCandidate> best) {
        double longest = CURVE_REACH
                * Collections.min(best, Comparator.comparingDouble(RoundCandidate::value))
                        .round()
                        .hours();
        List<Trace> curves = new ArrayList<>();
        for (Standby.Rest rest : cycle.standby().rests()) {
            Interval lengths =
                    new Interval(Math.max(cycle.shortest(rest), longest / CURVE_REACH / CURVE_REACH), longest);
            if (lengths.isWide()) {
                CommonCycle common = new CommonCycle(cycle, rest, prices);
                Trace.Points points = new Trace.Points();
                for (int point = 0; point <= POINTS_IN_CURVE; point++) {
                    Round round = common.at(lengths.at((double) point / POINTS_IN_CURVE))
                            .round();
                    referee.ofAnyLength("", round).ifPresent(policy -> points.add(round.hours(), policy.value()));
                }
                curves.add(points.named("common cycle, " + rest.name().toLowerCase(Locale.ROOT), objective.unit()));
            }
        }
        return curves;
    }

    private void show(List<RoundCandidate> candidates, List<Repetition.Policy> others, List<Trace> curves) {
        List<Repetition.Policy> ranked = candidates.stream()
                .map(referee::confirm)
                .sorted(Comparator.comparingDouble(
                        policy -> objective.sign() * Double.parseDouble(Numbers.significant(policy.value(), 10))))
                .toList();
        Answer answer = referee.review(Joined.lists(ranked, others), curves).answer();
        double value = objective.sign() * ranked.get(0).value();
        double bound = goal.constant()
                + candidates.stream()
                        .mapToDouble(each -> Objects.requireNonNullElse(each.bound(), Double.NEGATIVE_INFINITY))
                        .min()
                        .orElseThrow();
        if (Tolerance.exceeds(bound, value)) {
            throw new IllegalStateException("a round is better than the bound of " + Numbers.plain(bound));
        }
        boolean proven = !Tolerance.exceeds(value, bound) && Double.isFinite(bound);
        Stage stage = new Stage(
                objective.name(),
                objective.unit(),
                ranked.get(0).value(),
                Double.isFinite(bound) ? objective.sign() * Math.min(bound, value) : null,
                proven);
        progress.show(
                List.of(new Run(
                        name, proven ? Status.OPTIMAL : Status.FEASIBLE, List.of(stage), null, Remarks.NONE, answer)),
                Insights.NONE);
    }
}
