package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Run;

/** Orders, places, waits and parts of slots, solved by hand. Each comment gives what a broken formulation would answer. */
class OrdersTest {
    private static final String FLAT = "\ntariff t { buy at 1 EUR/kWh }  objective cost = minimize total_cost";
    private static final String DOUGH = """
        tariff t { buy at [%s] EUR/kWh }  machine prover  machine oven
        job bread { operation on prover takes 1 h power 1 kW  %s  operation on oven takes 1 h power 1 kW }
        objective cost = minimize total_cost""";

    @Test
    void anOrderDrawsEnergyProRata() {
        // 13.9 hours. Fourteen whole ones would be 504 kWh.
        Run run = Plans.run(
                14,
                "product a { rate 360 pcs/h  power 36 kW }  machine m { makes a }  job j { makes 5000 pcs of a }"
                        + FLAT);

        assertThat(Plans.best(run)).isCloseTo(500, within(1e-5));
        assertThat(run.solution().assessment().outputs().get(0).made()).isEqualTo(5000);
    }

    @Test
    void ordersCauseChangeoversWhichAreCheaperInsideAFamily() {
        // Without families it would cost 20, and as plain operations nothing.
        assertThat(Plans.best(2, """
            family lids { rate 1 pcs/h }
            product red { family lids }  product blue { family lids }  product cup { rate 1 pcs/h }
            machine m { makes lids, cup  set up for red  changeover costs 10 EUR  changeover within family costs 1 EUR }
            job c { makes 1 pcs of cup }  job b { makes 1 pcs of blue }""" + FLAT)).isEqualTo(11);
    }

    @Test
    void powerDiffersByProductAndByMachine() {
        // At the state's power it would cost 200, and at the products' alone 8.
        assertThat(Plans.best(2, """
            family all { rate 1 pcs/h  demand at least 1 pcs }
            product a { family all  power 3 kW }  product b { family all  power 5 kW }
            machine m {
              state off  state run { produces  power 100 kW }  transition off -> run  transition run -> off  initial off
              makes a, b power 7 kW
            }""" + FLAT)).isEqualTo(10);
    }

    @Test
    void aRunMayEndInsideItsLastSlot() {
        // In whole slots this is infeasible. Idling in the first slot of the run would cost 25.
        assertThat(Plans.best(2, """
            tariff t { buy at [3, 1] EUR/kWh }  objective cost = minimize total_cost
            product a { rate 1 pcs/h  demand exactly 1.5 pcs }  machine m { partial slots  makes a power 10 kW }""")).isEqualTo(35);
    }

    @Test
    void anOvenHoldsFourRacksAndHeatsOnceForAll() {
        // Rack by rack it would cost 50, and with room for all 10.
        assertThat(Plans.best(5, """
            machine oven {
              state off  state baking { produces  power 10 kW }  transition off -> baking  transition baking -> off  initial off
              holds 4
            }
            job rack { copies 5  operation on oven takes 1 h }""" + FLAT)).isEqualTo(20);
    }

    @Test
    void doughWaitsNoLongerAndNoShorterThanItMay() {
        // Free to wait as it likes, it would cost 2 each time.
        assertThat(Plans.best(4, DOUGH.formatted("1, 9, 8, 1", "wait at most 0 h")))
                .isEqualTo(9);
        assertThat(Plans.best(4, DOUGH.formatted("1, 1, 5, 9", "wait at least 1 h")))
                .isEqualTo(6);
    }

    @Test
    void aDayIsDividedBetweenProductsAndChangeovers() {
        // Eight hours hold 3 + 2 + 3, so a piece is late: 6 for power and 10 for the changeover. The second day's x
        // pieces cost x, and make it up in 24 / x h, for a backlog of 12 / x. The best x is √12.
        // A changeover without time would give 17, and a set-up that is lost overnight 10 more.
        Run run = Plans.solve("""
            horizon from 2025-03-17 00:00 for 2 d step 1 d zone "UTC"
            window open = from 08:00 to 16:00
            family all { rate 1 pcs/h  power 1 kW }
            product a { family all  demand at least 3 pcs by 2025-03-18 00:00 }
            product b { family all  demand at least 4 pcs by 2025-03-18 00:00  backlog 1 EUR/pcs/h }
            machine m { divides slots  closed outside open  makes all  set up for a  changeover takes 2 h costs 10 EUR }""" + FLAT).runs().get(0);

        assertThat(Plans.best(run)).isCloseTo(16 + 2 * Math.sqrt(12), within(1e-5));
        assertThat(run.solution()
                        .schedule()
                        .machines()
                        .get("m")
                        .activities()
                        .get(0)
                        .portions())
                .extracting(Activity.Portion::product)
                .containsExactly("a", "b");
    }
}
