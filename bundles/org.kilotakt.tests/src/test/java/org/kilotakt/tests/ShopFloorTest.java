package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Run;

/** Each construct of the shop floor in a plan that is solved by hand. The mathematical program must prove the value, and the search on sequences find it. */
class ShopFloorTest {
    private static final String FLAT = "tariff t { buy at 1 EUR/kWh }\n";
    private static final String SOONEST = FLAT + "objective o = minimize makespan\n";
    private static final String CHEAPEST = "objective o = minimize total_cost\n";

    @Test
    void aGroupStandsForItsMembersAndGivesThemItsClauses() {
        // Two of the three jobs run side by side. 3 × 2 h at 5 kW, and the fourth hour of each machine is no work.
        String shop = """
            group mills { power 5 kW  idle power 1 kW }
            machine a { group mills }
            machine b { group mills }
            job j { copies 3  operation on mills takes 2 h }
            """;
        assertThat(best(6, SOONEST + shop)).isEqualTo(4);
        assertThat(best(4, FLAT + CHEAPEST + shop)).isEqualTo(30 + 2);
    }

    @Test
    void aClosedMachineDrawsNoIdlePowerAndAnOperationMayGiveItsOwn() {
        assertThat(best(6, FLAT + CHEAPEST + """
            machine a { power 5 kW  idle power 1 kW  closed during from 04:00 to 06:00 }
            job j { operation on a takes 1 h power 2 kW  operation on a takes 1 h }
            """)).isEqualTo(2 + 5 + 2);
    }

    @Test
    void onePersonTendsTwoMachines() {
        String shop = """
            resource operator { capacity 1  wage 10 EUR/h }
            group cells { needs 50 % of operator }
            machine a { group cells }  machine b { group cells }  machine c { group cells }
            job j { copies 3  operation on cells takes 1 h }
            """;
        assertThat(best(4, SOONEST + shop)).isEqualTo(2);
        // The third job has a whole person to itself.
        assertThat(best(4, FLAT + CHEAPEST + shop)).isEqualTo(20);
    }

    private static final String COLOURS = """
        setup black  setup white
        job a { operation on m takes 1 h set up for black }
        job b { operation on m takes 1 h set up for white }
        job c { operation on m takes 1 h set up for black }
        """;

    @Test
    void workWithTheSameSetupNeedsNoChangeover() {
        assertThat(best(8, SOONEST + COLOURS + "machine m { changeover takes 2 h }"))
                .isEqualTo(5);
        assertThat(
                        best(
                                8,
                                SOONEST + COLOURS
                                        + "machine m { changeover from black to white takes 1 h both ways  changeover takes 3 h  set up for white }"))
                .isEqualTo(4);
    }

    @Test
    void aForbiddenChangeoverIsNeverMade() {
        assertThat(
                        best(
                                8,
                                SOONEST + COLOURS
                                        + "machine m { changeover from black to white never  changeover from white to black takes 3 h }"))
                .isEqualTo(6);
    }

    @Test
    void aChangeoverMayEndBeforeItsJobArrives() {
        assertThat(best(6, SOONEST + """
            setup black  setup white
            machine m { changeover takes 2 h  set up for white }
            job a { release 2025-03-17 03:00  operation on m takes 1 h set up for black }
            """)).isEqualTo(4);
    }

    @Test
    void aRoutingGrowsWithTheQuantity() {
        // 60 × 1.5 min + 30 min, an hour's wait, and 60 × 0.5 min.
        String shop = """
            machine saw { power 4 kW }  machine mill { power 10 kW }
            product p { operation on saw takes 1.5 min/pcs plus 30 min  wait at least 1 h  operation on mill takes 0.5 min/pcs }
            job j { makes 60 pcs of p }
            """;
        assertThat(best(6, SOONEST + shop)).isEqualTo(3.5);
        assertThat(best(6, FLAT + CHEAPEST + shop)).isEqualTo(8 + 5);
    }

    @Test
    void anAssemblyWaitsForAllItsParts() {
        assertThat(best(6, SOONEST + """
            machine a  machine b  machine c
            job frame { operation on a takes 1 h }
            job wheel { operation on b takes 3 h }
            job cart { after frame, wheel  operation on c takes 2 h }
            """)).isEqualTo(5);
    }

