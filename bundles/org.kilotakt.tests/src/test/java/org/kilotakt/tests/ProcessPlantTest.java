package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.COST;
import static org.kilotakt.tests.Plans.PROFIT;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.report.ConflictText;

/** Each clause of a process plant, on a case that is solved by hand. */
class ProcessPlantTest {
    private static final String MILL = """
            tariff t { buy at %s EUR/kWh }
            product meal { demand at least %s t }
            machine mill {
              state run { produces  power %s  speeds from 20 %% to 100 %%  %s }
              initial run %s
              makes meal at 10 t/h
            }""" + COST;

    private static final String PASTEURISER = """
            tariff u { buy at 15 ct/kWh }
            product whole { demand at least 320 t }  product skim { demand at least 320 t }
            machine pasteuriser {
              state clean
              state running { produces  power 160 kW }
              state flush { lasts 1 h }
              state cip { power 45 kW  lasts 2 h  costs 120 EUR  after at most 8 h of running %s }
              transition clean -> running  transition running -> flush, cip
              transition flush -> running  transition cip -> clean, running
              initial clean  changeover through flush
              makes whole at 20 t/h, skim at 20 t/h
            }""" + COST;

    static List<String> conflictOf(int hours, String text) {
        return ConflictText.lines(Plans.run(hours, text, Plans.exactly().withRemarks(true))
                .remarks()
                .conflict());
    }

    @ParameterizedTest
    @ValueSource(strings = {"at 2 t/h", "in batches of 4 t taking 2 h"})
    void aCoProductThatHasNoRoomIsSoldAtALoss(String how) {
        // 8 t of chlorine give 12 t of lye, of which 5 t may stay. Without the co-product, only the power would cost.
        assertThat(Plans.best(5, """
                tariff t { buy at 1 EUR/kWh }
                product chlorine { demand at least 8 t }
                product lye { closing stock at most 5 t  sell at -10 EUR/t }
                machine cell { makes chlorine %s gives 150 %% of lye power 1 kW }""".formatted(how) + PROFIT)).isEqualTo(-4 - 7 * 10);
    }

    @Test
    void anOrderGivesItsCoProductToo() {
        Run run = Plans.run(3, """
                tariff t { buy at 1 EUR/kWh }
                product plank  product chips { sell at 3 EUR/kg }
                machine saw { makes plank at 5 pcs/h gives 2 kg of chips power 1 kW }
                job order { makes 10 pcs of plank }""" + PROFIT);
        assertThat(Plans.best(run)).isEqualTo(20 * 3 - 2);
    }

    /** An hour makes 10 t that sell for 60 EUR, and costs 20, 30 or 70 EUR. 15 t take two hours, or one and a half. */
    @ParameterizedTest
    @CsvSource({"'', '', 70", "up to 15 t, divides slots, 55", "up to 5 t/h, '', 40", "up to 5 t/h and 5 t, '', 10"})
    void aPlantMakesOnlyWhatIsWorthItsPower(String limit, String slots, double profit) {
        assertThat(Plans.best(3, """
                tariff t { buy at [2, 3, 7] EUR/kWh }
                product salt { sell at 6 EUR/t %s }
                machine pan { %s makes salt at 10 t/h power 10 kW }""".formatted(limit, slots) + PROFIT)).isEqualTo(profit);
    }

    @Test
    void aPriceCanBeAllThatGivesAProductItsUnit() {
        assertThat(Plans.plan(Plans.HORIZON.formatted(1) + "product salt { sell at 6 EUR/t up to 5 t/h }" + PROFIT)
                        .products()
                        .get(0)
                        .unit())
                .isEqualTo("t");
    }

    @Test
    void theOutputOfAProductIsAMeasure() {
        String plant = """
                window night = from 00:00 to 02:00
                tariff t { buy at [1, 2, 3, 4] EUR/kWh }
                product salt  machine pan { makes salt at 10 t/h power 1 kW }
                """;
        assertThat(Plans.best(
                        4,
                        plant + "require output of salt >= 30 t  require output of salt during night <= 10 t" + COST))
                .isEqualTo(1 + 3 + 4);
        Run most = Plans.run(4, plant + "require energy_cost <= 6 EUR  objective most = maximize output of salt");
        assertThat(Plans.best(most)).isEqualTo(30);
        assertThat(most.stages().get(0).unit()).isEqualTo("t");
    }

