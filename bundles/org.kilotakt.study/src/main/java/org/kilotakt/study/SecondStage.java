package org.kilotakt.study;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Records;
import org.kilotakt.model.Weather;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Settlement;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.optimize.Referee;

/**
 * Carries a schedule out under the output that really came. Machines, generators, batteries and the choice of meter stay as
 * they were planned; only curtailment follows the wind.
 */
public final class SecondStage {
    private final Plan actual;
    private final Referee referee;

    /** @param plan it gives the actual output of all that is uncertain */
    public SecondStage(Plan plan) {
        actual = under(plan, Weather::actual);
        referee = new Referee(actual);
    }

    /** The plan with one course in place of its cases; itself if it has nothing uncertain left. */
    static Plan under(Plan plan, Function<Weather, Map<String, Profile>> course) {
        Weather weather = plan.weather();
        if (weather == null) {
            return plan;
        }
        Map<String, Profile> outputs = course.apply(weather);
        return Records.replace(
                        plan,
                        Asset.Renewable.class,
                        each -> each.with(Asset.Renewable::output, List.of(requireNonNull(outputs.get(each.name())))))
                .with(Plan::cases, List.of(1.0))
                .with(Plan::weather, null);
    }

    /** The plan with the weighted mean of each renewable's output in place of its cases. */
    static Plan underMean(Plan plan) {
        Map<String, Profile> means = new HashMap<>();
        for (Asset.Renewable renewable : plan.assets(Asset.Renewable.class)) {
            IntStream.range(0, plan.cases().size())
                    .forEach(each -> means.merge(
                            renewable.name(),
                            renewable.output().get(each).times(plan.cases().get(each)),
                            Profile::plus));
        }
        return under(plan, weather -> means);
    }

    static Run settledAs(Run run, Solution real) {
        Settlement settlement = new Settlement(
                real.objectives(), real.assessment().bill(), real.assessment().violations());
        return run.with(Run::remarks, Remarks.NONE.with(Remarks::settlement, settlement));
    }

    /** It may break rules, such as a limit that the wind was to keep. */
    public Solution price(Schedule planned) {
        EnergyFlows untouched =
                referee.price(curtailed(planned, null, false)).assessment().flows();
        // Giving up output that loses money may raise a peak, so the audit decides between the two ways.
        return Stream.of(false, true)
                .map(thrifty -> referee.price(curtailed(planned, untouched, thrifty)))
                .min(Comparator.comparing((Solution each) ->
                                each.assessment().violations().size())
                        .thenComparing(each -> each.assessment().measure(Measure.TOTAL_COST)))
                .orElseThrow();
    }

    /**
     * @param flows those without curtailment; null to curtail nothing
     * @param thrifty whether to give up what costs more than it earns, and not just what has nowhere to go
     */
    private Schedule curtailed(Schedule planned, @Nullable EnergyFlows flows, boolean thrifty) {
        double[] surplus = new double[actual.slots()];
        if (flows != null) {
            Arrays.setAll(
                    surplus,
                    slot -> flows.assets().entrySet().stream()
                                    .filter(asset ->
                                            !soldApart(planned, asset.getKey()).get(slot))
                                    .mapToDouble(asset -> asset.getValue().at(slot))
                                    .sum()
                            - flows.load().at(slot));
        }
        Map<String, Schedule.RenewableUse> uses = new LinkedHashMap<>();
        for (Asset.Renewable renewable : actual.assets(Asset.Renewable.class)) {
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
        return new Schedule(planned.machines(), planned.dispatch(), uses);
    }

    private List<Boolean> soldApart(Schedule planned, String asset) {
        Schedule.RenewableUse use = planned.renewables().get(asset);
        return use == null ? Collections.nCopies(actual.slots(), false) : use.soldSeparately();
    }
}
