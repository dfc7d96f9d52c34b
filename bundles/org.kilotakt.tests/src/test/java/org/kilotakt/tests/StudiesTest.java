package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Weighing;

/** One job of an hour, so that each slot is a point: (0, 10), (2, 9), (6, 6), (9, 1), (10, 0) and the dominated (12, 20). */
class StudiesTest {
    private static final String SIX = Plans.HORIZON.formatted(6) + """
        let draw = 1 kW
        window early = from 00:00 to 05:00
        tariff t { buy at [0, 2, 6, 9, 10, 12] EUR/kWh  emits [10, 9, 6, 1, 0, 20] kg/kWh }
        machine m  job j { operation on m takes 1 h power draw }
        objective cost = minimize energy_cost  objective carbon = minimize emissions  objective use = minimize energy
        weights even = cost 0.5, carbon 0.5  weights green = cost 0.05, carbon 0.95  weights flat = cost 0.5, carbon 0.4, use 0.1
        variant lean { set draw = 0.25 kW }  variant usual { }
        """;

    @Test
    void chebyshevReachesThePointThatNoWeightedSumDoes() {
        assertThat(Plans.best(
                        Plans.solve(SIX + "study s = chebyshev even").runs().get(0)))
                .isEqualTo(0.3);
        assertThat(Plans.best(
                        Plans.solve(SIX + "study s = weighted even").runs().get(0)))
                .isEqualTo(0.5);
    }

    @Test
    void levelsComeFromThePlanThePayoffTableOrTheExtremes() {
        Function<String, List<Weighing.Levels>> levels = study -> Plans.solve(
                        SIX.replace("minimize energy_cost", "minimize energy_cost between 1 EUR and 50 EUR") + study)
                .insights()
                .weighing()
                .levels();
        assertThat(levels.apply("study s = chebyshev even"))
                .extracting(Weighing.Levels::best, Weighing.Levels::worst)
                .containsExactly(tuple(1.0, 50.0), tuple(0.0, 10.0));
        assertThat(levels.apply("study s = chebyshev even between extremes"))
                .extracting(Weighing.Levels::best, Weighing.Levels::worst)
                .containsExactly(tuple(0.0, 12.0), tuple(0.0, 20.0));
    }

    @Test
    void severalWeightingsGiveAchievementsAndCorrelations() {
        Insights insights =
                Plans.solve(SIX + "study s = chebyshev even, green, flat").insights();
        Weighing weighing = insights.weighing();

        assertThat(weighing.achievement().get("green"))
                .containsEntry("cost", 0.0)
                .containsEntry("carbon", 100.0)
                .containsEntry("use", 100.0);
        assertThat(weighing.achievement().get("even").get("cost")).isCloseTo(40, within(1e-9));
        assertThat(weighing.correlations().get("cost")).containsOnlyKeys("cost", "carbon");
        assertThat(weighing.correlations().get("cost").get("carbon")).isCloseTo(-1, within(1e-9));
        // In the window: -77.4 over the root of 75.2 x 82.8. Outside it lies one slot.
        assertThat(insights.priceAndCarbon().get(1).value()).isCloseTo(-77.4 / Math.sqrt(75.2 * 82.8), within(1e-9));
        assertThat(insights.priceAndCarbon().get(2).value()).isNull();
    }

    @Test
    void somePointsIncludeBothEndsAndTheMiddle() {
        Front three = Plans.solve(SIX + "study s = pareto cost, carbon points 3")
                .insights()
                .fronts()
                .get(0);
        Front many = Plans.solve(SIX + "study s = pareto cost, carbon points 20")
                .insights()
                .fronts()
                .get(0);

        assertThat(three.points())
                .extracting(point -> point.values().get(0))
                .hasSize(3)
                .startsWith(0.0)
                .endsWith(10.0);
        assertThat(three.finished() && !three.complete()).isTrue();
        assertThat(many.points()).extracting(point -> point.values().get(0)).containsExactly(0.0, 2.0, 6.0, 9.0, 10.0);
        assertThat(many.complete()).isTrue();
    }

