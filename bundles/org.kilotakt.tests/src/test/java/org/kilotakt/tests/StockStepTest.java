package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Status;

/** Random stocks: a mill that makes p evenly, a kiln that makes it in batches, and a press that takes it in batches. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class StockStepTest {
    private static final int HOURS = 6;

    @Property(tries = 150, seed = "1")
    void aScheduleHasTheSameBillAndVerdictOnFinerSteps(@ForAll long seed) {
        Random dice = new Random(seed);
        String plan = plan(dice);
        Map<String, List<Activity>> hours = hours(dice, plan.contains("from p"));
        Assessment coarse = audit(plan, hours, 1);

        for (int parts : List.of(2, 3)) {
            Assessment fine = audit(plan, hours, parts);
            assertThat(fine.isValid()).as(plan).isEqualTo(coarse.isValid());
            for (Measure measure : List.of(Measure.HOLDING_COST, Measure.BACKLOG_COST, Measure.DEMAND_DEVIATION)) {
                assertThat(fine.measure(measure)).as(plan).isCloseTo(coarse.measure(measure), within(1e-9));
            }
            assertThat(fine.outputs().get(0).stock().at(HOURS * parts - 1))
                    .as(plan)
                    .isCloseTo(coarse.outputs().get(0).stock().at(HOURS - 1), within(1e-9));
        }
        Statistics.collect(coarse.isValid());
        Statistics.coverage(coverage -> {
            coverage.check(true).percentage(share -> share > 20);
            coverage.check(false).percentage(share -> share > 20);
        });
    }

    /** The audit confirms each cost that a solver claims on the way. */
    @Property(tries = 40, seed = "2")
    void theProvenOptimumIsNoWorseThanRandomSchedules(@ForAll long seed) {
        Random dice = new Random(seed);
        String plan = plan(dice);
        Run run = Plans.run(HOURS, plan);

        assertThat(run.status()).as(plan).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        double best = run.status() == Status.OPTIMAL ? run.value() : Double.POSITIVE_INFINITY;
        Plan lowered = Plans.plan(Plans.HORIZON.formatted(HOURS) + plan);
        for (int attempt = 0; attempt < 100; attempt++) {
            Assessment other = Audit.assess(lowered, schedule(hours(dice, plan.contains("from p")), 1));
            if (other.isValid()) {
                assertThat(other.measure(Measure.TOTAL_COST)).as(plan).isGreaterThan(best - 1e-4);
            }
        }
    }

    private static String plan(Random dice) {
        String kind = List.of("at least", "at least", "about").get(dice.nextInt(3));
        boolean backlog = !kind.equals("about") && dice.nextBoolean();
        boolean floor = !backlog && !kind.equals("about") && dice.nextBoolean();
        return """
            tariff t { buy at 1 EUR/kWh }  window early = from 00:00 to 03:00
            product p {
              opening stock %d t  holding 0.3 EUR/t/h  offtake if early then %s t/h else 0.4 t/h
              demand %s %d t by 2025-03-17 0%d:00  demand %3$s 1 t
              %s
            }
            product q { demand at least 0 t }
            machine mill { makes p at 2.3 t/h power 2 kW }
            machine kiln { makes p in batches of 3 t taking 2 h power 1 kW }
            machine press { makes q %s in batches of 1 t taking 2 h }
            objective cost = minimize total_cost""".formatted(
                        1 + dice.nextInt(4),
                        dice.nextInt(3) * 0.7,
                        kind,
                        1 + dice.nextInt(7),
                        1 + dice.nextInt(HOURS - 1),
                        (backlog ? "backlog 2 EUR/t/h " : dice.nextBoolean() ? "leaks 20 %/h " : "")
                                + (floor ? "stock at least 0.5 t " : "")
                                + (dice.nextBoolean() ? "stock at most " + (5 + dice.nextInt(6)) + " t" : ""),
                        backlog ? "" : "from p");
    }

    private static Map<String, List<Activity>> hours(Random dice, boolean presses) {
        Map<String, List<Activity>> hours = new LinkedHashMap<>();
        hours.put("mill", runs(dice, "p", 1, 0.6));
        hours.put("kiln", runs(dice, "p", 2, 0.4));
        hours.put("press", runs(dice, "q", 2, presses ? 0.3 : 0));
        return hours;
    }

    private static List<Activity> runs(Random dice, String product, int length, double chance) {
        List<Activity> hours = new ArrayList<>();
        while (hours.size() < HOURS) {
            hours.addAll(
                    hours.size() + length <= HOURS && dice.nextDouble() < chance
                            ? Collections.nCopies(length, Activity.making("working", product, 1))
                            : List.of(Activity.in("idle")));
        }
        return hours;
    }

    private static Assessment audit(String plan, Map<String, List<Activity>> hours, int parts) {
        String horizon = Plans.HORIZON.formatted(HOURS).replace("step 1 h", "step " + 60 / parts + " min");
        return Audit.assess(Plans.plan(horizon + plan), schedule(hours, parts));
    }

    private static Schedule schedule(Map<String, List<Activity>> hours, int parts) {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        hours.forEach((machine, own) -> machines.put(
                machine,
                new MachineSchedule(
                        null,
                        own.stream()
                                .flatMap(hour -> Collections.nCopies(parts, hour).stream())
                                .toList())));
        return new Schedule(machines, Map.of(), Map.of());
    }
}
