package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Violation;

/** One valid schedule of an ordinary factory, corrupted in each way that its rules forbid. */
class FactoryAuditTest {
    private static final Plan PLAN = Plans.plan(Plans.HORIZON.formatted(6) + """
        window late = from 05:00 to 06:00
        resource converter
        product iron { opening stock 2 t  stock at least 1 t  offtake [0, 0, 0, 2, 0, 0] t/h }
        product bar { rate 1 t/h }
        machine furnace {
          state off  state melting { produces  needs converter  starts at most 1 }
          transition off -> melting  transition melting -> off  initial off
          makes iron in batches of 2 t taking 2 h
        }
        machine oven { holds 2  closed during late }
        machine line { divides slots  makes bar }
        job a { operation on oven takes 1 h  wait at least 1 h  wait at most 2 h  operation on oven takes 1 h needs converter }
        job b { copies 2  operation on oven takes 1 h }
        objective end = minimize makespan""");

    @ParameterizedTest
    @CsvSource(textBlock = """
        ,         mmoooo, X.Ab.., 1
        closed,   mmoooo, X.A..b, 1
        wait,     mmoooo, Xb..A., 1
        wait,     mmoooo, .b.XA., 1
        resource, ommooo, X.Ab.., 1
        starts,   mmommo, X.Ab.., 1
        stock,    ooommo, X.Ab.., 1
        work,     mmoooo, Y.A..., 1
        work,     mmoooo, X.Ab.., 1.5
        work,     mmmooo, X..Ab., 1
        """)
    void onlyTheSoundSchedulePasses(String rule, String furnace, String oven, double hours) {
        Activity.Task first = new Activity.Task("a", 1, null);
        Activity.Task one = new Activity.Task("b 1", 1, null);
        Activity.Task two = new Activity.Task("b 2", 1, null);
        Map<Character, Activity> signs = Map.of(
                'm', Activity.making("melting", "iron", 1),
                'o', Activity.in("off"),
                '.', Activity.in("idle"),
                'X', Activity.running("working", List.of(first, one)),
                'Y', Activity.running("working", List.of(first, one, two)),
                'A', Activity.running("working", "a", 2),
                'b', Activity.running("working", List.of(two)),
                'L', Activity.dividing("working", 1, List.of(new Activity.Portion("bar", 0, hours))));
        Function<String, MachineSchedule> row = text -> new MachineSchedule(
                null, text.chars().mapToObj(sign -> signs.get((char) sign)).toList());

        Assessment assessment = Audit.assess(
                PLAN,
                new Schedule(
                        Map.of("furnace", row.apply(furnace), "oven", row.apply(oven), "line", row.apply("L.....")),
                        Map.of(),
                        Map.of()));

        assertThat(assessment.violations().stream().map(Violation::rule).distinct())
                .containsExactlyElementsOf(Stream.ofNullable(rule).toList());
    }
}
