package org.kilotakt.report.chart;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/** What each machine does when, and below them how much of each resource is taken. */
final class GanttChart {
    private final Timeline timeline;
    private final List<GanttRows.Row> rows;

    private GanttChart(Timeline timeline, List<GanttRows.Row> rows) {
        this.timeline = timeline;
        this.rows = rows;
    }

    static JFreeChart of(Solution solution, GanttRows all, BoardLook look, Theme theme) {
        GanttChart chart = new GanttChart(solution.backdrop().timeline(), all.under(look));
        OrderMarks marks = new OrderMarks(solution, look, theme);
        LegendItemCollection legend = new LegendItemCollection();
        marks.legend().forEach(legend::add);
        legend.addAll(all.colours.legend(look.colouring() == BoardLook.Colouring.SETUP));
        if (solution.backdrop().closed().values().stream().anyMatch(closed -> closed.max() > 0)) {
            legend.add(LegendEntries.area("closed", all.colours.closed));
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
        return TimeChart.of(chart.plot(look, marks, theme), legend, theme);
    }

    private XYPlot plot(BoardLook look, OrderMarks marks, Theme theme) {
        XYPlot plot = new TooltipPlot(this::probe);
        plot.setDomainAxis(new TimeAxis(timeline));
        plot.setRangeAxis(new MachineAxis(rows.stream()
                .map(GanttRows.Row::subject)
                .map(row ->
                        (row.kind() != Subject.Kind.GROUP ? "" : look.folded().contains(row.name()) ? "► " : "▼ ")
                                + row.name())
                .toList()));
        plot.setRangeAxis(1, loadAxis(theme));
        plot.setRenderer(new XYLineAndShapeRenderer());
        plot.setRangeGridlinesVisible(false);
        plot.addAnnotation(new BarPainter(rows, marks));
        return plot;
    }

    private MachineAxis loadAxis(Theme theme) {
        MachineAxis axis = new MachineAxis(rows.stream()
                .map(row -> row.load() == null ? "" : PlainText.percent(row.load(), 0))
                .toList());
        axis.setAxisLineVisible(false);
        axis.setTickLabelPaint(theme.ink);
        axis.setTickLabelFont(Palette.FONT);
        return axis;
    }

    private Optional<Tooltip> probe(TooltipPlot.Pointer pointer) {
        int row = (int) Math.round(pointer.y());
        if (row < 0 || row >= rows.size()) {
            return Optional.empty();
        }
        double height = (row + BarPainter.HALF_ROW - pointer.y()) / (2 * BarPainter.HALF_ROW);
        ToDoubleFunction<Bar> distance =
                bar -> Math.abs(bar.level().foot() + bar.level().height() / 2 - height);
        return Optional.of(rows.get(row).bars().stream()
                .filter(bar -> !pointer.leftOfPlot() && bar.from() <= pointer.x() && pointer.x() < bar.to())
                .reduce((under, over) -> distance.applyAsDouble(over) <= distance.applyAsDouble(under) ? over : under)
                .map(bar -> new Tooltip(
                        rows.get(row).subject().name() + ": " + bar.about() + "\n"
                                + TimeAxis.describe(timeline, (int) bar.from(), (int)
                                        Math.min(timeline.slots(), Math.ceil(bar.to()))),
                        bar.subject()))
                .orElseGet(() -> new Tooltip(
                        rows.get(row).subject().name(), rows.get(row).subject())));
    }
}
