package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.kilotakt.tests.Plans.COST;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Run;

/** Cases solved by hand. Each comment also gives what a broken formulation would answer. */
class ProductionTest {
    private static final String OVEN = """
        product a { rate 1 pcs/h  demand at least %s }
        machine m {
          state off { %s }  state run { produces  power 1 kW  %s }
          transition off -> run  transition run -> off  initial %s  makes a
        }""" + COST;

    @Test
    void aMinimumTimeHoldsInTheLastSlots() {
        // Starting in the cheap last hour alone would cost 1.
        Run run = Plans.run(
                4,
                "tariff t { buy at [9, 9, 5, 1] EUR/kWh }" + OVEN.formatted("1 pcs", "", "lasts at least 2 h", "off"));
        assertThat(Plans.best(run)).isEqualTo(6);
    }

    @Test
    void aMinimumTimeHoldsInTheFirstSlots() {
        String tariff = "tariff t { buy at [1, 2, 4, 8] EUR/kWh }";
        assertThat(Plans.row(Plans.run(4, tariff + OVEN.formatted("1 pcs", "", "lasts at least 2 h", "off")), "m"))
                .isEqualTo("aaoo");
        assertThat(Plans.row(
                        Plans.run(4, tariff + OVEN.formatted("1 pcs", "lasts at least 3 h", "", "off for 1 h")), "m"))
                .isEqualTo("ooao");
        assertThat(Plans.row(Plans.run(4, tariff + OVEN.formatted("1 pcs", "lasts at least 3 h", "", "off")), "m"))
                .isEqualTo("aooo");
    }

    @Test
    void aMinimumTimeMeansTimeNotSlots() {
        // An hour is four slots: 1 kWh. One slot would cost 0.25.
        assertThat(Plans.best(Plans.solve("""
            horizon from 2025-03-17 00:00 for 2 h step 15 min zone "UTC"
            tariff t { buy at 1 EUR/kWh }""" + OVEN.formatted("0.25 pcs", "", "lasts at least 1 h", "off"))
                        .runs()
                        .get(0)))
                .isEqualTo(1);
    }

    @Test
    void aMaximumTimeCountsWhatWentBeforeTheHorizon() {
        String oven = OVEN.formatted("3 pcs", "", "lasts at most 2 h", "run for 1 h");
        assertThat(Plans.row(Plans.run(4, "tariff t { buy at 0 EUR/kWh }\n" + oven), "m"))
                .isEqualTo("aoaa");
    }

    @Test
    void aRoundedDurationKeepsItsEnergy() {
        // 90 minutes at 10 kW fill two slots, but are 15 kWh, not 20.
        assertThat(Plans.best(
                        2,
                        "tariff t { buy at 1 EUR/kWh }  machine m  job j { operation on m takes 90 min power 10 kW }"
                                + COST))
                .isEqualTo(15);
    }

    @Test
    void changeoversDependOnThePairAndTheOpeningSetup() {
        String plan = """
            product a { rate 1 pcs/h  demand exactly 1 pcs }  product b { rate 1 pcs/h  demand exactly 1 pcs }
            machine m { makes a, b  changeover takes 1 h costs 10 EUR  changeover from b to a takes 2 h costs 3 EUR  %s }""" + COST;
        assertThat(Plans.row(Plans.run(4, plan.formatted("")), "m")).isEqualTo("bcca");
        assertThat(Plans.best(3, plan.formatted(""))).isEqualTo(10);
        assertThat(Plans.best(4, plan.formatted("set up for a"))).isEqualTo(10);
    }

    @Test
    void aDirectSwitchCannotPassThroughAProductThatIsNotMade() {
        // By way of b it would cost 2.
        assertThat(Plans.best(4, """
            product a { rate 1 pcs/h }  product b { rate 1 pcs/h  demand exactly 0 pcs }  product c { rate 1 pcs/h  demand exactly 1 pcs }
            machine m { makes a, b, c  set up for a  changeover costs 1 EUR  changeover from a to c costs 50 EUR }""" + COST)).isEqualTo(50);
    }

    @Test
    void inputsAreUsedUpInTheirOwnUnits() {
        // Two tables take 8 legs, of which 2 are in stock, and 1 t of wood.
        Run run = Plans.run(4, """
            product table { demand exactly 2 pcs }  product leg { opening stock 2 pcs }  product wood { opening stock 1.5 t }
            machine lathe { makes leg at 3 pcs/h }
            machine bench { makes table from 4 of leg and 500 kg of wood at 1 pcs/h }
            objective time = minimize makespan""");
        assertThat(Plans.best(run)).isEqualTo(2);
        assertThat(run.solution().assessment().outputs())
                .extracting(Assessment.Output::product, output -> output.stock().at(3))
                .containsExactly(tuple("table", 0.0), tuple("leg", 0.0), tuple("wood", 0.5));
    }

