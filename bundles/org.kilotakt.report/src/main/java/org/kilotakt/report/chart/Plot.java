package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Trace;

/**
 * Curves on common axes.
 *
 * @param reach where the horizontal axis ends
 */
record Plot(String title, String across, String acrossUnit, double reach, List<Curve> curves) {
    private static final int MOST_NAMED = 12;
    private static final int NEAR_PIXELS = 14;
    private static final int AXIS_WIDTH = 76;

    enum Style {
        LINE,
        /** One of many, without a name in the legend. */
        FAINT,
        DASHED,
        /** A single point. */
        MARK
    }

    /** @param weight of its stroke */
    record Curve(Trace trace, Style style, Color colour, float weight) {
        Curve(Trace trace, Style style, Color colour) {
            this(trace, style, colour, style == Style.LINE ? 1.6f : 2);
        }
    }

    /** In the colours of work, and up to the last point of any. */
    static Plot of(String title, String across, List<Trace> traces) {
        return new Plot(
                title,
                across,
                "h",
                traces.stream().mapToDouble(trace -> trace.x().max()).max().orElse(1),
                IntStream.range(0, traces.size())
                        .mapToObj(index -> new Curve(traces.get(index), Style.LINE, Palette.work(index)))
                        .toList());
    }

    JFreeChart chart(Theme theme) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        LegendItemCollection legend = new LegendItemCollection();
        boolean named =
                curves.stream().filter(curve -> curve.style() != Style.FAINT).count() <= MOST_NAMED;
        for (Curve curve : curves) {
            int index = data.getSeriesCount();
            XYSeries series = new XYSeries(index, false);
            Trace trace = curve.trace();
            IntStream.range(0, trace.x().slots())
                    .forEach(point -> series.add(trace.x().at(point), trace.y().at(point), false));
            data.addSeries(series);
            Color colour = theme.visible(curve.colour());
            renderer.setSeriesPaint(
                    index,
                    curve.style() == Style.FAINT
                            ? new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 110)
                            : colour);
            renderer.setSeriesStroke(
                    index, curve.style() == Style.DASHED ? Palette.DASHED : new BasicStroke(curve.weight()));
            renderer.setSeriesShapesVisible(index, curve.style() == Style.MARK);
            renderer.setSeriesShape(index, new Ellipse2D.Double(-4.5, -4.5, 9, 9));
            if (named && curve.style() != Style.FAINT) {
                String name = PlainText.safe(trace.name());
                legend.add(
                        curve.style() == Style.MARK
                                ? LegendEntries.dot(name, colour)
                                : curve.style() == Style.DASHED
                                        ? LegendEntries.dashed(name, colour)
                                        : LegendEntries.line(name, colour));
            }
        }
        XYPlot plot = new TooltipPlot(this::probe);
        NumberAxis x = ChartStyle.axis(across, acrossUnit);
        x.setRange(curves.stream().anyMatch(curve -> curve.style() == Style.MARK) ? 0.9 * least() : 0, reach);
        NumberAxis y = ChartStyle.axis(
                curves.stream().map(curve -> curve.trace().unit()).distinct().collect(Collectors.joining(", ")), "");
        y.setAutoRangeIncludesZero(x.getLowerBound() == 0);
        x.setTickLabelInsets(new RectangleInsets(2, 18, 2, 18));
        y.setTickLabelInsets(new RectangleInsets(5, 4, 5, 4));
        // The same for all, so that charts over the same time line up.
        y.setFixedDimension(AXIS_WIDTH);
        plot.setDomainAxis(x);
        plot.setRangeAxis(y);
        plot.setRenderer(renderer);
        plot.setDataset(data);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        JFreeChart chart = ChartStyle.of(plot, legend, theme);
        chart.setTitle(new TextTitle(PlainText.safe(title), Palette.FONT.deriveFont(Font.BOLD, 13f)));
        chart.getTitle().setPaint(theme.ink);
        chart.setPadding(new RectangleInsets(6, 4, 2, 18));
        return chart;
    }

    private double least() {
        return curves.stream()
                .mapToDouble(curve -> curve.trace().x().min())
                .min()
                .orElseThrow();
    }

    private Optional<Tooltip> probe(TooltipPlot.Pointer pointer) {
        Tooltip hit = null;
        double nearest = NEAR_PIXELS;
        for (Curve curve : curves) {
            Trace trace = curve.trace();
            for (int point = 0; point < trace.x().slots(); point++) {
                int next = Math.min(point + 1, trace.x().slots() - 1);
                double width = trace.x().at(next) - trace.x().at(point);
                double share = width > 0
                        ? Math.max(0, Math.min(1, (pointer.x() - trace.x().at(point)) / width))
                        : 0;
                double x = trace.x().at(point) + share * width;
                double y = trace.y().at(point)
                        + share * (trace.y().at(next) - trace.y().at(point));
                double pixels =
                        Math.hypot((x - pointer.x()) / pointer.pixelWidth(), (y - pointer.y()) / pointer.pixelHeight());
                if (pixels <= nearest) {
                    nearest = pixels;
                    hit = new Tooltip(
                            trace.name() + "\n" + Numbers.fixed(y, 2) + " " + trace.unit() + " at "
                                    + Numbers.fixed(x, 1) + " " + acrossUnit,
                            null);
                }
            }
        }
        return Optional.ofNullable(hit);
    }
}
