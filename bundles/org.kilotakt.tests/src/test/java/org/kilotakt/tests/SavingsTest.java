package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Shortfall;
import org.kilotakt.report.RunTables;

/** What a schedule saves, and what bounds the targets that it misses. */
class SavingsTest {
    private static final String PRESS = """
            machine m { state off  state warm { power 4 kW  lasts 1 h }  state on { produces  power 10 kW }  state idle { power 1 kW }
              transition off -> warm  transition warm -> on  transition on -> off, idle  transition idle -> on  initial off  makes a at 1 pcs/h }
            objective cost = minimize energy_cost
            """;

    @Test
    void theBaselineMakesTheSameAtOnceAndThenRests() {
        Run run = run(
                6,
                "tariff t { buy at [5, 4, 3, 1, 1, 1] EUR/kWh  emits [1, 1, 1, 2, 2, 2] kg/kWh }  product a { demand at least 2 pcs }"
                        + PRESS);
        Baseline baseline = run.remarks().baseline();
        // 4 x 5 + 10 x 4 + 10 x 3. Idling afterwards would add 3.
        assertThat(baseline.measure(Measure.TOTAL_COST)).isEqualTo(90);
        assertThat(baseline.measure(Measure.EMISSIONS)).isEqualTo(24);
        assertThat(baseline.earliest()).isTrue();
        assertThat(RunTables.of(run))
                .filteredOn(sheet -> sheet.title().startsWith("Saving"))
                .singleElement()
                .satisfies(sheet -> assertThat(sheet.text())
                        .contains(
                                "total_cost\t90.00 EUR\t24.00 EUR\t66.00 EUR\t73.33 %",
                                "emissions\t24 kg\t48 kg\t-24 kg"));
    }

    @Test
    void whatIsMadeBeyondTheDemandIsMadeInTheBaselineToo() {
        // Three paid hours make three pieces. With only the one that is demanded, the baseline would cost 14.
        Run run = run(
                6, "tariff t { buy at [1, 1, 1, -1, -1, -1] EUR/kWh }  product a { demand at least 1 pcs }" + PRESS);
        assertThat(run.solution().assessment().outputs().get(0).made()).isEqualTo(3);
        assertThat(run.remarks().baseline().measure(Measure.TOTAL_COST)).isEqualTo(4 + 10 + 10 - 10);
    }

    @Test
    void theBaselineKeepsLimitsButLeavesAssetsIdleAndIgnoresBudgets() {
        Run run = run(4, """
                tariff t { buy at [9, 3, 1, 1] EUR/kWh  limit 10 kW }
                battery b { capacity 5 kWh  power 5 kW  efficiency 100 %  initial 5 kWh  final 5 kWh }
                machine m  machine n  job j { operation on m takes 1 h power 10 kW }  job k { operation on n takes 1 h power 10 kW }
                require energy_cost <= 30 EUR
                objective cost = minimize energy_cost
                """);
        assertThat(run.remarks().baseline().measure(Measure.TOTAL_COST)).isEqualTo(90 + 30);
    }

    @Test
    void aMachineThatDividesItsSlotsBeginsInTheFirst() {
        Run run = run(3, """
                tariff t { buy at [3, 2, 1] EUR/kWh }  product a { demand at least 3 pcs  rate 2 pcs/h  power 10 kW }
                machine m { makes a  divides slots }  objective cost = minimize energy_cost
                """);
        assertThat(run.remarks().baseline().measure(Measure.TOTAL_COST)).isCloseTo(30 + 10, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            about 41 pcs | quantity, cost |              | 1  | it is made in steps of 10 pcs, and one more is no nearer
            about 90 pcs | quantity, cost |              | 30 | its machines cannot make that much in time; work and changeovers take 6 of the 6 h on m
            about 50 pcs | quantity, cost | require energy <= 4 kWh | 30 | no schedule meets it and keeps the requirement of at most 4 kWh of energy (line 5)
            about 50 pcs | cost, quantity |              | 50 | the plan allows it without less of anything else, so the objectives or the time limit bound it
            """)
    void aMissedTargetSaysWhatBoundsIt(String demand, String order, String more, double missing, String reason) {
        Run run = run(6, """
                tariff t { buy at 1 EUR/kWh }  machine m { makes a at 10 pcs/h power 2 kW }
                product a { demand %s }
                objective quantity = minimize demand_deviation  objective cost = minimize energy_cost  study s = optimize %s
                %s""".formatted(demand, order, more == null ? "" : more));
        assertThat(run.remarks().shortfalls())
                .extracting(Shortfall::missing, Shortfall::reason)
                .containsExactly(tuple(missing, reason));
    }

    private static Run run(int hours, String text) {
        return Plans.run(hours, text, Plans.exactly().withRemarks(true));
    }
}
