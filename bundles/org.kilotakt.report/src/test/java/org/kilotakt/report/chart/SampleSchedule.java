package org.kilotakt.report.chart;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;

/** Four hours of a press, a saw and a battery, from Monday 06:00 in Tokyo. */
final class SampleSchedule {
    private static final Backdrop BACKDROP = new Backdrop(
            "Morning",
            "JPY",
            new Timeline(ZonedDateTime.parse("2025-03-17T06:00+09:00[Asia/Tokyo]"), Duration.ofHours(1), 4),
            Profile.of(10, -2, 30, 25),
            Profile.constant(4, 0.4),
            List.of(new Window("busy", List.of(true, false, true, true))),
            new Backdrop.Units(Map.of(), Map.of()),
            Map.of(),
            null,
            List.of(),
            null,
            Map.of(),
            null,
            null);

    private SampleSchedule() {}

    static Solution solution() {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        machines.put(
                "press",
                new MachineSchedule(
                        null,
                        List.of(
                                Activity.in("off"),
                                Activity.in("warming"),
                                Activity.making("on", "bolt", 1),
                                Activity.making("on", "bolt", 0.5))));
        Activity cutting = Activity.running("on", "frame", 2);
        machines.put(
                "saw", new MachineSchedule(null, List.of(cutting, cutting, Activity.in("off"), Activity.in("off"))));
        EnergyFlows flows = new EnergyFlows(
                Map.of("press", Profile.of(0, 5, 20, 10), "saw", Profile.of(8, 8, 0, 0)),
                Profile.of(8, 13, 20, 10),
                Map.of("store", Profile.of(0, -20, 5, 15)),
                Profile.of(8, 33, 15, 0),
                Profile.of(0, 0, 0, 5),
                Map.of());
        return new Solution(
                new Schedule(machines, Map.of(), Map.of()),
                new Assessment(
                        List.of(), Map.of(), List.of(), flows, List.of(), List.of(), List.of(), List.of(), Map.of(),
                        List.of(), List.of()),
                Map.of(),
                BACKDROP);
    }

    static JFreeChart ganttOf(Solution solution) {
        return GanttChart.of(solution, new GanttRows(solution, Theme.LIGHT), BoardLook.usualFor(solution), Theme.LIGHT);
    }

    static List<String> legendOf(JFreeChart chart) {
        LegendItemCollection legend = chart.getPlot().getLegendItems();
        List<String> labels = new ArrayList<>();
        for (int item = 0; item < legend.getItemCount(); item++) {
            labels.add(legend.get(item).getLabel());
        }
        return labels;
    }
}
