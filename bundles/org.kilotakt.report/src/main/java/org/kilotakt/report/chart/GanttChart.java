package org.kilotakt.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.Solution;

/** What each machine does when. Products and jobs have colours, other states greys; a bar is as high as its speed. */
public final class GanttChart {
    private static final int ROW_HEIGHT = 22;
    private static final int FRAME_HEIGHT = 100;
    /** Beyond this, colours repeat and a legend would crowd out the chart; captions and tooltips name the work. */
    private static final int MOST_WORK_IN_LEGEND = 11;

    private final Timeline timeline;
    private final Solution solution;
    private final Map<String, MachineSchedule> machines;
    private final Map<String, Color> workColours = new LinkedHashMap<>();
    private final Map<String, Color> stateColours = new LinkedHashMap<>();

    private GanttChart(Solution solution) {
        timeline = solution.backdrop().timeline();
        this.solution = solution;
        machines = solution.schedule().machines();
        colourWork();
        colourStates();
    }

    public static JFreeChart of(Solution solution) {
        return new GanttChart(solution).chart();
    }

    /** The height in pixels below which the machines' names would run into each other. */
    public static int leastHeight(Solution solution) {
        return FRAME_HEIGHT + ROW_HEIGHT * solution.schedule().machines().size();
    }

    private JFreeChart chart() {
        XYPlot plot = new XYPlot(
                null,
                new TimeAxis(timeline),
                new MachineAxis(List.copyOf(machines.keySet())),
                new XYLineAndShapeRenderer());
        plot.setRangeGridlinesVisible(false);
        plot.addAnnotation(new BarPainter(bars()));
        LegendItemCollection legend = new LegendItemCollection();
        if (workColours.size() <= MOST_WORK_IN_LEGEND) {
            workColours.forEach((work, colour) -> legend.add(Keys.area(work, colour)));
        }
        stateColours.forEach((state, colour) -> legend.add(Keys.area(state, colour)));
        return TimeChart.of(plot, legend);
    }

    private List<Bar> bars() {
        List<Bar> bars = new ArrayList<>();
        int row = 0;
        for (Map.Entry<String, MachineSchedule> machine : machines.entrySet()) {
            for (Segment segment : machine.getValue().segments()) {
                bars.add(bar(row, machine.getKey(), segment));
            }
            row++;
        }
        return bars;
    }

    private Bar bar(int row, String machine, Segment segment) {
        Activity activity = segment.activity();
        String work = workOf(activity);
        return new Bar(
                row,
                segment.from(),
                segment.to(),
                activity.product() == null ? 1 : activity.speed(),
                Objects.requireNonNull(work == null ? stateColours.get(activity.state()) : workColours.get(work)),
                work == null ? activity.state() : work,
                machine + ": " + describe(activity) + "\n" + TimeAxis.describe(timeline, segment.from(), segment.to()));
    }

    /** In the plan's order and whether made or not, so that a product has one colour in all runs. */
    private void colourWork() {
        Assessment assessment = solution.assessment();
        Stream.of(
                        assessment.outputs().stream().map(Assessment.Output::product),
                        assessment.jobs().stream().map(Assessment.Completion::job),
                        machines.values().stream()
                                .flatMap(machine -> machine.activities().stream())
                                .map(GanttChart::workOf)
                                .filter(Objects::nonNull))
                .flatMap(names -> names)
                .forEach(work -> workColours.putIfAbsent(work, Palette.work(workColours.size())));
    }

    private void colourStates() {
        Set<String> states = new LinkedHashSet<>();
        Set<String> active = new HashSet<>();
        machines.forEach((name, machine) -> {
            Profile power = solution.assessment().flows().machines().get(name);
            IntStream.range(0, machine.activities().size()).forEach(slot -> {
                Activity activity = machine.activities().get(slot);
                if (workOf(activity) == null) {
                    states.add(activity.state());
                    if (activity.setup() != null || power != null && power.at(slot) != 0) {
                        active.add(activity.state());
                    }
                }
            });
        });
        List<String> greyed = active.stream().sorted().toList();
        states.stream()
                .sorted(Comparator.comparingInt(greyed::indexOf))
                .forEach(state -> stateColours.put(
                        state, active.contains(state) ? Palette.state(greyed.indexOf(state)) : Palette.AT_REST));
    }

    private static @Nullable String workOf(Activity activity) {
        return activity.product() != null ? activity.product() : activity.job();
    }

    private static String describe(Activity activity) {
        if (activity.product() != null) {
            String speed = activity.speed() == 1 ? "" : " at " + Numbers.significant(100 * activity.speed(), 3) + " %";
            return activity.state() + " of " + activity.product() + speed;
        }
        if (activity.job() != null) {
            return activity.job() + ", operation " + activity.operation();
        }
        return activity.setup() == null ? activity.state() : activity.state() + " for " + activity.setup();
    }
}