    @Test
    void aComparisonEndsInASentence() {
        Comparison comparison = Plans.solve(
                        SIX + "study c = compare s of lean with usual  study s = pareto cost, carbon")
                .insights()
                .comparison();
        assertThat(comparison.approximation()).isCloseTo(0.75, within(1e-9));
        assertThat(comparison.verdict())
                .isEqualTo("Against usual, lean lowers cost by 75 % and carbon by 75 % on average.");
    }

    /** Proposition 2 of Hilbert et al. 2023. */
    @Property(tries = 25, seed = "1")
    void withConstantPricesTheGainIsThatInEnergy(
            @ForAll @IntRange(min = 1, max = 900) int price,
            @ForAll @IntRange(min = 1, max = 900) int carbon,
            @ForAll @IntRange(min = 1, max = 200) int share) {
        Insights insights = Plans.solve(
                        SIX.replaceFirst("buy at .*", "buy at %d EUR/MWh  emits %d g/kWh }".formatted(price, carbon))
                                        .replace("0.25 kW", share + " % * 1 kW")
                                + "study c = compare s of lean with usual weighted green  study s = pareto cost, carbon")
                .insights();

        assertThat(insights.fronts()).allMatch(front -> front.points().size() == 1);
        assertThat(insights.comparison().cog())
                .isCloseTo(1 - share / 100.0, within(1e-9))
                .isCloseTo(insights.comparison().approximation(), within(1e-9));
    }

    @Test
    void aSweepCrossesItsAxesAndResumes(@TempDir Path folder) throws Exception {
        String sweep =
                "study all = sweep s { set draw from 1 kW to %d W step 1 kW  variants lean, usual }  study s = optimize carbon, cost";
        SolveOptions options = SolveOptions.defaults().withSweepFolder(folder);
        Result first = Plans.solveInChild(Plans.file(SIX + sweep.formatted(2000)), options);
        Set<String> solved = ConcurrentHashMap.newKeySet();
        Result second = Kilotakt.create()
                .solve(
                        Plans.file("// moved\n" + SIX + sweep.formatted(3000)),
                        options,
                        progress -> solved.add(progress.run().name().replaceAll(".*; |:.*", "")))
                .await();

        assertThat(first.runs())
                .extracting(run -> run.solution().objective("cost"))
                .containsExactly(10.0, 10.0, 20.0, 20.0);
        assertThat(second.runs())
                .extracting(run -> run.solution().objective("cost"))
                .containsExactly(10.0, 10.0, 20.0, 20.0, 30.0, 30.0);
        assertThat(solved).containsExactlyInAnyOrder("draw 3 kW, variant lean", "draw 3 kW, variant usual");
        assertThat(second.ending()).isEqualTo(Result.Ending.COMPLETED);
        Result repriced = Plans.solveInChild(
                Plans.file(SIX.replace("9, 10, 12]", "9, 11, 12]") + sweep.formatted(1000)), options);
        assertThat(repriced.runs())
                .extracting(run -> run.solution().objective("cost"))
                .containsExactly(11.0, 11.0);
    }

    @Test
    void aSweepShiftsTheHorizon() throws Exception {
        Result result = Plans.solveInChild(Plans.file(Plans.HORIZON.formatted(1) + """
            window dear = Wed  tariff t { buy at if dear then 5 EUR/kWh else 1 EUR/kWh }  load hall { power 1 kW }  objective cost = minimize energy_cost
            study days = sweep s { horizons 3 every 1 d }  study s = optimize cost"""), SolveOptions.defaults());

        assertThat(result.runs())
                .extracting(
                        Run::value,
                        run -> run.solution().backdrop().timeline().start().getDayOfMonth())
                .containsExactly(tuple(1.0, 17), tuple(1.0, 18), tuple(5.0, 19));
    }

    @Test
    void aFaultyRowIsReportedBeforeAnyIsSolved() {
        assertThatThrownBy(() -> Kilotakt.create()
                        .solve(
                                Plans.file(SIX
                                        + "study all = sweep s { set draw = 1 kW, -1 kW }  study s = optimize cost"),
                                SolveOptions.defaults(),
                                progress -> {}))
                .isInstanceOf(PlanException.class)
                .hasMessageContaining("draw -1 kW");
    }
}
