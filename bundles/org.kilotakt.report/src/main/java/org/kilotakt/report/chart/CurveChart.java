package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/** The low charts under the load: carbon intensity, the batteries' charge and the stock. */
final class CurveChart {
    private static final int GRAMS_PER_KG = 1000;
    private static final int MOST_NAMED = 11;

    private final Timeline timeline;
    private final Theme theme;
    private final List<Curve> curves = new ArrayList<>();

    private record Curve(
            String name,
            String unit,
            Profile values,
            Color colour,
            @Nullable Subject subject) {}

    private CurveChart(Solution solution, Theme theme) {
        timeline = solution.backdrop().timeline();
        this.theme = theme;
    }

    static JFreeChart carbon(Solution solution, Theme theme) {
        CurveChart chart = new CurveChart(solution, theme);
        chart.curves.add(new Curve(
                "CO2 of purchased power",
                "g/kWh",
                solution.backdrop().carbon().times(GRAMS_PER_KG),
                Palette.CARBON,
                null));
        return chart.draw(false);
    }

    static JFreeChart charge(Solution solution, Theme theme) {
        CurveChart chart = new CurveChart(solution, theme);
        EnergyFlows flows = solution.assessment().flows();
        List<String> assets = List.copyOf(flows.assets().keySet());
        flows.stored()
                .forEach((name, stored) -> chart.curves.add(new Curve(
                        "charge of " + name,
                        "kWh",
                        stored,
                        Palette.asset(Math.max(0, assets.indexOf(name))),
                        new Subject(Subject.Kind.ASSET, name))));
        return chart.draw(true);
    }

    /** In the colours that the products have in the Gantt chart. */
    static JFreeChart stock(Solution solution, Theme theme) {
        CurveChart chart = new CurveChart(solution, theme);
        for (Assessment.Output output : solution.assessment().outputs()) {
            chart.curves.add(new Curve(
                    "stock of " + output.product(),
                    output.unit(),
                    output.stock(),
                    Palette.work(chart.curves.size()),
                    new Subject(Subject.Kind.PRODUCT, output.product())));
        }
        return chart.draw(true);
    }

    /** @param levels whether the values hold at the end of each slot, and not all through it */
    private JFreeChart draw(boolean levels) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = levels ? new XYLineAndShapeRenderer(true, false) : new XYStepRenderer();
        LegendItemCollection legend = new LegendItemCollection();
        for (Curve curve : curves) {
            renderer.setSeriesPaint(data.getSeriesCount(), theme.visible(curve.colour()));
            renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
            data.addSeries(levels ? ends(curve) : TimeChart.steps(curve.name(), curve.values()));
            if (curves.size() <= MOST_NAMED) {
                legend.add(Keys.line(curve.name(), theme.visible(curve.colour())));
            }
        }
        NumberAxis axis = Look.axis(curves.stream().map(Curve::unit).distinct().collect(Collectors.joining(", ")), "");
        axis.setAutoRangeMinimumSize(1);
        axis.setAutoRangeIncludesZero(levels);
        XYPlot plot = new ProbedPlot(pointer -> probe(pointer, levels));
        plot.setDomainAxis(new TimeAxis(timeline));
        plot.setRangeAxis(axis);
        plot.setDataset(data);
        plot.setRenderer(renderer);
        return TimeChart.of(plot, legend, theme);
    }

    private static XYSeries ends(Curve curve) {
        XYSeries series = new XYSeries(curve.name());
        for (int slot = 0; slot < curve.values().slots(); slot++) {
            series.add(slot + 1, curve.values().at(slot), false);
        }
        return series;
    }

    private Optional<Hit> probe(ProbedPlot.Pointer pointer, boolean levels) {
        return TimeChart.slotAt(pointer, timeline).stream()
                .mapToObj(slot -> {
                    List<Curve> nearest = curves.stream()
                            .sorted(Comparator.comparingDouble(
                                    curve -> Math.abs(curve.values().at(slot) - pointer.y())))
                            .limit(MOST_NAMED)
                            .toList();
                    String lines = curves.stream()
                            .filter(nearest::contains)
                            .map(curve -> "\n" + curve.name() + ": "
                                    + Numbers.fixed(curve.values().at(slot), 1) + " " + curve.unit())
                            .collect(Collectors.joining());
                    return new Hit(
                            (levels ? "At the end of " : "") + TimeAxis.describe(timeline, slot, slot + 1) + lines,
                            nearest.get(0).subject());
                })
                .findFirst();
    }
}
