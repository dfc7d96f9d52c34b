package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.data.xy.XYSeriesCollection;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** One of a plan's series over the horizon, slot by slot. */
public final class SeriesChart {
    private static final int DIGITS = 6;
    private static final int MOST_SLOTS_IN_BOLD = 700;

    private SeriesChart() {}

    public static JFreeChart of(String name, String unit, Timeline timeline, Profile values, Theme theme) {
        XYStepRenderer renderer = new StepRenderer();
        renderer.setSeriesPaint(0, theme.line);
        renderer.setSeriesStroke(0, new BasicStroke(values.slots() <= MOST_SLOTS_IN_BOLD ? 2 : 1));
        // The unit alone, since a name would not fit along the axis of a low chart.
        NumberAxis axis = ChartStyle.axis(unit.isEmpty() ? name : unit, "");
        axis.setAutoRangeIncludesZero(values.min() == values.max());
        axis.setAutoRangeMinimumSize(values.min() == 0 && values.max() == 0 ? 1 : Double.MIN_NORMAL);
        TooltipPlot plot = new TooltipPlot(pointer -> TimeChart.slotAt(pointer, timeline).stream()
                .mapToObj(slot -> new Tooltip(
                        (TimeAxis.describe(timeline, slot, slot + 1) + "\n" + name + ": "
                                        + Numbers.significant(values.at(slot), DIGITS) + " " + unit)
                                .strip(),
                        null))
                .findFirst());
        plot.setDomainAxis(new TimeAxis(timeline));
        plot.setRangeAxis(axis);
        plot.setDataset(new XYSeriesCollection(plot.curve(name, values, false)));
        plot.setRenderer(renderer);
        JFreeChart chart = TimeChart.of(plot, new LegendItemCollection(), theme);
        chart.removeLegend();
        return chart;
    }
}
