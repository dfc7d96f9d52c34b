package org.kilotakt.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;

class MachineRowTest {
    private static final Activity.Task BREAD = new Activity.Task("bread", 1, null);
    private static final Activity.Task ROLLS = new Activity.Task("rolls", 1, null);
    private static final Activity OFF = Activity.in("off");

    @Test
    void operationsSideBySideKeepTheirLanes() {
        List<Bar> bars = bars(
                Profile.constant(4, 0),
                Activity.running("on", List.of(BREAD)),
                Activity.running("on", List.of(BREAD, ROLLS)),
                Activity.running("on", List.of(ROLLS)),
                OFF);

        assertThat(bars)
                .extracting(bar -> bar.caption() + " " + bar.from() + " " + bar.to() + " "
                        + bar.level().foot())
                .containsExactly("off 3.0 4.0 0.0", "bread 0.0 2.0 0.0", "rolls 1.0 3.0 0.5");
    }

    @Test
    void partsOfSlotsAndClosuresTakeTheirShare() {
        List<Bar> bars = bars(
                Profile.of(0.25, 0, 1, 1),
                Activity.dividing("on", 0.75, List.of(new Activity.Portion("nut", 0.25, 0.5))),
                Activity.making("on", "bolt", 1, 0.5),
                OFF,
                OFF);

        assertThat(bars)
                .extracting(bar -> bar.about() + ": " + bar.from() + " " + bar.to())
                .containsExactly(
                        "changeover to nut, 0.25 h: 0.0 0.25",
                        "makes nut for 0.5 h: 0.25 0.75",
                        "on, makes bolt: 1.0 1.5",
                        "off: 2.0 4.0",
                        "closed: 0.75 1.0",
                        "closed, off: 2.0 4.0");
    }

    private static List<Bar> bars(Profile closed, Activity... activities) {
        Solution morning = SampleSchedule.solution();
        Backdrop site = morning.backdrop();
        Solution solution = new Solution(
                new Schedule(Map.of("m", new MachineSchedule(null, List.of(activities))), Map.of(), Map.of()),
                morning.assessment(),
                Map.of(),
                new Backdrop(
                        "",
                        "",
                        site.timeline(),
                        site.price(),
                        site.carbon(),
                        List.of(),
                        site.units(),
                        Map.of("m", closed),
                        null,
                        List.of(),
                        null,
                        Map.of(),
                        null,
                        null));
        return MachineRow.of("m", solution, new GanttColours(solution, Theme.LIGHT));
    }
}
