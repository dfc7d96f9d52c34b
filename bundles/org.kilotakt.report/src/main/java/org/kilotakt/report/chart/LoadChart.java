package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/**
 * Where the site's power comes from, against the price and the peak windows. Sources stack up from zero; what is sold
 * or stored stacks down. A line gives the load, which is the difference.
 */
final class LoadChart {
    private static final int KWH_PER_MWH = 1000;
    /** Closes the seam that rounding to pixels can leave between slots. */
    private static final double OVERLAP = 1e-4;

    private static final double MOST_BELOW_ZERO = 0.6;
    private static final int SOURCES = 0;
    private static final int LOAD = 1;
    private static final int PRICE = 2;
    private static final int BLOCKS = 3;

    private final Backdrop backdrop;
    private final Timeline timeline;
    private final EnergyFlows flows;
    private final List<Decision> reserves;
    private final Theme theme;
    private final List<Source> sources = new ArrayList<>();
    private final TooltipPlot plot = new TooltipPlot(this::probe);
    private final LegendItemCollection legend = new LegendItemCollection();

    private record Source(String name, Profile power, Color fill) {}

    private LoadChart(Backdrop backdrop, EnergyFlows flows, List<Decision> reserves, Theme theme) {
        this.reserves = reserves;
        this.theme = theme;
        this.backdrop = backdrop;
        this.flows = flows;
        timeline = backdrop.timeline();
        // Purchases come first, so that their peak can be read off the axis. No asset's name has a space.
        sources.add(new Source("from grid", flows.bought(), theme.purchases));
        for (Map.Entry<String, Profile> asset : flows.assets().entrySet()) {
            sources.add(new Source(asset.getKey(), asset.getValue(), theme.visible(Palette.asset(sources.size() - 1))));
        }
        if (flows.sold().max() > 0) {
            sources.add(new Source("to grid", flows.sold().times(-1), Palette.SOLD));
        }
    }

    static JFreeChart of(Solution solution, Theme theme) {
        return new LoadChart(
                        solution.backdrop(),
                        solution.assessment().flows(),
                        solution.schedule().decisions(Decision.Kind.RESERVE),
                        theme)
                .chart();
    }

    private JFreeChart chart() {
        plot.setDomainAxis(new TimeAxis(timeline));
        plot.setRangeAxis(0, axis("Power", "kW", theme.ink));
        plot.setRangeAxis(1, axis("Price", priceUnit(), theme.price));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        stackSources();
        addSteps(LOAD, "load", flows.load(), theme.ink);
        addSteps(PRICE, "price", backdrop.price().times(KWH_PER_MWH), theme.price);
        plot.mapDatasetToRangeAxis(PRICE, 1);
        Profile ahead = backdrop.boughtAhead();
        if (ahead != null) {
            addSteps(BLOCKS, "bought ahead", ahead, theme.visible(Palette.asset(0)));
        }
        for (int index = 0; index < reserves.size(); index++) {
            addSteps(
                    BLOCKS + 1 + index,
                    "reserve " + reserves.get(index).name(),
                    reserves.get(index).values(),
                    theme.visible(Palette.asset(sources.size() + index)));
        }
        alignZeros();
        backdrop.peakWindows().forEach(this::shade);
        return TimeChart.of(plot, legend, theme);
    }

    /** Else a price near zero would run among the sales. Fixed ranges also keep the scale still while panning. */
    private void alignZeros() {
        List<ValueAxis> axes = List.of(plot.getRangeAxis(0), plot.getRangeAxis(1));
        double below = axes.stream()
                .mapToDouble(axis -> -axis.getLowerBound() / axis.getRange().getLength())
                .reduce(0, Math::max);
        for (ValueAxis axis : axes) {
            double top = axis.getUpperBound();
            // Where most of one axis lies below zero, the other would be left too little room.
            axis.setRange(below <= MOST_BELOW_ZERO ? -top * below / (1 - below) : axis.getLowerBound(), top);
        }
    }

    private void stackSources() {
        XYIntervalSeriesCollection stack = new XYIntervalSeriesCollection();
        XYBarRenderer renderer = new XYBarRenderer();
        for (Source source : sources) {
            XYIntervalSeries series = new XYIntervalSeries(source.name());
            series.setNotify(false);
            renderer.setSeriesPaint(stack.getSeriesCount(), source.fill());
            stack.addSeries(series);
            legend.add(LegendEntries.area(source.name(), source.fill()));
        }
        plot.refill(timeline.slots(), columns -> fill(stack, columns));
        renderer.setUseYInterval(true);
        renderer.setShadowVisible(false);
        renderer.setBarPainter(new StandardXYBarPainter());
        plot.setDataset(SOURCES, stack);
        plot.setRenderer(SOURCES, renderer);
    }

