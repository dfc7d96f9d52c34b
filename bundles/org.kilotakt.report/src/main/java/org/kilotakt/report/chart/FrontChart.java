package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.SettledFronts;
import org.kilotakt.model.result.Subject;

/** One front, two with their centres of gravity, or settled ones, in two of their objectives. Shapes tell them apart as colours do. */
public final class FrontChart {
    private static final int REACH_IN_PIXELS = 14;
    private static final Shape RING = new Ellipse2D.Double(-9, -9, 18, 18);
    private static final List<Shape> POINTS =
            List.of(new Ellipse2D.Double(-4, -4, 8, 8), new Rectangle2D.Double(-3.5, -3.5, 7, 7));
    private static final List<Shape> NESTED = List.of(
            new Ellipse2D.Double(-3, -3, 6, 6), new Rectangle2D.Double(-4, -4, 8, 8), ShapeUtils.createDiamond(9));
    private static final Color CLEAR = new Color(0, 0, 0, 0);
    private static final Shape CENTRE = ShapeUtils.createDiagonalCross(6, 1);

    private final int across;
    private final int up;
    private final List<Front.Axis> axes;
    private final List<Mark> marks = new ArrayList<>();
    private final XYSeriesCollection data = new XYSeriesCollection();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    private final LegendItemCollection legend = new LegendItemCollection();

    private record Mark(
            String name, List<Double> values, @Nullable Subject subject) {}

    private FrontChart(List<Front.Axis> axes, int across, int up) {
        this.axes = axes;
        this.across = across;
        this.up = up;
    }

    /**
     * @param across with {@code up}, which of the fronts' axes are shown
     * @param chosen the run whose point is ringed
     */
    public static JFreeChart of(Insights insights, int across, int up, String chosen, Theme theme) {
        return new FrontChart(insights.fronts().get(0).axes(), across, up).chart(insights, chosen, theme);
    }

    private JFreeChart chart(Insights insights, String chosen, Theme theme) {
        SettledFronts settled = insights.settled();
        if (settled == null) {
            addWithCentres(insights.fronts(), insights.comparison());
        } else {
            addSettled(insights.fronts(), settled.fronts());
        }
        ring(chosen, theme);
        XYPlot plot = new TooltipPlot(this::probe);
        plot.setDomainAxis(axis(across));
        plot.setRangeAxis(axis(up));
        plot.setDataset(data);
        plot.setRenderer(renderer);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        plot.setInsets(new RectangleInsets(4, 8, 4, 20));
        plot.setNoDataMessage("No point was found");
        return ChartStyle.of(plot, legend, theme);
    }

    private void addWithCentres(List<Front> fronts, @Nullable Comparison comparison) {
        for (int side = 0; side < fronts.size(); side++) {
            String name = nameOf(fronts.get(side));
            add(name, marksOf(fronts.get(side), ""), POINTS.get(side % POINTS.size()), Palette.work(side), true);
            if (comparison != null) {
                String centre = "centre of " + name;
                List<Double> values = comparison.gains().stream()
                        .map(side == 0 ? Comparison.Gain::subject : Comparison.Gain::baseline)
                        .toList();
                add(centre, List.of(new Mark(centre, values, null)), CENTRE, Palette.work(side), true);
            }
        }
    }

    /** Points often coincide, so the larger shapes are drawn first. Foresight gets what it expects. */
    private void addSettled(List<Front> planned, List<Front> settled) {
        for (int way = Math.min(settled.size(), NESTED.size()) - 1; way >= 0; way--) {
            String name = nameOf(settled.get(way));
            boolean foresight = way == NESTED.size() - 1;
            add(
                    foresight ? name : name + ", settled",
                    marksOf(settled.get(way), ""),
                    NESTED.get(way),
                    Palette.work(way),
                    true);
            if (!foresight) {
                add(
                        name + ", expected",
                        marksOf(planned.get(way), ", expected"),
                        NESTED.get(way),
                        Palette.work(way),
                        false);
            }
        }
    }

    private static String nameOf(Front front) {
        return Objects.requireNonNullElse(front.variant(), "front");
    }

    private static List<Mark> marksOf(Front front, String note) {
        return front.points().stream()
                .map(point -> new Mark(point.run() + note, point.values(), new Subject(Subject.Kind.RUN, point.run())))
                .toList();
    }

    private void add(String name, List<Mark> added, Shape shape, Color colour, boolean filled) {
        renderer.setSeriesShape(data.getSeriesCount(), shape);
        renderer.setSeriesPaint(data.getSeriesCount(), colour);
        renderer.setSeriesShapesFilled(data.getSeriesCount(), filled);
        plot(added);
        marks.addAll(added);
        legend.add(
                filled
                        ? new LegendItem(name, null, null, null, shape, colour)
                        : new LegendItem(name, null, null, null, shape, CLEAR, new BasicStroke(1), colour));
    }

    private void ring(String chosen, Theme theme) {
        int series = data.getSeriesCount();
        renderer.setSeriesShape(series, RING);
        renderer.setSeriesShapesFilled(series, false);
        renderer.setSeriesPaint(series, theme.ink);
        renderer.setSeriesOutlineStroke(series, new BasicStroke(2));
        plot(marks.stream()
                .filter(mark -> new Subject(Subject.Kind.RUN, chosen).equals(mark.subject()))
                .toList());
    }

    private void plot(List<Mark> plotted) {
        XYSeries series = new XYSeries(data.getSeriesCount(), false);
        plotted.forEach(
                mark -> series.add(mark.values().get(across), mark.values().get(up)));
        data.addSeries(series);
    }

    private NumberAxis axis(int index) {
        NumberAxis axis =
                ChartStyle.axis(axes.get(index).name(), axes.get(index).unit());
        DoubleSummaryStatistics values =
                marks.stream().mapToDouble(mark -> mark.values().get(index)).summaryStatistics();
        if (values.getCount() > 0) {
            double margin =
                    Tolerance.same(values.getMin(), values.getMax()) ? 1 : 0.07 * (values.getMax() - values.getMin());
            axis.setRange(values.getMin() - margin, values.getMax() + margin);
        }
        return axis;
    }

    private Optional<Tooltip> probe(TooltipPlot.Pointer pointer) {
        ToDoubleFunction<Mark> distance = mark -> Math.hypot(
                (mark.values().get(across) - pointer.x()) / pointer.pixelWidth(),
                (mark.values().get(up) - pointer.y()) / pointer.pixelHeight());
        return marks.stream()
                .filter(mark -> distance.applyAsDouble(mark) <= REACH_IN_PIXELS)
                // A centre must not hide the point that it lies on.
                .min(Comparator.comparing((Mark mark) -> mark.subject() == null).thenComparingDouble(distance))
                .map(mark -> new Tooltip(tooltip(mark), mark.subject()));
    }

    private String tooltip(Mark mark) {
        return mark.name()
                + IntStream.range(0, axes.size())
                        .mapToObj(k -> "\n" + axes.get(k).name() + ": "
                                + Numbers.fixed(mark.values().get(k), 2) + " "
                                + axes.get(k).unit())
                        .collect(Collectors.joining());
    }
}
