package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.function.Function;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Stage;

/** How the best value and the bound of one optimization close in on each other. */
public final class SearchChart {
    private SearchChart() {}

    /** A stage as it stood at some time since the solve began. */
    public record Reading(double seconds, Stage stage) {}

    /** @param readings of one stage, oldest first */
    public static JFreeChart of(List<Reading> readings, Theme theme) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYStepRenderer renderer = new XYStepRenderer();
        LegendItemCollection legend = new LegendItemCollection();
        List<XYSeries> lines =
                List.of(line("best schedule", readings, Stage::value), line("bound", readings, Stage::bound));
        for (XYSeries line : lines) {
            Color colour = Palette.work(data.getSeriesCount());
            renderer.setSeriesPaint(data.getSeriesCount(), colour);
            renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
            legend.add(LegendEntries.line(line.getKey().toString(), colour));
            data.addSeries(line);
        }
        NumberAxis time = ChartStyle.axis("Time since the start", "s");
        time.setAutoRangeIncludesZero(false);
        time.setAutoRangeMinimumSize(1);
        NumberAxis value = readings.isEmpty()
                ? ChartStyle.axis("", "")
                : ChartStyle.axis(
                        readings.get(0).stage().objective(),
                        readings.get(0).stage().unit());
        value.setAutoRangeIncludesZero(false);
        value.setAutoRangeMinimumSize(0.01);
        boolean empty = lines.stream().allMatch(XYSeries::isEmpty);
        time.setTickLabelsVisible(!empty);
        value.setTickLabelsVisible(!empty);
        XYPlot plot = new XYPlot(data, time, value, renderer);
        markLatest(plot, lines);
        plot.setNoDataMessage("No schedule and no bound yet");
        return ChartStyle.of(plot, legend, theme);
    }

    /** A line of one reading would not show at all. */
    private static void markLatest(XYPlot plot, List<XYSeries> lines) {
        XYSeriesCollection ends = new XYSeriesCollection();
        XYLineAndShapeRenderer dots = new XYLineAndShapeRenderer(false, true);
        for (XYSeries line : lines) {
            XYSeries end = new XYSeries(line.getKey());
            if (!line.isEmpty()) {
                end.add(line.getDataItem(line.getItemCount() - 1));
            }
            dots.setSeriesPaint(ends.getSeriesCount(), Palette.work(ends.getSeriesCount()));
            dots.setSeriesShape(ends.getSeriesCount(), new Ellipse2D.Double(-3.5, -3.5, 7, 7));
            ends.addSeries(end);
        }
        plot.setDataset(1, ends);
        plot.setRenderer(1, dots);
    }

    private static XYSeries line(String name, List<Reading> readings, Function<Stage, @Nullable Double> figure) {
        XYSeries series = new XYSeries(name);
        for (Reading reading : readings) {
            Double value = figure.apply(reading.stage());
            if (value != null && Double.isFinite(value)) {
                series.add(reading.seconds(), value, false);
            }
        }
        return series;
    }
}
