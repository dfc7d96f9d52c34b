package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.COST;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Method;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.Summary;

/** Uncertain prices, carbon and loads, on cases that are solved by hand. */
class RiskTest {
    /** The first hour is cheaper on average, at 2.80 EUR, but may cost 4 or 10. The second always costs 5. */
    private static final String PLANT = """
            uncertain spot { case 10 % [10, 5] EUR/kWh  case 30 % [4, 5] EUR/kWh  case 60 % [1, 5] EUR/kWh }
            tariff t { buy at spot }
            machine m  job a { operation on m takes 1 h power 1 kW }
            """;

    @ParameterizedTest
    @CsvSource({
        "minimize energy_cost, 2.8",
        "minimize worst energy_cost, 5",
        "maximize worst energy_cost, 10",
        "minimize mean of the worst 20 % energy_cost, 5",
        "maximize mean of the worst 20 % energy_cost, 7",
        "minimize mean of the worst 50 % energy_cost, 4.6",
        "maximize mean of the worst 50 % energy_cost, 5",
        "maximize worst profit, -5",
        "maximize mean of the worst 50 % (revenue - 2 * total_cost), -9.2"
    })
    void theWorstCasesAreMeasured(String goal, double value) {
        assertThat(Plans.best(2, PLANT + "objective x = " + goal)).isEqualTo(value);
    }

    @Test
    void costAgainstRiskIsAnOrdinaryFront(@TempDir Path folder) throws IOException {
        Result result = Plans.solve(Plans.HORIZON.formatted(2) + PLANT + """
                objective cost = minimize energy_cost  objective risk = minimize mean of the worst 20 % energy_cost
                study s = pareto cost, risk""");
        assertThat(result.insights().fronts().get(0).points())
                .extracting(point -> point.values().stream().map(Numbers::plain).toList())
                .containsExactly(List.of("2.8", "7"), List.of("5", "5"));
        SchemaTest.assertFits(ResultJson.text(result));
        Result read = ResultJson.read(Plans.saved(result, folder));
        assertThat(ResultJson.text(read))
                .isEqualTo(ResultJson.text(result))
                .contains("\"mean of the worst 20 % energy_cost\":7");
    }

    @Test
    void aLimitHoldsUnderEachLoad() {
        // The job would fit beside the first hour's mean load, but not beside its highest.
        assertThat(Plans.best(2, """
                uncertain use { case 50 % [0, 2] kW  case 50 % [8, 2] kW }
                load hall { power use }
                tariff t { buy at [1, 2] EUR/kWh  limit 10 kW }
                machine m  job a { operation on m takes 1 h power 5 kW }""" + COST)).isEqualTo(4 + 14);
    }

    @Test
    void carbonAndItsPriceMoveTogether() {
        // 1 * 1 and 3 * 3 EUR; the product of the means would be 4.
        assertThat(Plans.best(1, """
                uncertain level { case 50 % 1  case 50 % 3 }
                load hall { power 1 kW }
                tariff t { buy at 0 EUR/kWh  emits level * 1 kg/kWh  carbon price level * 1 EUR/kg }""" + COST)).isEqualTo(5);
    }

    @Test
    void fuelAndSalesHaveCasesToo() {
        // An hour earns 8 or 4 and burns gas for 5 or 1: the same 3 EUR in both cases.
        assertThat(Plans.best(2, """
                uncertain market { case 50 % 5  case 50 % 1 }
                fuel gas { buy at market * 1 EUR/kWh }
                product steam { sell at (market + 3) * 1 EUR/kWh }
                machine boiler { makes steam from gas at 1 kW }
                objective x = maximize worst profit""")).isEqualTo(6);
    }

    private static final String ADAPTING = """
            uncertain spot { case 50 %% [1, 5] EUR/kWh  case 50 %% [5, 1] EUR/kWh  actual [2, 6] EUR/kWh }
            tariff t { buy at spot }  load hall { power 10 kW }
            %s""" + COST;

