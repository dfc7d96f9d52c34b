package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.report.Summary;

/** A saving is what attention to energy gained, and no more. */
class BaselineTest {
    /** Work is counted, so that a busy computer finds the same baselines. */
    static final SolveOptions OPTIONS = Plans.exactly().withRemarks(true).withWorkLimit(100);

    private static final String CHEAPEST = "\nobjective cost = minimize total_cost\n";

    private static final String COLOURS = """
            product white { demand at least 10 pcs  rate 10 pcs/h  power 10 kW }
            product black { demand at least 10 pcs  rate 10 pcs/h  power 10 kW }
            machine m { makes black, white
              changeover from white to black costs 10 EUR  changeover from black to white costs 1000 EUR }
            """;

    private static final String STANDBY = """
            labour { wage 50 EUR/h }  product p { demand at least 10 pcs  rate 10 pcs/h }
            machine m { state off  state manned { crew 2 }  state run { produces  power 10 kW  crew 2 }
              transition manned -> run, off  transition run -> manned, off  transition off -> manned  initial manned  makes p }
            """;

    private static final String BOILERS = """
            fuel gas { buy at 40 EUR/MWh  emits 201 g/kWh }  product steam { offtake 10 MW  stock at most 0 kWh }
            machine e_boiler { divides slots  makes steam at 10 MW power 10.1 MW }
            machine gas_boiler { divides slots  makes steam from gas yield 90 % at 10 MW }
            """;

    private static final String FILLER = """
            product yoghurt { demand at least 80 t }
            machine cups { state clean  state filling { produces  power 110 kW  lasts at most 16 h }
              state cip { power 25 kW  lasts 2 h  costs 80 EUR }
              transition clean -> filling  transition filling -> cip  transition cip -> clean
              initial clean  makes yoghurt at 5 t/h }
            """;

    private static final String JOB = "machine m  job j { operation on m takes 1 h power 10 kW }";

    @ParameterizedTest
    @ValueSource(strings = {COLOURS, STANDBY, BOILERS, FILLER})
    void aFlatTariffSavesNothing(String plant) {
        Run run = run(24, "tariff t { buy at 15 ct/kWh  emits 400 g/kWh }" + plant + CHEAPEST);
        assertThat(run.remarks().baseline().measures())
                .isEqualTo(run.solution().assessment().measures());
    }

    /** One hour is 1 ct dearer, so the baseline is searched for. At most that hour's energy can be saved on. */
    @ParameterizedTest
    @CsvSource({"0, 0.1", "1, 0", "2, 0", "3, 0"})
    void aNearlyFlatTariffSavesOnlyWhatItsDearHourCosts(int plant, double saving) {
        // The colours move 10 kWh out of the first hour. The crew's wage keeps its work there, gas is cheaper in
        // every hour, and the filler runs last in order to end dirty.
        Run run = run(
                24,
                "tariff t { buy at [16" + ", 15".repeat(23) + "] ct/kWh }"
                        + List.of(COLOURS, STANDBY, BOILERS, FILLER).get(plant) + CHEAPEST);
        assertThat(saved(run, Measure.TOTAL_COST)).isCloseTo(saving, within(1e-6));
    }

    @Test
    void aFlatTariffSavesNothingWhereTheSearchWasCutShort() {
        String jobs = IntStream.range(0, 120)
                .mapToObj(job ->
                        "job j%d { due 2025-03-18 00:00  operation on m%d takes %d h power 9 kW  operation on m%d takes %d h power 5 kW }\n"
                                .formatted(job, job % 3, 1 + job % 4, 3 + job % 2, 1 + job % 3))
                .collect(Collectors.joining());
        Run run = solve(
                        240,
                        "tariff t { buy at 20 ct/kWh  emits [1" + ", 2".repeat(239) + "] kg/kWh }\n" + jobs
                                + "machine m0  machine m1  machine m2  machine m3  machine m4\n"
                                + "objective cost = minimize total_cost + weighted_tardiness * 1 EUR/h",
                        OPTIONS.withWorkLimit(0.3))
                .runs()
                .get(0);
        assertThat(run.status()).isEqualTo(Status.FEASIBLE);
        assertThat(saved(run, Measure.TOTAL_COST)).isZero();
        assertThat(saved(run, Measure.EMISSIONS)).isZero();
    }

    @Test
    void objectivesThatDoNotLookAtPricesSaveNothing() {
        Run run = run(3, "tariff t { buy at [3, 2, 1] EUR/kWh }" + JOB + " objective late = maximize makespan");
        assertThat(saved(run, Measure.TOTAL_COST)).isZero();
    }

