package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.COST;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/** Cases solved by hand. Each comment also gives what a broken formulation would answer. */
class EnergyTest {
    @Test
    void negativePricesNeverRunABatteryBothWays() {
        // Full and bound to end full, it can do nothing in one slot. Taking 10 kW while giving 2.5 would earn 7.50.
        assertThat(Plans.best(1, """
            tariff t { buy at -1 EUR/kWh }
            load hall { power 10 kW }
            battery b { capacity 100 kWh  power 10 kW  efficiency 50 %  initial 100 kWh }""" + COST)).isEqualTo(-10);
    }

    @Test
    void theGridNeverRunsBothWays() {
        // 5 kW are bought at -1. Buying more to sell it at once would earn without bound.
        Run run = Plans.run(
                1,
                "tariff t { buy at -1 EUR/kWh  sell at 2 EUR/kWh }  load hall { power 8 kW }  renewable sun { output 3 kW }"
                        + COST);
        assertThat(Plans.best(run)).isEqualTo(-5);
        assertThat(run.solution().assessment().flows().sold().max()).isZero();
    }

    @Test
    void emptyingABatteryIsNoSaving() {
        String plan =
                "tariff t { buy at 1 EUR/kWh }  load hall { power 10 kW }  battery b { capacity 20 kWh  power 10 kW  initial 20 kWh %s }"
                        + COST;
        assertThat(Plans.best(2, plan.formatted(""))).isEqualTo(20);
        assertThat(Plans.best(2, plan.formatted("final 25 %"))).isEqualTo(5);
    }

    @Test
    void aBatteryLosesEachWayAndKeepsItsFloor() {
        // 8 usable kWh take 10 at 1 EUR and give 6.4, at 0.5 each; 3.6 remain at 10 EUR: 10 + 10 + 3.2 + 36.
        assertThat(Plans.best(2, """
            tariff t { buy at [1, 10] EUR/kWh }
            load hall { power 10 kW }
            battery b { capacity 10 kWh  depth 80 %  power 50 kW  efficiency 80 %  costs 0.5 EUR/kWh }""" + COST)).isEqualTo(59.2);
    }

