package org.kilotakt.study;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.CertainPlans;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Records;
import org.kilotakt.model.Sizing;
import org.kilotakt.model.Weather;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Settlement;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.optimize.Referee;

/**
 * Carries a schedule out under the output that really came. Machines, generators, batteries and the choice of meter stay as
 * they were planned; only curtailment follows the wind. What adapts takes the best of the courses that were planned for it.
 */
public final class SecondStage {
    private final Plan actual;
    private final Referee referee;

    /** @param plan it gives the actual output of all that is uncertain */
    public SecondStage(Plan plan) {
        actual = CertainPlans.underActual(plan);
        referee = new Referee(actual);
    }

    /** Whether the plan says what really came of all that is uncertain. */
    public static boolean canSettle(Plan plan) {
        Weather weather = plan.weather();
        return weather != null
                && (!weather.actual().isEmpty()
                        || Records.find(plan, Profile.class).stream()
                                .map(Profile::courses)
                                .anyMatch(courses -> courses != null && courses.actual() != null));
    }

    static Run settledAs(Run run, Solution real) {
        Settlement settlement = new Settlement(
                real.objectives(), real.assessment().bill(), real.assessment().violations());
        return run.with(Run::remarks, Remarks.NONE.with(Remarks::settlement, settlement));
    }

    /** It may break rules, such as a limit that the wind was to keep. */
    public Solution price(Schedule planned) {
        int courses = planned.decisions(Decision.Kind.OUTPUT).stream()
                        .mapToInt(Decision::inCase)
                        .max()
                        .orElse(0)
                + 1;
        // Giving up output that loses money may raise a peak, so the audit decides between the two ways.
        return IntStream.range(0, courses)
                .mapToObj(inCase -> inCase(planned, inCase))
                .flatMap(course -> {
                    EnergyFlows untouched = referee.price(curtailed(course, null, false))
                            .assessment()
                            .flows();
                    return Stream.of(false, true).map(thrifty -> referee.price(curtailed(course, untouched, thrifty)));
                })
                .min(Comparator.comparing((Solution each) ->
                                each.assessment().violations().size())
                        .thenComparing(each -> -each.assessment().measure(Measure.PROFIT)))
                .orElseThrow();
    }

    /** With what adapts as it was planned for one case. */
    private static Schedule inCase(Schedule planned, int inCase) {
        Map<String, Profile> dispatch = new LinkedHashMap<>(planned.dispatch());
        dispatch.replaceAll((name, output) ->
                planned.decided(Decision.Kind.OUTPUT, name, inCase).orElse(output));
        return planned.with(Schedule::dispatch, dispatch)
                .with(
                        Schedule::decisions,
                        planned.decisions().stream()
                                .filter(each -> each.kind() != Decision.Kind.OUTPUT && each.inCase() == 0)
                                .map(each -> each.with(
                                        Decision::values,
                                        planned.decided(each.kind(), each.name(), inCase)
                                                .orElse(each.values())))
                                .toList());
    }

    /**
     * @param flows those without curtailment; null to curtail nothing
     * @param thrifty whether to give up what costs more than it earns, and not just what has nowhere to go
     */
    private Schedule curtailed(Schedule planned, @Nullable EnergyFlows flows, boolean thrifty) {
        double[] surplus = new double[actual.slots()];
        if (flows != null) {
            Map<String, List<Boolean>> meters = flows.assets().keySet().stream()
                    .collect(Collectors.toMap(name -> name, name -> soldApart(planned, name)));
            Arrays.setAll(
                    surplus,
                    slot -> flows.assets().entrySet().stream()
                                    .filter(asset -> !requireNonNull(meters.get(asset.getKey()))
                                            .get(slot))
                                    .mapToDouble(asset -> asset.getValue().at(slot))
                                    .sum()
                            - flows.load().at(slot));
        }
        Map<String, Schedule.RenewableUse> uses = new LinkedHashMap<>();
        for (Asset.Renewable renewable : Sizing.asIn(actual, planned).assets(Asset.Renewable.class)) {
            List<Boolean> apart = soldApart(planned, renewable.name());
            double[] curtailed = new double[actual.slots()];
            for (int slot = 0; slot < curtailed.length && flows != null && renewable.curtailable(); slot++) {
                double output = renewable.output().get(0).at(slot);
                double spare = apart.get(slot) ? output : Math.max(0, Math.min(output, surplus[slot]));
                Profile sell = actual.tariff().sell();
                double costs = renewable.costs().at(slot);
                boolean keepsSpare = sell != null && (!thrifty || sell.at(slot) >= costs);
                curtailed[slot] =
                        thrifty && !apart.get(slot) && actual.tariff().buy().at(slot) < costs
                                ? output
                                : keepsSpare ? 0 : spare;
                surplus[slot] -= apart.get(slot) ? 0 : curtailed[slot];
            }
            uses.put(renewable.name(), new Schedule.RenewableUse(apart, List.of(Profile.of(curtailed))));
        }
        return planned.with(Schedule::renewables, uses);
    }

    private List<Boolean> soldApart(Schedule planned, String asset) {
        Schedule.RenewableUse use = planned.renewables().get(asset);
        return use != null
                ? use.soldSeparately()
                : planned.decided(Decision.Kind.OWN_METER, asset, 0)
                        .map(apart -> apart.stream().mapToObj(flag -> flag == 1).toList())
                        .orElse(Collections.nCopies(actual.slots(), false));
    }
}