    @Test
    void backlogIsPaidUntilItIsMadeUpAndHoldingUntilDelivery() {
        String plan = """
            tariff t { buy at %s EUR/kWh }
            product a { rate 1 pcs/h  demand exactly 1 pcs by 2025-03-17 03:00  holding 1 EUR/pcs/h  %s }
            machine m { state off  state run { produces  power 1 kW }  transition off -> run  transition run -> off  initial off  makes a }""" + COST;
        // Half a piece is held while it is made, and the whole for two hours more.
        assertThat(Plans.best(5, plan.formatted("[0, 9, 9, 9, 0]", ""))).isEqualTo(2.5);
        // A piece is owed for an hour, and half of it in the hour in which it is made.
        assertThat(Plans.best(5, plan.formatted("[9, 9, 9, 9, 0]", "backlog 3 EUR/pcs/h")))
                .isEqualTo(4.5);
        // Never delivering would be cheaper still. Making it on time adds half an hour in stock.
        assertThat(Plans.best(5, plan.formatted("[99, 99, 99, 99, 99]", "backlog 3 EUR/pcs/h")))
                .isEqualTo(99.5);
    }

    @Test
    void eachAboutDemandCountsItsOwnPeriod() {
        // 2 are missing at one o'clock, and making them later is no amends.
        assertThat(Plans.best(3, """
            product a { rate 3 pcs/h  demand about 5 pcs by 2025-03-17 01:00  demand about 4 pcs }
            machine m { makes a }  objective miss = minimize demand_deviation""")).isEqualTo(3);
    }

    @Test
    void aCrewIsPaidForItsWholeShift() {
        // Both machines one after the other in the second shift: 3 people for 2 h at 10 and 20 EUR. At once it takes 5.
        assertThat(Plans.best(4, """
            shifts start 00:00, 02:00  labour { wage [50, 50, 10, 20] EUR/h }
            type Stage(people) { state off  state run { produces  crew people }  transition off -> run  transition run -> off  initial off }
            machine m is Stage(people = 2)  machine n is Stage(people = 3)
            job a { operation on m takes 1 h }  job b { operation on n takes 1 h }""" + COST)).isEqualTo(90);
    }

    @Test
    void continuousSpeedMakesJustWhatIsNeeded() {
        // 13 pcs: 5 at the slowest in the dear hour, 8 in the cheap one. (1 + 5) x 3 + (1 + 8) x 1.
        Run run = Plans.run(2, """
            tariff t { buy at [3, 1] EUR/kWh }  product a { rate 10 pcs/h  demand exactly 13 pcs }
            machine m { state run { produces  speeds from 50 % to 100 %  power 1 kW + rate * 1 kWh/pcs }  initial run  makes a }""" + COST);
        assertThat(Plans.best(run)).isEqualTo(27);
        assertThat(run.solution().schedule().machines().get("m").activities())
                .extracting(Activity::speed)
                .containsExactly(0.5, 0.8);
    }

    /** The second objective forces the formulation in slots; without it, operations are intervals. */
    @ParameterizedTest
    @ValueSource(strings = {"", "objective use = minimize energy"})
    void jobsKeepReleasesAndTakeTheBetterMachine(String more) {
        // a runs on n until 03:00, an hour late. b waits for its release, and is on time. On m, a would be 0 h late and
        // b 1 h, at weight 5.
        assertThat(Plans.best(6, """
            machine m  machine n
            job a { due 2025-03-17 02:00  weight 2  operation on m takes 2 h or on n takes 3 h }
            job b { release 2025-03-17 01:00  due 2025-03-17 03:00  deadline 2025-03-17 04:00  weight 5  operation on m takes 2 h }
            objective late = minimize weighted_tardiness
            """ + more)).isEqualTo(2);
    }

    @Test
    void anOperationsPowerReplacesTheStatesOwn() {
        assertThat(Plans.best(3, """
            machine m {
              state off  state warm { power 1 kW }  state run { produces  power 10 kW }
              transition off -> warm  transition warm -> run  transition run -> off  initial off
            }
            job j { operation on m takes 1 h  operation on m takes 1 h power 100 kW }
            objective use = minimize energy""")).isEqualTo(111);
    }

    @Test
    void laterObjectivesGiveUpNothingOfEarlierOnes() {
        String plan = """
            tariff t { buy at [2, 1, 1] EUR/kWh  emits [0, 5, 3] kg/kWh }  machine m  job j { operation on m takes 1 h power 1 kW }
            objective cost = minimize energy_cost  objective carbon = %s emissions""";
        assertThat(Plans.row(Plans.run(3, plan.formatted("minimize")), "m")).isEqualTo("iij");
        assertThat(Plans.row(Plans.run(3, plan.formatted("maximize")), "m")).isEqualTo("iji");
    }

    @Test
    void aPlanWithoutObjectivesGetsAnySchedule() {
        Run run = Plans.run(2, "machine m  job j { operation on m takes 2 h }");
        assertThat(run.value()).isNull();
        assertThat(Plans.row(run, "m")).isEqualTo("jj");
    }
}
