package org.kilotakt.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/** What each machine does when, and below them how much of each resource is taken. */
final class GanttChart {
    private final Timeline timeline;
    private final List<String> names = new ArrayList<>();
    private final List<Subject> subjects = new ArrayList<>();
    private final List<List<Bar>> rows = new ArrayList<>();

    private GanttChart(Timeline timeline) {
        this.timeline = timeline;
    }

    static int rowsOf(Solution solution) {
        return solution.schedule().machines().size()
                + solution.assessment().resources().size();
    }

    static JFreeChart of(Solution solution, Theme theme) {
        GanttChart chart = new GanttChart(solution.backdrop().timeline());
        GanttColours colours = new GanttColours(solution, theme);
        solution.schedule()
                .machines()
                .keySet()
                .forEach(name ->
                        chart.add(new Subject(Subject.Kind.MACHINE, name), MachineRow.of(name, solution, colours)));
        solution.assessment().resources().forEach(usage -> chart.add(usage, theme));
        LegendItemCollection legend = colours.legend();
        if (solution.backdrop().closed().values().stream().anyMatch(closed -> closed.max() > 0)) {
            legend.add(LegendEntries.area("closed", colours.closed));
        }
        if (!solution.assessment().resources().isEmpty()) {
            legend.add(LegendEntries.area("resource taken", theme.purchases));
        }
        if (solution.schedule().machines().values().stream()
                .flatMap(machine -> machine.segments().stream())
                .map(MachineSchedule.Segment::activity)
                .anyMatch(activity -> activity.product() != null && activity.speed() != 1)) {
            legend.add(new LegendItem("(height shows speed)", theme.paper));
        }
        return TimeChart.of(chart.plot(), legend, theme);
    }

    private void add(Subject subject, List<Bar> bars) {
        names.add(subject.name());
        subjects.add(subject);
        rows.add(bars);
    }

    /** A full row is all that there are at most. */
    private void add(Assessment.Usage usage, Theme theme) {
        Subject subject = new Subject(Subject.Kind.RESOURCE, usage.resource());
        Profile used = usage.used();
        Profile capacity = usage.capacity();
        double most = Math.max(used.max(), capacity.max());
        List<Integer> changes = IntStream.range(1, used.slots())
                .filter(slot -> used.at(slot) != used.at(slot - 1) || capacity.at(slot) != capacity.at(slot - 1))
                .boxed()
                .toList();
        add(
                subject,
                Span.cut(used.slots(), changes).stream()
                        .filter(span -> used.at(span.from()) > 0)
                        .map(span -> {
                            String count = Numbers.significant(used.at(span.from()), 3);
                            return new Bar(
                                    span.from(),
                                    span.to(),
                                    new Bar.Level(0, used.at(span.from()) / most),
                                    theme.purchases,
                                    most > 1 ? count : "",
                                    count + " of " + Numbers.plain(capacity.at(span.from())) + " taken",
                                    subject);
                        })
                        .toList());
    }

    private XYPlot plot() {
        XYPlot plot = new TooltipPlot(this::probe);
        plot.setDomainAxis(new TimeAxis(timeline));
        plot.setRangeAxis(new MachineAxis(names));
        plot.setRenderer(new XYLineAndShapeRenderer());
        plot.setRangeGridlinesVisible(false);
        plot.addAnnotation(new BarPainter(rows));
        return plot;
    }

    private Optional<Tooltip> probe(TooltipPlot.Pointer pointer) {
        int row = (int) Math.round(pointer.y());
        if (row < 0 || row >= names.size()) {
            return Optional.empty();
        }
        double height = (row + BarPainter.HALF_ROW - pointer.y()) / (2 * BarPainter.HALF_ROW);
        ToDoubleFunction<Bar> distance =
                bar -> Math.abs(bar.level().foot() + bar.level().height() / 2 - height);
        return Optional.of(rows.get(row).stream()
                .filter(bar -> !pointer.leftOfPlot() && bar.from() <= pointer.x() && pointer.x() < bar.to())
                .reduce((under, over) -> distance.applyAsDouble(over) <= distance.applyAsDouble(under) ? over : under)
                .map(bar -> new Tooltip(
                        names.get(row) + ": " + bar.about() + "\n"
                                + TimeAxis.describe(timeline, (int) bar.from(), (int)
                                        Math.min(timeline.slots(), Math.ceil(bar.to()))),
                        bar.subject()))
                .orElseGet(() -> new Tooltip(names.get(row), subjects.get(row))));
    }
}