    @Test
    void trucksAreFullInTime() {
        // The 20 t must be there when the third hour begins. Without that, the last two hours would cost 2.
        String plant = """
                window leaving = from 02:00 to 03:00
                tariff t { buy at [5, 4, 1, 1] EUR/kWh }
                product milk { demand at least 20 t  stock at least if leaving then %d t else 0 t }
                machine filler { makes milk at 10 t/h power 1 kW }""" + COST;
        assertThat(Plans.best(4, plant.formatted(20))).isEqualTo(9);
        assertThat(conflictOf(4, plant.formatted(25)))
                .anyMatch(line ->
                        line.contains("the least stock of up to 25 t of milk would have to be nowhere above 20 t"));
    }

    @Test
    void aStoreIsSmallerAtTimes() {
        // No more than 10 t until 02:00, so one cheap hour is lost.
        assertThat(Plans.best(4, """
                tariff t { buy at [1, 2, 4, 5] EUR/kWh }
                product milk { demand at least 20 t  stock at most [10, 10, 20, 20] t }
                machine filler { makes milk at 10 t/h power 1 kW }""" + COST)).isEqualTo(1 + 4);
    }

    @ParameterizedTest
    @CsvSource({"'', 5", "divides slots, 4"})
    void aChillerIsSlowerInTheHeat(String slots, double cost) {
        // The cheap hours give 5 t each, so one and the third are needed, or both and half of the third.
        assertThat(Plans.best(3, """
                tariff t { buy at [1, 1, 4] EUR/kWh }
                product ice { demand at least 15 t }
                machine chiller { %s makes ice at [5, 5, 10] t/h power 1 kW }""".formatted(slots) + COST)).isEqualTo(cost);
    }

    @Test
    void aRampHoldsFromTheInitialSpeedOn() {
        // From 100 % it can fall to 70 and 40 in the dear hours: 11 t for 110 EUR. The third gives 4 t at 1 EUR.
        // Without a ramp, 50 + 10.
        String ramp = "speed changes at most 15 % per 30 min";
        assertThat(Plans.best(3, MILL.formatted("[10, 10, 1]", 15, "10 kW * speed", ramp, "at 100 %")))
                .isEqualTo(114);
        // From any speed: 20, then 50 and 80 %.
        assertThat(Plans.best(3, MILL.formatted("[10, 10, 1]", 15, "10 kW * speed", ramp, "")))
                .isEqualTo(70 + 8);
        assertThat(conflictOf(2, MILL.formatted("1", 16, "10 kW * speed", ramp, "at 20 %")))
                .anyMatch(
                        line -> line.contains("the ramp of 15 % per 30 min on mill would have to be 20 % per 30 min"));
    }

    @Test
    void theAuditNamesAJump() {
        Schedule free = Plans.run(3, MILL.formatted("[10, 10, 1]", 14, "10 kW * speed", "", ""))
                .solution()
                .schedule();
        Plan ramped = Plans.plan(Plans.HORIZON.formatted(3)
                + MILL.formatted("[10, 10, 1]", 14, "10 kW * speed", "speed changes at most 30 % per 1 h", ""));
        assertThat(Audit.assess(ramped, free).violations())
                .singleElement()
                .asString()
                .contains("changes its speed from 20 to 100 %, but may only by 30 points");
    }

    static Stream<Arguments> curves() {
        return Stream.of(
                // The margins are equal at 80 and 40 %: 64 + 2 * 16. A straight line would run at 100 and 20 %.
                Arguments.of("[1, 2]", "100 kW * speed^2", 96.0),
                // Paid to draw, it runs at full speed; the rest is made as slowly as can be: -100 + 2 * 4.
                Arguments.of("[-1, 2]", "100 kW * speed^2", -92.0),
                // A concave curve is cheapest at its ends.
                Arguments.of("[1, 1]", "100 kW * speed^0.5", 100 + 100 * Math.sqrt(0.2)),
                // It bends both ways about 60 %, where it is 50 kW.
                // Opposite steps cancel in the cube, and 100 % is the furthest.
                Arguments.of("[1, 2]", "50 kW + 500 kW * (speed - 0.6)^3", 150 + 32 - 64.0));
    }

    @ParameterizedTest
    @MethodSource("curves")
    void aCurveIsPricedAndBoundedAsItIs(String prices, String power, double cost) {
        Run run = Plans.run(
                2, MILL.formatted(prices, 12, power, "", ""), Plans.exactly().withGap(1e-6));
        assertThat(Plans.best(run)).isCloseTo(cost, within(1e-3));
        assertThat(run.bound()).isBetween(cost - 1e-3, cost + 1e-6);
    }

