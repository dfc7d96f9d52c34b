package org.kilotakt.report.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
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
import org.kilotakt.model.result.Subject;

/** What each machine does when. Products and jobs have colours, other states greys; a bar is as high as its speed. */
final class GanttChart {
    /** Beyond this, colours repeat and a legend would crowd out the chart; captions and tooltips name the work. */
    private static final int MOST_WORK_IN_LEGEND = 11;

    private final Timeline timeline;
    private final Solution solution;
    private final Theme theme;
    private final List<String> names;
    private final List<Bar[]> rows = new ArrayList<>();
    private final Map<String, MachineSchedule> machines;
    private final Map<String, Color> workColours = new LinkedHashMap<>();
    private final Map<String, Color> stateColours = new LinkedHashMap<>();

    private GanttChart(Solution solution, Theme theme) {
        timeline = solution.backdrop().timeline();
        this.solution = solution;
        this.theme = theme;
        machines = solution.schedule().machines();
        names = List.copyOf(machines.keySet());
        colourWork();
        colourStates();
        machines.values().forEach(machine -> rows.add(bars(machine)));
    }

    static JFreeChart of(Solution solution, Theme theme) {
        return new GanttChart(solution, theme).chart();
    }

    private JFreeChart chart() {
        XYPlot plot = new ProbedPlot(this::probe);
        plot.setDomainAxis(new TimeAxis(timeline));
        plot.setRangeAxis(new MachineAxis(names));
        plot.setRenderer(new XYLineAndShapeRenderer());
        plot.setRangeGridlinesVisible(false);
        plot.addAnnotation(new BarPainter(rows));
        LegendItemCollection legend = new LegendItemCollection();
        Map<String, Color> done = new LinkedHashMap<>(workColours);
        done.keySet().retainAll(work().collect(Collectors.toSet()));
        if (done.size() <= MOST_WORK_IN_LEGEND) {
            done.forEach((work, colour) -> legend.add(Keys.area(work, colour)));
        }
        stateColours.forEach((state, colour) -> legend.add(Keys.area(state, colour)));
        if (rows.stream().flatMap(Arrays::stream).anyMatch(bar -> bar.height() != 1)) {
            legend.add(new LegendItem("(height shows speed)", theme.paper));
        }
        return TimeChart.of(plot, legend, theme);
    }

    private Bar[] bars(MachineSchedule machine) {
        Bar[] bars = new Bar[machine.activities().size()];
        for (Segment segment : machine.segments()) {
            Activity activity = segment.activity();
            String work = workOf(activity);
            Bar bar = new Bar(
                    segment.from(),
                    segment.to(),
                    activity.product() == null ? 1 : activity.speed(),
                    Objects.requireNonNull(work == null ? stateColours.get(activity.state()) : workColours.get(work)),
                    work == null ? activity.state() : work);
            Arrays.fill(bars, segment.from(), segment.to(), bar);
        }
        return bars;
    }

    private Optional<Hit> probe(ProbedPlot.Pointer pointer) {
        int row = (int) Math.round(pointer.y());
        if (row < 0 || row >= names.size()) {
            return Optional.empty();
        }
        String machine = names.get(row);
        OptionalInt slot = TimeChart.slotAt(pointer, timeline);
        if (slot.isEmpty()) {
            return Optional.of(new Hit(machine, new Subject(Subject.Kind.MACHINE, machine)));
        }
        Bar bar = rows.get(row)[slot.getAsInt()];
        Activity activity =
                Objects.requireNonNull(machines.get(machine)).activities().get(bar.from());
        String job = activity.job();
        return Optional.of(new Hit(
                machine + ": " + describe(activity) + "\n" + TimeAxis.describe(timeline, bar.from(), bar.to()),
                job == null
                        ? new Subject(Subject.Kind.MACHINE, machine, activity.state())
                        : new Subject(Subject.Kind.JOB, job, Integer.toString(activity.operation()))));
    }

    /** In the plan's order and whether made or not, so that a product has one colour in all runs. */
    private void colourWork() {
        Assessment assessment = solution.assessment();
        Stream.of(
                        assessment.outputs().stream().map(Assessment.Output::product),
                        assessment.jobs().stream().map(Assessment.Completion::job),
                        work())
                .flatMap(names -> names)
                .forEach(work -> workColours.putIfAbsent(work, theme.visible(Palette.work(workColours.size()))));
    }

    private Stream<String> work() {
        return machines.values().stream()
                .flatMap(machine -> machine.activities().stream())
                .map(GanttChart::workOf)
                .filter(Objects::nonNull);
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
                        state,
                        active.contains(state) ? theme.visible(Palette.state(greyed.indexOf(state))) : theme.atRest));
    }

    private static @Nullable String workOf(Activity activity) {
        return activity.product() != null ? activity.product() : activity.job();
    }

    private static String describe(Activity activity) {
        if (activity.product() != null) {
            String speed = activity.speed() == 1 ? "" : " at " + Numbers.significant(100 * activity.speed(), 3) + " %";
            return activity.state() + ", makes " + activity.product() + speed;
        }
        if (activity.job() != null) {
            return activity.job() + ", operation " + activity.operation();
        }
        return activity.setup() == null ? activity.state() : activity.state() + " for " + activity.setup();
    }
}