    @Test
    void setUpsThatNoObjectiveWeighsAreNoSaving() {
        // 10 kWh x (4 + 3 - 1 - 1), whichever colour comes first.
        Run run =
                run(4, "tariff t { buy at [4, 3, 1, 1] EUR/kWh }" + COLOURS + "objective cost = minimize energy_cost");
        assertThat(saved(run, Measure.ENERGY_COST)).isEqualTo(50);
        assertThat(saved(run, Measure.SETUP_COST)).isNotPositive();
    }

    @Test
    void theBaselineHeedsHoldingCosts() {
        // Blind, it makes the piece last, at 3 EUR/kWh. The second hour saves 10 x (3 - 1), less 2 h of holding.
        Run run = run(4, """
                tariff t { buy at [9, 1, 5, 3] EUR/kWh }  machine m { makes a at 1 pcs/h power 10 kW }
                product a { demand at least 1 pcs  holding 1 EUR/pcs/h }""" + CHEAPEST);
        assertThat(saved(run, Measure.TOTAL_COST)).isCloseTo(18, within(1e-9));
    }

    @Test
    void aSavingThatIsBoughtWithDelayShowsIt() {
        Result result = solve(2, """
                tariff t { buy at [9, 1] EUR/kWh }
                machine m  job j { due 2025-03-17 01:00  operation on m takes 1 h power 10 kW }
                objective cost = minimize total_cost + weighted_tardiness * 5 EUR/h""", OPTIONS);
        assertThat(Summary.of(result))
                .containsPattern("total_cost +90.00 EUR +10.00 EUR +80.00 EUR")
                .containsPattern("weighted_tardiness +0 h +1 h +-1 h");
    }

    @Test
    void theBaselineEndsWithTheSameStock() {
        // Two paid hours fill the silo. Blind, these 2 t are made first: 10 x (5 + 4), against 10 x (-1 - 1).
        Run run = run(4, """
                tariff t { buy at [5, 4, -1, -1] EUR/kWh }  product a { stock at most 2 t }
                machine m { makes a at 1 t/h power 10 kW }""" + CHEAPEST);
        assertThat(saved(run, Measure.TOTAL_COST)).isEqualTo(110);
    }

    @Test
    void theBaselineEndsWithTheSameChargeAndDoesNotTrade() {
        // The schedule is paid 5 for filling the battery. Blind, that is done at once, for 5 x 4.
        Run run = run(3, """
                tariff t { buy at [4, 3, -1] EUR/kWh }  machine m
                battery b { capacity 5 kWh  power 5 kW  efficiency 100 %  initial 0 kWh }""" + CHEAPEST);
        assertThat(saved(run, Measure.TOTAL_COST)).isCloseTo(25, within(1e-6));
    }

    @Test
    void aBlockForSomeHoursIsAPriceThatVaries() {
        // The block is paid for in any case. Blind, the job's 10 kWh are bought on top of it.
        Run run = run(2, """
                window late = from 01:00 to 02:00
                tariff t { block 10 kW at 1 EUR/kWh during late  buy at 2 EUR/kWh }""" + JOB + CHEAPEST);
        assertThat(saved(run, Measure.TOTAL_COST)).isEqualTo(20);
    }

    @Test
    void aCarbonBudgetThatTimingKeepsIsAttentionToo() {
        Run run = run(
                2, "tariff t { buy at 1 EUR/kWh  emits [3, 1] kg/kWh }  require emissions <= 10 kg " + JOB + CHEAPEST);
        assertThat(saved(run, Measure.EMISSIONS)).isEqualTo(30 - 10);
        assertThat(saved(run, Measure.TOTAL_COST)).isZero();
    }

    @Test
    void aChoiceOfFuelOnAFrontIsNoSaving() {
        // Each point keeps its fuel, and only the electric one gains by waiting: 10 kWh x (4 - 3).
        List<Run> runs = solve(2, """
                tariff t { buy at [4, 3] EUR/kWh  emits 0 kg/kWh }  fuel gas { buy at 1 EUR/kWh  emits 1 kg/kWh }
                product steam { demand exactly 10 kWh }
                machine e { makes steam at 10 kW power 10 kW }  machine g { makes steam from gas at 10 kW }
                objective carbon = minimize emissions  study s = pareto cost, carbon""" + CHEAPEST, OPTIONS).runs();
        assertThat(runs).map(run -> saved(run, Measure.TOTAL_COST)).containsExactlyInAnyOrder(0.0, 10.0);
        assertThat(runs).map(run -> saved(run, Measure.EMISSIONS)).containsOnly(0.0);
    }

