package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.COST;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Status;

/** Stocks as they run inside a slot, and the leeway that solvers and audit share. */
class TrueStockTest {
    private static final String THIRDS = Plans.HORIZON.formatted(8) + """
        tariff t { buy at [12, 9, 14, 30, 28, 11, 25, 17] ct/kWh }
        product p { rate %s pcs/h  %s }
        machine m { makes p power 10 kW  %s }""" + COST;
    private static final String BY_THREE = "demand at least 1000 pcs by 2025-03-17 03:00  holding 0.001 ct/pcs/h";

    @ParameterizedTest
    @ValueSource(ints = {60, 30, 20})
    void stockIsHeldUntilItLeaves(int minutes) {
        // It rises from 0 to 4 pcs in 2 h: 4 pcs·h.
        assertThat(best(2, minutes, """
            product p { demand at least 4 pcs  holding 1 EUR/pcs/h }  machine m { makes p at 2 pcs/h }""")).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 30})
    void aBatchIsHeldNeitherAsChargeNorAsOutput(int minutes) {
        // 2 of the 3 t are charged at once, so 1 t lies for 2 h. The iron leaves as it is tapped, and needs no room.
        assertThat(best(2, minutes, """
            product scrap { opening stock 3 t  holding 1 EUR/t/h }
            product iron { demand at least 2 t  holding 10 EUR/t/h  stock at most 0 t }
            machine furnace { makes iron from scrap in batches of 2 t taking 2 h }""")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 20})
    void whatFlowsInLeaksToo(int minutes) {
        // The stock is 20 (1 − exp(−t / 2)) kWh, and its integral over 2 h is 40 / e.
        assertThat(best(2, minutes, """
            product cold { closing stock 12.6 kWh  leaks 50 %/h  holding 1 EUR/kWh/h }
            machine m { makes cold at 10 kW }""")).isCloseTo(40 / Math.E, within(1e-6));
    }

    @Test
    void theRoomHoldsJustBeforeADelivery() {
        String plan = "product p { demand at least 3 pcs  stock at most %d pcs }  machine m { makes p at 1 pcs/h }";

        assertThat(Plans.run(4, plan.formatted(2) + COST).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(Plans.run(4, plan.formatted(3) + COST).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void theRoomHoldsAtTheStart() {
        assertThat(Plans.file(Plans.HORIZON.formatted(2) + """
                    product p { opening stock 3 t  stock at most 2 t  offtake 1 t/h }  machine m { makes p at 1 t/h }""").check())
                .anyMatch(each -> each.isError() && each.message().equals("p opens with more than this"));
    }

    @ParameterizedTest
    @CsvSource({"60, 4, 5", "30, 4, 5", "60, 7, 10", "20, 7, 10", "60, 7.31, 10"})
    void backlogEndsWhenItIsMadeUp(int minutes, double rate, double demand) {
        // What the first hour leaves missing falls to 0 at the machine's rate: a triangle.
        double missing = demand - rate;

        assertThat(best(2, minutes, """
            product p { demand at least %s t by 2025-03-17 01:00  backlog 1 EUR/t/h }
            machine m { makes p at %s t/h }""".formatted(demand, rate))).isCloseTo(missing * missing / rate / 2, within(1e-6));
    }

    @Test
    void theBestCrossingIsFoundAndProven() {
        // Making x in the first hour costs 0.3 x, and the second is free. The offtake of 10 t/h takes the opening 3 t
        // down to x − 7, and the second hour adds 10 t. With y = 7 − x, the backlog is y² / 2 (3 + y) + y² / 20.
        double least = IntStream.rangeClosed(0, 700_000)
                .mapToDouble(index -> index / 1e5)
                .map(y -> 0.3 * (7 - y) + y * y / (2 * (3 + y)) + y * y / 20)
                .min()
                .orElseThrow();

        assertThat(best(2, 60, """
            tariff t { buy at [0.3, 0] EUR/kWh }
            product p { opening stock 3 t  offtake 10 t/h  backlog 1 EUR/t/h  closing stock 0 t }
            machine m { divides slots  makes p at 20 t/h power 20 kW }""")).isCloseTo(least, within(2e-5));
    }

    @Test
    void theGreatestBacklogIsProvenToo() {
        // Idle until 02:00: 3 t are missing for an hour, and then for 3 / 7 h more as a triangle.
        assertThat(Plans.best(3, """
            product p { demand at least 3 t by 2025-03-17 01:00  backlog 1 EUR/t/h }
            machine m { makes p at 7 t/h }  objective late = maximize backlog_cost""")).isCloseTo(3 + 9 / 14.0, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "333.3333, , true",
        "333.333, , true",
        "333.33, , false",
        "333.3333, partial slots, true",
        "333.3333, divides slots, true",
        "333.33, partial slots, false"
    })
    void solverAndAuditAgreeOnAMillionth(String rate, String slots, boolean enough) {
        String plan = THIRDS.formatted(rate, BY_THREE, slots == null ? "" : slots);
        Run run = Plans.solve(plan).runs().get(0);

        assertThat(run.status()).isEqualTo(enough ? Status.OPTIMAL : Status.INFEASIBLE);
        assertThat(acceptsTheFirstThreeHours(THIRDS.formatted(rate, BY_THREE, "")))
                .isEqualTo(enough);
        if (enough) {
            // 10 kWh at 12, 9 and 14 ct, and 1500 pcs·h at 0.001 ct.
            assertThat(run.value()).isCloseTo(3.515, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"333.3333, at least", "333.3333, exactly", "333.3334, exactly"})
    void eachMethodTakesThreeThirdsForAWhole(String rate, String kind) {
        String plan = THIRDS.formatted(rate, "demand " + kind + " 1000 pcs", "");

        for (Method method : List.of(Method.PATHS, Method.MIP, Method.CP, Method.LOCAL)) {
            Run run = Plans.solve(
                            Plans.file(plan),
                            Plans.exactly().withMethods(Set.of(method)).withWorkLimit(0.05))
                    .runs()
                    .get(0);
            // The three cheapest hours: 10 kWh at 9, 11 and 12 ct.
            assertThat(run.value()).as(method.name()).isCloseTo(3.2, within(1e-9));
        }
    }

    @Test
    void theLeewayDoesNotGrowWithLaterDemands() {
        // 0.01 pcs are missing at 03:00. That is less than a millionth of what the second demand asks.
        assertThat(acceptsTheFirstThreeHours(THIRDS.formatted("333.33", BY_THREE + "  demand at least 1e6 pcs", "")
                        + "\nmachine big { makes p at 2e6 pcs/h }"))
                .isFalse();
    }

    /** Any machine but m works in the last hour. */
    private static boolean acceptsTheFirstThreeHours(String plan) {
        Map<String, MachineSchedule> machines = plan.contains("machine big")
                ? Map.of("m", making(0, 3), "big", making(7, 8))
                : Map.of("m", making(0, 3));
        return Audit.assess(Plans.plan(plan), new Schedule(machines, Map.of(), Map.of()))
                .isValid();
    }

    private static MachineSchedule making(int from, int to) {
        return new MachineSchedule(
                null,
                IntStream.range(0, 8)
                        .mapToObj(slot ->
                                slot >= from && slot < to ? Activity.making("working", "p", 1) : Activity.in("idle"))
                        .toList());
    }

    private static double best(int hours, int minutes, String plan) {
        String horizon = Plans.HORIZON.formatted(hours).replace("step 1 h", "step " + minutes + " min");
        return Plans.best(Plans.solve(horizon + plan + COST).runs().get(0));
    }
}