    /** Steps that share a column of pixels are drawn as the one that stacks highest, and the one that stacks lowest. */
    private void fill(XYIntervalSeriesCollection stack, Downsampling.Columns columns) {
        IntStream.range(0, sources.size())
                .forEach(index -> stack.getSeries(index).clear());
        for (int from = columns.from(), to; from < columns.to(); from = to) {
            int end = Math.min(columns.to(), from - from % columns.width() + columns.width());
            int highest = from;
            int lowest = from;
            to = endOfStep(from, columns.to());
            // A long step gets a bar of its own, or it would be drawn as high as its neighbour.
            for (int next; to < end && (next = endOfStep(to, columns.to())) <= end + columns.width(); to = next) {
                highest = pile(to, 1) > pile(highest, 1) ? to : highest;
                lowest = pile(to, -1) > pile(lowest, -1) ? to : lowest;
            }
            addBars(stack, new Span(from, to), highest, lowest);
        }
    }

    private void addBars(XYIntervalSeriesCollection stack, Span span, int highest, int lowest) {
        double[] piles = new double[2];
        for (int index = 0; index < sources.size(); index++) {
            Profile source = sources.get(index).power();
            for (int slot : highest == lowest ? new int[] {highest} : new int[] {highest, lowest}) {
                double power = source.at(slot);
                int side = power < 0 ? 1 : 0;
                if (slot == (power < 0 ? lowest : highest)) {
                    double base = piles[side];
                    piles[side] += power;
                    stack.getSeries(index)
                            .add(
                                    span.from(),
                                    span.from(),
                                    span.to() + OVERLAP,
                                    piles[side],
                                    Math.min(base, piles[side]),
                                    Math.max(base, piles[side]));
                }
            }
        }
    }

    /** How far the sources stack in this direction. */
    private double pile(int slot, int sign) {
        double pile = 0;
        for (Source source : sources) {
            pile += Math.max(0, sign * source.power().at(slot));
        }
        return pile;
    }

    /** Until then, no source changes. */
    private int endOfStep(int from, int limit) {
        int to = limit;
        for (Source source : sources) {
            to = source.power().endOfStep(from, to);
        }
        return to;
    }

    private void addSteps(int index, String name, Profile values, Color colour) {
        XYStepRenderer renderer = new StepRenderer();
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesStroke(0, new BasicStroke(1.5f));
        plot.setDataset(index, new XYSeriesCollection(plot.curve(name, values, false)));
        plot.setRenderer(index, renderer);
        legend.add(LegendEntries.line(name, colour));
    }

    /** Over the bars, which would else hide it where it matters most. */
    private void shade(Window window) {
        Color fill = Palette.window(backdrop.peakWindows().indexOf(window));
        int from = 0;
        for (int slot = 0; slot <= timeline.slots(); slot++) {
            if (slot == timeline.slots() || !window.contains(slot)) {
                if (slot > from) {
                    IntervalMarker band = new IntervalMarker(from, slot, fill);
                    band.setOutlinePaint(null);
                    plot.addDomainMarker(band, Layer.FOREGROUND);
                }
                from = slot + 1;
            }
        }
        legend.add(LegendEntries.area("peak window " + window.name(), fill));
    }

    private Optional<Tooltip> probe(TooltipPlot.Pointer pointer) {
        return TimeChart.slotAt(pointer, timeline).stream()
                .mapToObj(slot -> new Tooltip(tooltip(slot), assetAt(slot, pointer.y())))
                .findFirst();
    }

    private @Nullable Subject assetAt(int slot, double height) {
        double pile = 0;
        for (Source source : sources) {
            pile += Math.max(0, Math.signum(height) * source.power().at(slot));
            if (pile > Math.abs(height)) {
                return flows.assets().containsKey(source.name())
                        ? new Subject(Subject.Kind.ASSET, source.name())
                        : null;
            }
        }
        return null;
    }

    private String tooltip(int slot) {
        StringBuilder text = new StringBuilder(TimeAxis.describe(timeline, slot, slot + 1));
        text.append("\nload: " + Numbers.fixed(flows.load().at(slot), 1) + " kW");
        for (Source source : sources) {
            text.append(
                    "\n" + source.name() + ": " + Numbers.fixed(source.power().at(slot), 1) + " kW");
        }
        Profile ahead = backdrop.boughtAhead();
        if (ahead != null) {
            text.append("\nbought ahead: " + Numbers.fixed(ahead.at(slot), 1) + " kW");
        }
        reserves.forEach(reserve -> text.append("\nreserve " + reserve.name() + ": "
                + Numbers.fixed(reserve.values().at(slot), 1) + " kW"));
        return text + "\nprice: " + Numbers.fixed(backdrop.price().at(slot) * KWH_PER_MWH, 2) + " " + priceUnit();
    }

    private String priceUnit() {
        return backdrop.currency() + "/MWh";
    }

    private static NumberAxis axis(String label, String unit, Color colour) {
        NumberAxis axis = ChartStyle.axis(label, unit);
        axis.setAutoRangeMinimumSize(1);
        ChartStyle.style(axis, colour);
        return axis;
    }
}