    @Test
    void aCampaignKeepsItsMachineItsOrderAndItsPace() {
        String shop = """
            tariff t { buy at [1, 9, 2, 4, 9, 9] EUR/kWh }
            group casters { power 1 kW }
            machine a { group casters }  machine b { group casters }
            job x { operation on casters takes 1 h }
            job y { operation on casters takes 1 h power 2 kW }
            """ + CHEAPEST;
        assertThat(best(6, shop)).isEqualTo(1 + 2);
        assertThat(best(6, shop + "campaign c { on casters  runs x, y }")).isEqualTo(1 + 4);
        assertThat(best(6, shop + "campaign c { on casters  runs x, y  wait at most 0 min }"))
                .isEqualTo(2 + 8);
    }

    @Test
    void noOtherWorkComesBetweenTheJobsOfACampaign() {
        assertThat(best(6, SOONEST + """
            machine m
            job x { deadline 2025-03-17 01:00  operation on m takes 1 h }
            job y { release 2025-03-17 02:00  operation on m takes 1 h }
            job z { operation on m takes 1 h }
            campaign c { on m  runs x, y }
            """)).isEqualTo(4);
    }

    @Test
    void aFurnaceLoadLastsAsItsLongestPartAndDrawsOnce() {
        // a and b fill one load of 3 h. c is too large to join them, and d needs another set-up.
        String shop = """
            setup hot  setup mild
            machine f { loads up to 800 kg  power 10 kW }
            job a { operation on f takes 3 h size 400 kg set up for hot }
            job b { operation on f takes 2 h size 0.4 t set up for hot }
            job c { operation on f takes 1 h size 500 kg set up for hot }
            job d { operation on f takes 1 h size 100 kg set up for mild }
            """;
        assertThat(best(8, SOONEST + shop)).isEqualTo(5);
        assertThat(best(8, FLAT + CHEAPEST + shop)).isEqualTo(50);
    }

    @Test
    void anOptionalJobIsLeftOutWhereThatIsCheaperAndTakesItsFollowersAlong() {
        String shop = FLAT + CHEAPEST + """
            machine m { power 10 kW }
            job a { optional costs %d EUR  operation on m takes 1 h }
            job b { after a  optional costs 8 EUR  operation on m takes 1 h }
            """;
        assertThat(best(4, shop.formatted(9))).isEqualTo(9 + 8);
        assertThat(best(4, shop.formatted(11))).isEqualTo(10 + 8);
    }

    @Test
    void workInProgressGoesOnWhereItIs() {
        // 40 pcs at 3 min on the slow mill, at once, and 100 pcs at 0.6 min after it. The other job has to wait.
        assertThat(best(8, SOONEST + """
            machine saw  machine slow  machine fast  machine wash
            product p {
              operation on saw takes 3 min/pcs
              operation on slow takes 3 min/pcs or on fast takes 0.6 min/pcs
              operation on wash takes 0.6 min/pcs
            }
            job j { makes 100 pcs of p  done 1 operation  running on slow with 40 pcs left }
            job k { operation on slow takes 2 h }
            """)).isEqualTo(4);
    }

    @Test
    void workWaitsForMaterialThatArrivesOrIsMadeIntoStock() {
        String shop = SOONEST + """
            machine press  machine cutter
            job j { operation on press takes 1 h uses 2 t of blank }
            """;
        assertThat(best(6, shop + "product blank { opening stock 1 t  receives 5 t at 2025-03-17 03:00 }"))
                .isEqualTo(4);
        assertThat(
                        best(
                                6,
                                shop
                                        + "product blank { operation on cutter takes 1 h/t }  job cut { makes 2 t of blank into stock }"))
                .isEqualTo(3);
    }

    @Test
    void aLoadProfileIsPricedPhaseByPhase() {
        // From 02:00: 80 × 1 + 30 × (3 + 3). An hour earlier, the mean power would cost less.
        assertThat(best(5, CHEAPEST + """
            tariff t { buy at [9, 2, 1, 3, 3] EUR/kWh }
            machine m
            job j { operation on m takes 3 h power 80 kW for 1 h then 30 kW }
            """)).isEqualTo(260);
    }