    @Test
    void aReplanSavesWhatTheOriginalDid(@TempDir Path folder) throws IOException {
        String text = """
                tariff t { buy at [9, 1, 8, 2, 7, 3] EUR/kWh }  machine r { makes pulp at 2 t/h power 10 kW }
                product pulp { opening stock 5 t  closing stock 5 t  stock at most 20 t  offtake 1 t/h }""" + CHEAPEST;
        Result first = solve(6, text, OPTIONS);
        Result again = solve(
                6,
                text,
                OPTIONS.withReplanning(Replanning.from(Plans.saved(first, folder))
                        .at("2025-03-17 04:00")
                        .withChangeCost(1)));
        // 10 kWh x (9 + 1 + 8), against 10 kWh x (1 + 2 + 3).
        assertThat(List.of(first, again))
                .map(result -> saved(result.runs().get(0), Measure.TOTAL_COST))
                .containsExactly(120.0, 120.0);
    }

    @Test
    void aRollingHorizonHasABaseline() {
        Result result = solve(4, """
                tariff t { buy at [5, 1, 5, 1] EUR/kWh }  machine m { makes a at 1 pcs/h power 10 kW }
                product a { demand at least 1 pcs by 2025-03-17 02:00  demand at least 1 pcs by 2025-03-17 04:00 }""" + CHEAPEST, OPTIONS.withRollingHorizon(Duration.ofHours(2), Duration.ZERO));
        // 10 kWh x (5 + 1), against 10 kWh x (1 + 1).
        assertThat(saved(result.runs().get(0), Measure.TOTAL_COST)).isEqualTo(40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            peak charge 150 EUR/kW per year            | 40.00 EUR +40.00 EUR +0.00 EUR           | peak of 2025, once a year +30000.00 EUR +15000.00 EUR +15000.00 EUR
            peak charge 10 EUR/kW per month            | 40.00 EUR +40.00 EUR +0.00 EUR           | peak of March 2025, once a month +2000.00 EUR +1000.00 EUR +1000.00 EUR
            peak fee 70 EUR per month above 150 kW     | 40.00 EUR +40.00 EUR +0.00 EUR           | once a month +70.00 EUR +0.00 EUR +70.00 EUR
            peak charge 1 EUR/kW per day               | 240.00 EUR +140.00 EUR +100.00 EUR       | peak_power +200 kW +100 kW
            """)
    void aChargeByMonthOrYearStandsApart(String charge, String total, String apart) {
        // Blind, both jobs run at once and draw 200 kW. Their 200 kWh cost 40 EUR at any time.
        Result result = solve(2, "tariff t { buy at 20 ct/kWh  " + charge + " }" + """
                machine m  job a { operation on m takes 1 h power 100 kW }
                machine n  job b { operation on n takes 1 h power 100 kW }
                objective cost = minimize energy_cost""", OPTIONS);
        assertThat(Summary.of(result)).containsPattern("total_cost +" + total).containsPattern(apart);
    }

    @Test
    void theSummarySaysWhyThereIsNoBaseline(@TempDir Path folder) throws IOException {
        Result unpriced = solve(2, JOB + " objective end = minimize makespan", OPTIONS);
        assertThat(Summary.of(Kilotakt.readResult(Plans.saved(unpriced, folder))))
                .contains("no saving is stated: no energy in the plan has a price or emits.");
        assertThat(Summary.of(solve(2, "tariff t { buy at [2, 1] EUR/kWh }" + JOB + CHEAPEST, Plans.exactly())))
                .contains("no saving is stated: remarks were turned off.");
    }

    /** Only a requirement that the baseline is blind to can let it beat the schedule. */
    @Property(tries = 80, seed = "17", maxDiscardRatio = 10)
    void noBaselineBeatsItsSchedule(@ForAll long seed) {
        PlanFile file = Plans.random(seed, false);
        Run run = Plans.solve(file, OPTIONS).runs().get(0);
        Assume.that(run.solution() != null && run.solution().backdrop().price().max() > 0);
        Baseline baseline = run.remarks().baseline();
        assertThat(baseline).as(Plans.textOf(file) + run.remarks()).isNotNull();
        Plan plan = Plans.planOf(file);
        MeasureSum objective = plan.objectives().get(0).toMinimize();
        double own = objective.valueFor(run.solution().assessment().measures());
        Assume.that(plan.requirements().isEmpty());
        assertThat(objective.valueFor(baseline.measures()))
                .as(Plans.textOf(file))
                .isGreaterThanOrEqualTo(own - Tolerance.around(own));
    }

    static double saved(Run run, Measure measure) {
        return run.remarks().baseline().measure(measure)
                - run.solution().assessment().measure(measure);
    }

    static Result solve(int hours, String text, SolveOptions options) {
        return Plans.solve(Plans.file(Plans.HORIZON.formatted(hours) + text), options);
    }

    private static Run run(int hours, String text) {
        return Plans.run(hours, text, OPTIONS);
    }
}