    @Test
    void aLimitHoldsForTheTrueCurve() {
        // 50 kW allow the root of a half.
        Run run = Plans.run(
                2,
                MILL.formatted("1", 0, "100 kW * speed^2", "", "")
                        .replace("EUR/kWh", "EUR/kWh  limit 50 kW")
                        .replace("minimize total_cost", "maximize output of meal"),
                Plans.exactly().withGap(1e-6));
        assertThat(Plans.best(run)).isCloseTo(20 * Math.sqrt(0.5), within(1e-4));
    }

    @Test
    void cleaningFollowsTheRunningHours() {
        // 32 h of running cost 768 EUR, and each cleaning 133.50. A flush does not stop the count, so there are three.
        assertThat(Plans.best(40, PASTEURISER.formatted(""))).isEqualTo(1168.5);
        assertThat(Plans.best(42, PASTEURISER.formatted("so far 1 h"))).isEqualTo(1168.5 + 133.5);
    }

    @Test
    void windowsCarryRunningHoursSpeedsAndSalesOver() {
        String plant = """
                tariff t { buy at 1 EUR/kWh }
                product salt { sell at 5 EUR/t up to 50 t }
                machine pan {
                  state run { produces  power 10 kW * speed  speeds from 20 % to 100 %  speed changes at most 20 % per 1 h }
                  state clean { after at most 5 h of run  costs 1 EUR }
                  transition run -> clean  transition clean -> run
                  initial run at 20 %
                  makes salt at 10 t/h
                }""" + PROFIT;
        Run run = Plans.run(12, plant, Plans.exactly().withRollingHorizon(Duration.ofHours(2), Duration.ofHours(1)));
        assertThat(run.solution().assessment().violations()).isEmpty();
        assertThat(run.solution().assessment().measure(Measure.REVENUE)).isCloseTo(250, within(1e-4));
    }

    @Test
    void aTurbineRunsWhilePowerIsDear() {
        // The 10 t of steam give 20 kWh in the dear hour: 30 kWh at 1 EUR, and 10 at 5.
        Run run = Plans.run(2, """
                tariff t { buy at [1, 5] EUR/kWh }
                load hall { power 30 kW }
                product steam { opening stock 10 t }  product exhaust
                machine turbine {
                  state off  state on { produces  speeds from 50 % to 100 %  generates rate * 2 kWh/t }
                  transition off -> on  transition on -> off  initial off
                  makes exhaust from steam at 10 t/h
                }""" + COST);
        assertThat(Plans.best(run)).isEqualTo(80);
        assertThat(run.solution().assessment().flows().assets())
                .containsEntry("generated by machines", Profile.of(0, 20));
    }

    static Stream<Arguments> closedAssets() {
        return Stream.of(
                // Each would spare the dear hour's 50 EUR. The battery serves the second at 1 EUR in place of 2.
                Arguments.of("battery b { capacity 10 kWh  power 10 kW  closed during dear }", 70),
                Arguments.of("battery b { capacity 10 kWh  power [10, 10, 4] kW }", 80 - 4 * 4 - 6),
                Arguments.of(
                        "cogeneration g { fuel at 1.5 EUR/kWh  mode 10 kW efficiency 100 %  closed during dear }", 75),
                Arguments.of("renewable r { output 10 kW  closed during dear }", 50),
                Arguments.of("load l { power 1 kW  closed outside dear }", 85),
                Arguments.of("recovery r { share 50 %  efficiency 100 %  closed during dear }", 65));
    }

    @ParameterizedTest
    @MethodSource("closedAssets")
    void anAssetDoesOnlyWhatItCanAtTheTime(String asset, double cost) {
        assertThat(Plans.best(3, """
                window dear = from 02:00 to 03:00
                tariff t { buy at [1, 2, 5] EUR/kWh }
                machine m { state on { power 10 kW }  initial on }
                """ + asset + COST)).isEqualTo(cost);
    }

    @Test
    void volumesAndLargeUnitsConvert() {
        // 2 m3 take two hours of 1 MMBtu each, at 10 EUR a therm; and 1 GW for 2 h at 3 EUR/GWh.
        Run run = Plans.run(3, """
                tariff t { buy at 3 EUR/GWh }  fuel gas { buy at 10 EUR/therm }
                product milk { demand at least 2000 l }
                machine m { state off  state on { produces  power 1 GW  uses 1 MMBtu/h of gas }  transition off -> on  transition on -> off  initial off  makes milk at 1 m3/h }""" + COST);
        assertThat(Plans.best(run)).isEqualTo(206);
        assertThat(run.solution().assessment().outputs().get(0).unit()).isEqualTo("l");
        assertThat(run.solution().assessment().fuels().get("gas").max()).isCloseTo(293.071, within(1e-3));
    }
}
