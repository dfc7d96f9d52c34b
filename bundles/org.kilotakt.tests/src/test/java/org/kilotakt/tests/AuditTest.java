package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Violation;

/** One valid schedule, corrupted in each way that a rule forbids. */
class AuditTest {
    private static final Plan PLAN = Plans.plan(Plans.HORIZON.formatted(8) + """
        shifts start 00:00, 03:00
        tariff t { buy at 1 EUR/kWh  emits 1 kg/kWh  limit 14 kW }
        cogeneration chp { fuel at 1 EUR/kWh emits 0 kg/kWh  mode 2 kW efficiency 50 %  runs at least 2 h }
        battery store { capacity 4 kWh  power 3 kW  initial 2 kWh }
        product a { rate 1 pcs/h  demand exactly 2 pcs  tools 1 }
        product b { rate 1 pcs/h  demand at least 1 pcs by 2025-03-17 06:00  stock at most 1 pcs }
        product d { rate 1 pcs/h }
        machine m {
          state off  state warm { power 1 kW }  state run { produces  power 10 kW }  state change { power 1 kW  lasts 2 h }
          transition off -> warm  transition warm -> run  transition run -> off, change  transition change -> run
          changeover through change at shift start  initial off  final off  makes a, b
        }
        machine n { makes a, d from b }
        job j { release 2025-03-17 01:00  deadline 2025-03-17 07:00  operation on n takes 2 h power 2 kW  operation on n takes 1 h power 5 kW }
        require emissions <= 45 kg""");

    @Test
    void theSoundScheduleIsPriced() {
        Assessment assessment = assess("waaccboo", "iJJKiiii", "00220000", "00000000");
        assertThat(assessment.violations()).isEmpty();
        // 33 kWh on m and 9 on n, of which 4 come from 8 kWh of fuel.
        assertThat(assessment.bill())
                .extracting(BillItem::label, BillItem::quantity, BillItem::amount)
                .containsExactly(tuple("Purchased power", 38.0, 38.0), tuple("Fuel for chp", 8.0, 8.0));
        assertThat(assessment.measures())
                .containsEntry(Measure.CHANGEOVER_TIME, 2.0)
                .containsEntry(Measure.MAKESPAN, 6.0)
                .containsEntry(Measure.WEIGHTED_FLOW_TIME, 3.0)
                .containsEntry(Measure.PEAK_POWER, 12.0);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        transition,   oaaccboo, iJJKiiii, 00220000, 00000000
        duration,     waacbooo, iJJKiiii, 00220000, 00000000
        final-state,  waaccbow, iJJKiiii, 00220000, 00000000
        changeover,   waaowboo, iJJKiiii, 00220000, 00000000
        changeover,   waccbooo, aJJKiiii, 00220000, 00000000
        demand,       wwaccboo, iJJKiiii, 00220000, 00000000
        demand,       waaccboo, aJJKiiii, 00220000, 00000000
        tools,        wwaccboo, iiaJJKii, 00000220, 00000+-0
        stock,        waaccboo, iJJKiiid, 00220000, 00000000
        operation,    waaccboo, iJiJKiii, 00220000, 00000000
        operation,    waaccboo, iJJiiiii, 00000000, 00000000
        operation,    waaccboo, iJJKKiii, 00220000, 00000000
        order,        waaccboo, iiiKJJii, 00220000, 00000000
        release,      waaccboo, JJiKiiii, 00220000, 00000000
        deadline,     waaccboo, iJJiiiiK, 00000000, 00000000
        limit,        waaccboo, iJJiiKii, 00000000, 00000000
        export,       waaccboo, iJJKiiii, 00000022, 00000000
        cogeneration, waaccboo, iJJKiiii, 00200000, 00000000
        cogeneration, waaccboo, iJJKiiii, 00330000, 00000000
        battery,      waaccboo, iJJKiiii, 00220000, 0+000000
        battery,      waaccboo, iJJKiiii, 00220000, 000000--
        battery,      waaccboo, iJJKiiii, 00220000, 0++--000
        """)
    void aCorruptedScheduleIsRejected(String rule, String m, String n, String chp, String battery) {
        assertThat(assess(m, n, chp, battery).violations())
                .extracting(Violation::rule)
                .containsOnly(rule);
    }

    @Test
    void workOutsideItsStateAndMissedRequirementsAreRejected() {
        assertThat(assess("waaccbXo", "iJJKiiii", "00220000", "00000000").violations())
                .extracting(Violation::rule)
                .contains("work");
        assertThat(assess("waaccbbo", "iJJKiiii", "00220000", "00000000").violations())
                .extracting(Violation::rule)
                .containsOnly("require");
    }

    @Test
    void aScheduleForAnotherPlanIsRefused() {
        assertThatThrownBy(() -> assess("waa", "iJJKiiii", "00220000", "00000000"))
                .isInstanceOf(IllegalArgumentException.class);
    }

    private static Assessment assess(String m, String n, String chp, String battery) {
        Map<Character, Activity> onM = Map.of(
                'o',
                Activity.in("off"),
                'w',
                Activity.in("warm"),
                'a',
                Activity.making("run", "a", 1),
                'b',
                Activity.making("run", "b", 1),
                'c',
                Activity.settingUp("change", "b"),
                'X',
                Activity.in("run"));
        Map<Character, Activity> onN = Map.of(
                'i',
                Activity.in("idle"),
                'a',
                Activity.making("working", "a", 1),
                'd',
                Activity.making("working", "d", 1),
                'J',
                Activity.running("working", "j", 1),
                'K',
                Activity.running("working", "j", 2));
        return Audit.assess(
                PLAN,
                new Schedule(
                        Map.of(
                                "m",
                                new MachineSchedule(
                                        "a",
                                        m.chars()
                                                .mapToObj(sign -> onM.get((char) sign))
                                                .toList()),
                                "n",
                                new MachineSchedule(
                                        null,
                                        n.chars()
                                                .mapToObj(sign -> onN.get((char) sign))
                                                .toList())),
                        Map.of(
                                "chp",
                                Profile.from(8, slot -> chp.charAt(slot) - '0'),
                                "store",
                                Profile.from(8, slot -> 2 * ("-0+".indexOf(battery.charAt(slot)) - 1))),
                        Map.of()));
    }
}
