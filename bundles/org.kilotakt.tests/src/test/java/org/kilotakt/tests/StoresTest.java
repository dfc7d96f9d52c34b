package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.COST;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Run;

/** Batches, stores, fuels and contracts, solved by hand. Each comment gives what a broken formulation would answer. */
class StoresTest {
    private static final String END = "\nobjective end = minimize makespan";
    private static final String FURNACE =
            "\nmachine furnace { makes iron from scrap yield 80 % in batches of 2 t taking 2 h }";
    private static final String SILO = """
        tariff t { buy at [%s] EUR/kWh }  product cement { %s }
        machine mill { makes cement at 2 t/h power 1 kW }""" + COST;

    @Test
    void aHeatGivesItsIronAtTheEnd() {
        // If iron flowed, the caster would be done after 2 h.
        Run run = Plans.run(5, """
            product scrap { opening stock 10 t }  product iron  product casting { demand at least 2 t }
            machine caster { makes casting from iron at 2 t/h }
            require energy <= 2 kWh""" + FURNACE.replace("2 h }", "2 h power 1 kW }") + END);

        assertThat(Plans.best(run)).isEqualTo(3);
        // Without the yield, 8 t would be left.
        assertThat(run.solution().assessment().outputs().get(0).stock().at(4)).isEqualTo(7.5);
    }

    @Test
    void aHeatTakesItsChargeAtTheStart() {
        // Charged bit by bit, it would be done after 2 h.
        assertThat(Plans.best(5, """
            product scrap  product iron { demand at least 2 t }
            machine shredder { makes scrap at 1.25 t/h }""" + FURNACE + END)).isEqualTo(4);
    }

    @Test
    void aFloorHoldsInEverySlot() {
        // Held only at the end, it would cost 1.
        assertThat(Plans.best(2, SILO.formatted("5, 1", "opening stock 2 t  stock at least 2 t  offtake 1 t/h")))
                .isEqualTo(5);
    }

    @Test
    void emptyingTheSiloIsNoSaving() {
        // Without the closing level it would cost nothing.
        assertThat(Plans.best(2, SILO.formatted("5, 1", "opening stock 2 t  closing stock 2 t  offtake 1 t/h")))
                .isEqualTo(1);
    }

    @Test
    void anOfftakeLeavesWhenItSays() {
        // As a demand at the end it would cost 1.
        assertThat(Plans.best(3, SILO.formatted("3, 5, 1", "offtake [0, 2, 0] t/h")))
                .isEqualTo(3);
    }

    @Test
    void coldLeaksContinuously() {
        // The last hour makes up for the loss, and of what it makes (1 − exp(−0.1)) / 0.1 is left.
        // If that did not leak, it would be 18.13 kWh.
        assertThat(Plans.best(2, """
            tariff t { buy at 1 EUR/kWh }
            product cold { opening stock 100 kWh  closing stock 100 kWh  leaks 10 %/h }
            machine compressor { divides slots  makes cold at 50 kW power 50 kW }""" + COST))
                .isCloseTo(100 * (1 - Math.exp(-0.2)) * 0.1 / (1 - Math.exp(-0.1)), within(1e-5));
    }

    @Test
    void gasCountsInCostAndCarbonButNotAsPower() {
        // Bought as power, it would cost 180.
        Run run = Plans.run(2, """
            tariff t { buy at 9 EUR/kWh  emits 1 kg/kWh  carbon price 1 EUR/kg }
            fuel gas { buy at 0.5 EUR/kWh  emits 200 g/kWh }
            machine oven  job j { operation on oven takes 2 h uses 10 kW of gas }""" + COST);

        assertThat(Plans.best(run)).isEqualTo(14);
        assertThat(run.solution().assessment().measure(Measure.EMISSIONS)).isCloseTo(4, within(1e-9));
    }

    @Test
    void heatComesFromTheBoilerOrFromCogeneration() {
        // The boiler alone would cost 18, and cogeneration alone 16.
        assertThat(Plans.best(2, """
            tariff t { buy at [1, 3] EUR/kWh }  fuel gas { buy at 1 EUR/kWh }  load hall { power 2 kW }
            product heat { offtake 4 kW  stock at most 0 kWh }
            cogeneration chp { burns gas  mode 2 kW efficiency 25 % gives 4 kW of heat }
            machine boiler { divides slots  makes heat from gas yield 80 % at 10 kW }""" + COST)).isEqualTo(15);
    }

    @Test
    void aBlockIsPaidWhetherItIsTakenOrNot() {
        // If only what is taken were paid, the second hour would cost 3.
        assertThat(Plans.best(2, """
            window first = from 00:00 to 01:00
            tariff t { buy at [2, 1] EUR/kWh  block 2 kW at 3 EUR/kWh during first }
            machine m  job j { operation on m takes 1 h power 3 kW }""" + COST)).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource({"2025-03-31, month, 47", "2025-12-31, year, 47", "2025-03-31, year, 17", "2025-03-30, week, 47"})
    void eachBillingPeriodHasAPeakOfItsOwn(String day, String period, double cost) {
        // One peak for the horizon would cost 17, and forgetting the peak so far 87.
        assertThat(Plans.best(
                        Plans.solve("""
            horizon from %s 22:00 for 4 h step 1 h zone "Europe/Berlin"
            load hall { power [5, 5, 3, 3] kW }  machine m
            tariff t {
              buy at 0 EUR/kWh
              peak charge 10 EUR/kW per %2$s so far 4 kW  peak fee 7 EUR per %2$s above 4 kW
            }""".formatted(day, period) + COST).runs().get(0)))
                .isEqualTo(cost);
    }
}
