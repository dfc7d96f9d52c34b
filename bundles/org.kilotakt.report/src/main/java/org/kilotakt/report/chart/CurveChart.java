package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/** The low charts under the load: carbon intensity, the batteries' charge, the stock, fuel and sales. */
final class CurveChart {
    private static final int GRAMS_PER_KG = 1000;
    private static final int MOST_NAMED = 11;

    private final Timeline timeline;
    private final Theme theme;
    private final List<Curve> curves = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final Map<Curve, List<Profile>> limits = new HashMap<>();
    private boolean showsLimits;

    /** A curve as it is drawn. */
    private record Line(Curve curve, Profile shown, NumberAxis axis) {
        /** As a share of the chart's height. */
        double heightOf(double value) {
            return (value - axis.getLowerBound()) / axis.getRange().getLength();
        }
    }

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

    static JFreeChart fuel(Solution solution, Theme theme) {
        CurveChart chart = new CurveChart(solution, theme);
        solution.assessment()
                .fuels()
                .forEach((name, burnt) -> chart.curves.add(new Curve(
                        name + " burnt by machines", "kW", burnt, Palette.asset(chart.curves.size() + 1), null)));
        return chart.draw(false);
    }

    static JFreeChart sales(Solution solution, Theme theme) {
        CurveChart chart = new CurveChart(solution, theme);
        List<String> products = solution.assessment().outputs().stream()
                .map(Assessment.Output::product)
                .toList();
        solution.schedule()
                .decisions(Decision.Kind.SALE)
                .forEach(sale -> chart.curves.add(new Curve(
                        "sales of " + sale.name(),
                        sale.unit(),
                        sale.values(),
                        Palette.work(Math.max(0, products.indexOf(sale.name()))),
                        new Subject(Subject.Kind.PRODUCT, sale.name()))));
        return chart.draw(false);
    }

    /** In the colours that the products have in the Gantt chart. Of many products, only those that are ever in stock. */
    static JFreeChart stock(Solution solution, Theme theme) {
        CurveChart chart = new CurveChart(solution, theme);
        List<Assessment.Output> outputs = solution.assessment().outputs();
        for (int index = 0; index < outputs.size(); index++) {
            Assessment.Output output = outputs.get(index);
            if (outputs.size() > MOST_NAMED
                    && output.stock().isConstant()
                    && output.stock().at(0) == 0) {
                continue;
            }
            Curve curve = new Curve(
                    "stock of " + output.product(),
                    output.unit(),
                    output.stock(),
                    Palette.work(index),
                    new Subject(Subject.Kind.PRODUCT, output.product()));
            chart.curves.add(curve);
            chart.limits.put(
                    curve,
                    Stream.concat(
                                    Stream.of(output.floor(), output.ceiling())
                                            .filter(Objects::nonNull)
                                            .map(level -> Profile.constant(chart.timeline.slots(), level)),
                                    Stream.of(output.floors(), output.ceilings())
                                            .filter(Objects::nonNull))
                            .toList());
        }
        return chart.draw(true);
    }

    /** @param levels whether the values hold at the end of each slot, and not all through it */
    private JFreeChart draw(boolean levels) {
        List<String> units = curves.stream().map(Curve::unit).distinct().toList();
        TooltipPlot plot = new TooltipPlot(pointer -> probe(pointer, levels));
        plot.setDomainAxis(new TimeAxis(timeline));
        LegendItemCollection legend = new LegendItemCollection();
        // Tonnes would lie flat on an axis of kilograms. There is room for two axes; beyond that, curves are shares.
        if (units.size() > 2) {
            plot(plot, "% of its peak", curves, levels);
        } else {
            units.forEach(unit -> plot(
                    plot,
                    unit,
                    curves.stream().filter(curve -> curve.unit().equals(unit)).toList(),
                    levels));
        }
        if (curves.size() <= MOST_NAMED) {
            curves.forEach(curve -> legend.add(LegendEntries.line(
                    curve.name() + (units.size() == 2 ? " (" + curve.unit() + ")" : ""),
                    theme.visible(curve.colour()))));
        }
        if (showsLimits) {
            legend.add(LegendEntries.dashed("least and most", theme.ink));
        }
        return TimeChart.of(plot, legend, theme);
    }

    /** On the next free axis. */
    private void plot(TooltipPlot plot, String label, List<Curve> plotted, boolean levels) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = levels ? new XYLineAndShapeRenderer(true, false) : new StepRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        NumberAxis axis = ChartStyle.axis(label, "");
        for (Curve curve : plotted) {
            double peak = Math.max(curve.values().max(), -curve.values().min());
            Profile shown = label.equals(curve.unit()) || peak == 0
                    ? curve.values()
                    : curve.values().times(100 / peak);
            renderer.setSeriesPaint(data.getSeriesCount(), theme.visible(curve.colour()));
            renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
            data.addSeries(plot.curve(curve.name(), shown, levels));
            lines.add(new Line(curve, shown, axis));
        }
        plotted.stream().filter(curve -> label.equals(curve.unit())).forEach(curve -> addLimits(curve, data, renderer));
        axis.setAutoRangeMinimumSize(1);
        axis.setAutoRangeIncludesZero(levels || label.equals("kW"));
        ChartStyle.style(axis, theme.ink);
        int side = plot.getRangeAxis() == null ? 0 : 1;
        plot.setRangeAxis(side, axis);
        plot.mapDatasetToRangeAxis(side, side);
        plot.setRenderer(side, renderer);
        plot.setDataset(side, data);
    }

    /** A store that is never half full would be flattened by its own ceiling. */
    private void addLimits(Curve curve, XYSeriesCollection data, XYLineAndShapeRenderer renderer) {
        for (Profile level : limits.getOrDefault(curve, List.of())) {
            if (level.max() > 0 && level.min() <= 2 * curve.values().max() && curves.size() <= MOST_NAMED) {
                XYSeries line = new XYSeries(data.getSeriesCount());
                for (int from = 0; from < level.slots(); from = level.endOfStep(from)) {
                    line.add(from, level.at(from));
                    line.add(level.endOfStep(from), level.at(from));
                }
                renderer.setSeriesPaint(data.getSeriesCount(), theme.visible(curve.colour()));
                renderer.setSeriesStroke(data.getSeriesCount(), Palette.DASHED);
                data.addSeries(line);
                showsLimits = true;
            }
        }
    }

    private Optional<Tooltip> probe(TooltipPlot.Pointer pointer, boolean levels) {
        return TimeChart.slotAt(pointer, timeline).stream()
                .mapToObj(slot -> {
                    double height = lines.get(0).heightOf(pointer.y());
                    List<Curve> nearest = lines.stream()
                            .sorted(Comparator.comparingDouble(
                                    line -> Math.abs(line.heightOf(line.shown().at(slot)) - height)))
                            .map(Line::curve)
                            .limit(MOST_NAMED)
                            .toList();
                    String values = curves.stream()
                            .filter(nearest::contains)
                            .map(curve -> "\n" + curve.name() + ": "
                                    + Numbers.fixed(curve.values().at(slot), 1) + " " + curve.unit())
                            .collect(Collectors.joining());
                    return new Tooltip(
                            (levels ? "At the end of " : "") + TimeAxis.describe(timeline, slot, slot + 1) + values,
                            nearest.get(0).subject());
                })
                .findFirst();
    }
}