    @ParameterizedTest
    @CsvSource({
        "battery b { capacity 20 kWh  power 10 kW  initial 50 % }, 60",
        "battery b { capacity 20 kWh  power 10 kW  initial 50 %  adapts }, 20",
        "cogeneration b { fuel at 2 EUR/kWh  mode 10 kW efficiency 100 % }, 40",
        "cogeneration b { fuel at 2 EUR/kWh  mode 10 kW efficiency 100 %  adapts }, 30"
    })
    void whatAdaptsKnowsItsCaseAndTheSummarySaysSo(String asset, double cost) {
        Result result = Plans.solve(Plans.HORIZON.formatted(2) + ADAPTING.formatted(asset));
        assertThat(Plans.best(result.runs().get(0))).isEqualTo(cost);
        assertThat(Summary.of(result).contains("EUR  optimal; as if b knew all of each case in advance"))
                .isEqualTo(asset.contains("adapts"));
    }

    @Test
    void pricesAreSettled() {
        // With the cases, the battery has a course that suits what came.
        // The forecast is flat, and its losses keep it still.
        Result result = Plans.solve(
                Plans.file(Plans.HORIZON.formatted(2)
                        + ADAPTING.formatted(
                                "battery b { capacity 20 kWh  power 10 kW  initial 50 %  costs 0.1 EUR/kWh  adapts }")
                        + "study plan = optimize cost  study s = settle plan"),
                Plans.exactly().withStudy("s"));
        assertThat(result.runs())
                .extracting(run ->
                        Numbers.plain(run.remarks().settlement().objectives().get("cost")))
                .containsExactly("41", "80", "41");
    }

    @Test
    void eachWeekOfAHistoryIsACase() {
        // The first two hours of the last three Mondays, across a clock change.
        Plan plan = Plans.plan("""
                horizon from 2025-04-07 00:00 for 2 h step 1 h zone "Europe/Berlin"
                window odd = from 2025-03-24 01:00 to 2025-03-24 02:00
                uncertain spot { history of if odd then -3 EUR/kWh else 3 EUR/kWh for 22 d }
                tariff t { buy at spot }""" + COST);
        assertThat(plan.tariff().buy().courses().cases())
                .containsExactly(Profile.of(3, 3), Profile.of(3, -3), Profile.of(3, 3));
        assertThat(plan.tariff().buy().at(1)).isCloseTo(1, within(1e-12));
    }

    @Test
    void drawnPricesMayBeNegative() {
        Plan plan = Plans.plan(Plans.HORIZON.formatted(2) + """
                window day = from 06:00 to 18:00
                uncertain spot { forecast 0 EUR/kWh  history of 0 EUR/kWh and if day then 2 EUR/kWh else -2 EUR/kWh for 10 d  bins 1  keep 4 }
                tariff t { buy at spot }""" + COST);
        assertThat(plan.tariff().buy().courses().cases().stream()
                        .flatMapToDouble(Profile::stream)
                        .summaryStatistics())
                .extracting(DoubleSummaryStatistics::getMin, DoubleSummaryStatistics::getMax)
                .containsExactly(-2.0, 2.0);
    }

    /** The second hour is cheaper on average, and the first in the worst case. */
    @ParameterizedTest
    @CsvSource({"energy_cost, 2.8", "mean of the worst 10 % energy_cost, 3"})
    void theLocalSearchWeighsTheCasesThatTheGoalAsksFor(String measure, double best) {
        Run run = Plans.run(
                2,
                """
                uncertain spot { case 90 % [3, 2] EUR/kWh  case 10 % [3, 10] EUR/kWh }
                tariff t { buy at spot }
                product p { demand at least 1 pcs }  machine m { makes p at 1 pcs/h power 1 kW }
                objective x = minimize""" + " " + measure,
                Plans.exactly().withMethods(Set.of(Method.LOCAL)).withWorkLimit(4));
        assertThat(run.value()).isCloseTo(best, within(1e-9));
    }
}