    @Test
    void anOrderRunsAtTheSpeedThatSuitsIt() {
        String shop = FLAT + """
            product p { rate 10 pcs/h }
            machine m {
              state off  state run { produces  speeds from 50 % to 100 % step 50 %  power 40 kW * speed ^ 2 }
              transition off -> run  transition run -> off  initial off  makes p
            }
            job a { makes 20 pcs of p }
            objective o = minimize energy
            """;
        assertThat(best(6, shop)).isEqualTo(40);
        assertThat(best(3, shop)).isEqualTo(80);
    }

    @Test
    void aPermutationFlowShopLetsNoJobOvertake() {
        // Without the rule, b overtakes a during its wait.
        String shop = SOONEST + """
            machine x  machine y
            job a { operation on x takes 1 h  wait at least 3 h  operation on y takes 1 h }
            job b { operation on x takes 1 h  operation on y takes 2 h }
            """;
        assertThat(best(8, shop)).isEqualTo(5);
        assertThat(best(8, shop + "same order on x, y")).isEqualTo(6);
    }

    @Test
    void anAttendedStartLetsTheMachineRunOnAlone() {
        // From 21:00: 3 h at 20 ct, and 5 h at 10 ct.
        assertThat(best(32, CHEAPEST + """
            window staffed = from 06:00 to 22:00
            window night = from 00:00 to 06:00
            tariff t { buy at if night then 10 ct/kWh else 20 ct/kWh }
            machine m { operations start during staffed }
            job j { operation on m takes 8 h power 100 kW }
            """)).isEqualTo(110);
    }

    @Test
    void aPinFixesMachineOrStartOrBoth() {
        String shop = SOONEST + """
            machine a  machine b
            job j { operation on a takes 1 h  operation on a takes 1 h or on b takes 2 h }
            """;
        assertThat(best(8, shop + "pin j operation 2 on b")).isEqualTo(3);
        assertThat(best(8, shop + "pin j at 2025-03-17 02:00")).isEqualTo(4);
        assertThat(best(8, shop + "pin j operation 2 on b at 2025-03-17 04:00")).isEqualTo(6);
    }

    @Test
    void aKnownFailureClosesTheMachine() {
        assertThat(best(8, SOONEST + """
            machine m
            job j { release 2025-03-17 01:00  operation on m takes 1 h }
            on 2025-03-17 00:00 { m fails for 3 h }
            """)).isEqualTo(4);
    }

    @Test
    void latenessIsCountedByJobsAndByItsWorst() {
        // The long job first makes all three late, by 1 h, 2 h and 2 h. Last, it alone is late, by 3 h.
        String shop = FLAT + """
            machine m
            job a { due 2025-03-17 02:00  operation on m takes 3 h }
            job b { due 2025-03-17 02:00  operation on m takes 1 h }
            job c { due 2025-03-17 03:00  operation on m takes 1 h }
            """;
        assertThat(best(6, shop + "objective o = minimize late_jobs")).isEqualTo(1);
        assertThat(best(6, shop + "objective o = minimize max_lateness")).isEqualTo(2);
    }

    @Test
    void windowsSpanDaysAndMonthsAndOverlap() {
        String shop = SOONEST + "job j { operation on m takes 2 h }\n";
        assertThat(best(72, shop + "machine m { closed during from 2025-03-17 01:00 to 2025-03-19 10:00 }"))
                .isEqualTo(60);
        assertThat(best(72, shop + "machine m { closed during Feb to Mar and Mon to Tue }"))
                .isEqualTo(50);
        assertThat(best(72, shop + "machine m { closed during Jun to Sep and Mon to Tue }"))
                .isEqualTo(2);
    }

    private static double best(int hours, String plan) {
        String text = Plans.HORIZON.formatted(hours) + plan;
        double proven = Plans.best(Plans.solve(text, Method.MIP).runs().get(0));
        Run searched = Plans.solve(
                        Plans.file(text),
                        Plans.exactly().withMethods(Set.of(Method.SEQUENCE)).withWorkLimit(0.05))
                .runs()
                .get(0);
        assertThat(searched.value()).as("the search on sequences").isCloseTo(proven, within(1e-6));
        return proven;
    }
}