    @Test
    void surplusIsCurtailedOnlyWhereThePlanAllowsIt() {
        String plan =
                "tariff t { buy at 1 EUR/kWh %s }  load hall { power 4 kW }  renewable sun { output 10 kW  costs 0.1 EUR/kWh %s }"
                        + COST;
        assertThat(Plans.best(1, plan.formatted("", "curtailable"))).isEqualTo(0.4);
        assertThat(Plans.best(1, plan.formatted("sell at -2 EUR/kWh", "curtailable")))
                .isEqualTo(0.4);
        assertThat(Plans.best(1, plan.formatted("sell at -2 EUR/kWh", ""))).isEqualTo(13);
        assertThat(Plans.run(1, plan.formatted("", "")).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void quarterHoursKeepPowerAndEnergyApart() {
        // 40 kW for 15 min are 10 kWh and a peak of 40 kW, or 20 kW on a half-hour meter.
        String plan = """
            horizon from 2025-03-17 00:00 for 1 h step 15 min zone "UTC"
            tariff t { buy at 1 EUR/kWh  emits 500 g/kWh  peak charge 100 EUR/kW %s }
            machine m  job j { operation on m takes 15 min power 40 kW }""" + COST;
        Run run = Plans.solve(plan.formatted("")).runs().get(0);
        assertThat(run.solution().assessment().measures())
                .containsEntry(Measure.ENERGY, 10.0)
                .containsEntry(Measure.PEAK_POWER, 40.0)
                .containsEntry(Measure.EMISSIONS, 5.0);
        assertThat(Plans.best(run)).isEqualTo(4010);
        assertThat(Plans.best(Plans.solve(plan.formatted("meter averages over 30 min"))
                        .runs()
                        .get(0)))
                .isEqualTo(2010);
    }

    @Test
    void aBatterysPowerAndCapacityCountInTimeNotSlots() {
        // 8 kW for a quarter of an hour move 2 kWh, not 8: (2.5 + 2) at 1 EUR and 0.5 at 10.
        assertThat(Plans.best(Plans.solve("""
            horizon from 2025-03-17 00:00 for 30 min step 15 min zone "UTC"
            tariff t { buy at [1, 10] EUR/kWh }  load hall { power 10 kW }  battery b { capacity 100 kWh  power 8 kW }""" + COST).runs().get(0))).isEqualTo(9.5);
    }

    @ParameterizedTest
    @CsvSource({"2025-03-30, 2025-03-31, 23, 3", "2025-10-26, 2025-10-27, 25, 5", "2025-06-01, 2025-06-02, 24, 4"})
    void aDayFollowsTheClock(String from, String to, int hours, int nightHours) {
        Run run = Plans.solve("""
            horizon from %s 00:00 to %s 00:00 step 1 h zone "Europe/Berlin"
            window night = from 00:00 to 04:00
            tariff t { buy at if night then 100 EUR/kWh else 1 EUR/kWh  emits 1 kg/kWh }  load hall { power 1 kW }
            require emissions = %d kg per day""".formatted(from, to, hours) + COST).runs().get(0);
        assertThat(Plans.best(run)).isEqualTo(100.0 * nightHours + hours - nightHours);
    }

    @Test
    void cogenerationRunsItsMinimumInsideTheHorizon() {
        // Own power costs 2. The dear last hour needs a start one hour earlier: 10 + 20 + 20 + 3.
        // Ignoring that gives 43.
        assertThat(Plans.best(3, """
            tariff t { buy at [1, 1, 9] EUR/kWh }  load hall { power 10 kW }
            cogeneration c { fuel at 1 EUR/kWh  mode 10 kW efficiency 50 %  runs at least 2 h  start costs 3 EUR }""" + COST)).isEqualTo(53);
    }

    @Test
    void theCarbonPriceCoversGridAndFuel() {
        // Grid: 10 + 10 kg. Own: 5 + 20 kWh of fuel with 4 kg. Each kg costs 1.
        assertThat(Plans.best(1, """
            tariff t { buy at 1 EUR/kWh  emits 1 kg/kWh  carbon price 1000 EUR/t }  load hall { power 10 kW }
            cogeneration c { fuel at 0.25 EUR/kWh emits 200 g/kWh  mode 10 kW efficiency 50 % }""" + COST)).isEqualTo(9);
    }

    @Test
    void sellingEarnsNoEmissionCredit() {
        assertThat(Plans.best(2, """
            tariff t { buy at 1 EUR/kWh  sell at 1 EUR/kWh  emits 1 kg/kWh }  load hall { power 4 kW }  renewable sun { output [10, 0] kW }
            objective carbon = minimize emissions""")).isEqualTo(4);
    }

    @Test
    void peakChargesFeesAndCriticalDaysFollowTheirWindows() {
        // Energy: 30 + 50 + 10 x 5. Charge: (50 - 20) x 2. The fee's window sees only 10 kW.
        assertThat(Plans.best(3, """
            window critical = 2025-03-17 from 02:00 to 03:00, 2025-03-18
            tariff t {
              buy at if critical then 5 EUR/kWh else 1 EUR/kWh
              peak charge 2 EUR/kW above 20 kW  peak fee 1000 EUR above 10 kW during critical
            }
            load hall { power [30, 50, 10] kW }""" + COST)).isEqualTo(190);
    }

    @Test
    void aLimitHoldsInAWindowThatIsShorterThanASlot() {
        Run run = Plans.run(2, """
            window called = from 00:50 to 01:00
            tariff t { buy at [1, 5] EUR/kWh  limit 5 kW during called }
            machine m  job j { operation on m takes 1 h power 10 kW }""" + COST);
        // The window needs slots of 5 min, and the job still starts on the hour.
        assertThat(Plans.row(run, "m")).isEqualTo("i".repeat(12) + "j".repeat(12));
    }

    @Test
    void trackingPricesBothSidesBeyondTheTolerance() {
        // 4 kWh above 11 at 2 EUR, and 5 below 9 at 3 EUR.
        assertThat(Plans.best(3, """
            tariff t { buy at 0 EUR/kWh  track 10 kW within 10 % costs 2 EUR/kWh above and 3 EUR/kWh below }
            load hall { power [15, 10.5, 4] kW }""" + COST)).isEqualTo(23);
    }

    @Test
    void recoveryTakesItsEfficiencyFromEnthalpies() {
        // The cycle of Biel and Glock, for which they give 12.10 %.
        Plan plan = Plans.plan(Plans.HORIZON.formatted(1) + """
            recovery orc { share 50 %  pump from 314.16 kJ/kg to 318.97 kJ/kg at 60 %  turbine from 1692.15 kJ/kg to 1487.72 kJ/kg at 85 % }""");
        assertThat(plan.assets(Asset.Recovery.class).get(0).yield()).isCloseTo(0.120987 / 2, within(1e-6));
    }

    @Test
    void windFollowsThePowerCurveAndStopsOutsideIt() {
        Plan plan = Plans.plan(Plans.HORIZON.formatted(5) + """
            renewable mill { wind speed [2, 3, 7.5, 25, 26] m/s  curve 0 kW at 3 m/s, 900 kW at 12 m/s, 900 kW at 90 km/h  curtailable }""");
        assertThat(plan.assets(Asset.Renewable.class).get(0).output().get(0).stream()
                        .toArray())
                .containsExactly(new double[] {0, 0, 450, 900, 0}, within(1e-9));
    }

    @Test
    void oneScheduleServesAllCasesAndLimitsHoldInEach() {
        // Either hour has wind in one case only: 0.25 x 10 for the second. Planning for each case apart would give 0.
        String plan = """
            uncertain wind { case 25 %% [10, 0] kW  case 75 %% [0, 10] kW }
            renewable mill { output wind  curtailable }
            tariff t { buy at 1 EUR/kWh }  %s
            machine m  job j { operation on m takes 1 h power 10 kW }""" + COST;
        assertThat(Plans.best(2, plan.formatted(""))).isEqualTo(2.5);
        assertThat(Plans.run(2, plan.formatted("require peak_power <= 9 kW")).status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aRollingCapSpreadsTheWork() {
        String plan = """
            tariff t { buy at [1, 2, 4, 8] EUR/kWh  emits 1 kg/kWh }  require emissions <= 1 kg %s
            machine m  job a { operation on m takes 1 h power 1 kW }  job b { operation on m takes 1 h power 1 kW }""" + COST;
        assertThat(Plans.best(4, plan.formatted("over any 2 h"))).isEqualTo(5);
        assertThat(Plans.best(4, plan.formatted("over any 3 h"))).isEqualTo(9);
        assertThat(Plans.run(4, plan.formatted("per day")).status()).isEqualTo(Status.INFEASIBLE);
    }
}
