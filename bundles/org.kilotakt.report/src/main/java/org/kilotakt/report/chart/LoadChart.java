package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Solution;

/**
 * Where the site's power comes from, against the price and the peak windows. Sources stack up from zero; what is sold
 * or stored stacks down. A line gives the load, which is the difference.
 */
public final class LoadChart {
    private static final int KWH_PER_MWH = 1000;
    private static final int SOURCES = 0;
    private static final int LOAD = 1;
    private static final int PRICE = 2;

    private final Backdrop backdrop;
    private final Timeline timeline;
    private final EnergyFlows flows;
    private final List<Source> sources = new ArrayList<>();
    private final XYPlot plot = new XYPlot();
    private final LegendItemCollection legend = new LegendItemCollection();

    private record Source(String name, Profile power, Color fill) {}

    private LoadChart(Backdrop backdrop, EnergyFlows flows) {
        this.backdrop = backdrop;
        this.flows = flows;
        timeline = backdrop.timeline();
        // Purchases come first, so that their peak can be read off the axis. No asset's name has a space.
        sources.add(new Source("from grid", flows.bought(), Palette.GRID_POWER));
        for (Map.Entry<String, Profile> asset : flows.assets().entrySet()) {
            sources.add(new Source(asset.getKey(), asset.getValue(), Palette.asset(sources.size() - 1)));
        }
        if (flows.sold().max() > 0) {
            sources.add(new Source("to grid", flows.sold().times(-1), Palette.SOLD));
        }
    }

    public static JFreeChart of(Solution solution) {
        return new LoadChart(solution.backdrop(), solution.assessment().flows()).chart();
    }

    private JFreeChart chart() {
        plot.setDomainAxis(new TimeAxis(timeline));
        plot.setRangeAxis(0, axis("Power (kW)", Palette.INK));
        plot.setRangeAxis(1, axis("Price (" + priceUnit() + ")", Palette.PRICE));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        stackSources();
        addSteps(LOAD, "load", flows.load(), Palette.INK);
        addSteps(PRICE, "price", backdrop.price().times(KWH_PER_MWH), Palette.PRICE);
        plot.mapDatasetToRangeAxis(PRICE, 1);
        backdrop.peakWindows().forEach(this::shade);
        return TimeChart.of(plot, legend);
    }

    private void stackSources() {
        XYIntervalSeriesCollection stack = new XYIntervalSeriesCollection();
        XYBarRenderer renderer = new XYBarRenderer();
        double[] above = new double[timeline.slots()];
        double[] below = new double[timeline.slots()];
        for (Source source : sources) {
            XYIntervalSeries series = new XYIntervalSeries(source.name());
            for (int slot = 0; slot < timeline.slots(); slot++) {
                double power = source.power().at(slot);
                double[] pile = power < 0 ? below : above;
                double base = pile[slot];
                pile[slot] += power;
                series.add(slot, slot, slot + 1, pile[slot], Math.min(base, pile[slot]), Math.max(base, pile[slot]));
            }
            renderer.setSeriesPaint(stack.getSeriesCount(), source.fill());
            stack.addSeries(series);
            legend.add(Keys.area(source.name(), source.fill()));
        }
        renderer.setUseYInterval(true);
        renderer.setShadowVisible(false);
        renderer.setBarPainter(new StandardXYBarPainter());
        // An outline in the bar's own colour closes the seams between slots.
        renderer.setDrawBarOutline(true);
        renderer.setDefaultOutlineStroke(new BasicStroke(0.6f));
        for (int series = 0; series < sources.size(); series++) {
            renderer.setSeriesOutlinePaint(series, sources.get(series).fill());
        }
        renderer.setDefaultToolTipGenerator((data, series, slot) -> tooltip(slot));
        plot.setDataset(SOURCES, stack);
        plot.setRenderer(SOURCES, renderer);
    }

    private void addSteps(int index, String name, Profile values, Color colour) {
        XYSeries series = new XYSeries(name);
        int last = timeline.slots() - 1;
        // One point more than slots, so that the last step has its width.
        for (int slot = 0; slot <= timeline.slots(); slot++) {
            series.add(slot, values.at(Math.min(slot, last)));
        }
        XYStepRenderer renderer = new XYStepRenderer();
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesStroke(0, new BasicStroke(1.5f));
        renderer.setDefaultToolTipGenerator((data, only, slot) -> tooltip(Math.min(slot, last)));
        plot.setDataset(index, new XYSeriesCollection(series));
        plot.setRenderer(index, renderer);
        legend.add(Keys.line(name, colour));
    }

    private void shade(Window window) {
        Color fill = Palette.window(backdrop.peakWindows().indexOf(window));
        int from = 0;
        for (int slot = 0; slot <= timeline.slots(); slot++) {
            if (slot == timeline.slots() || !window.contains(slot)) {
                if (slot > from) {
                    IntervalMarker band = new IntervalMarker(from, slot, fill);
                    band.setOutlinePaint(null);
                    plot.addDomainMarker(band, Layer.BACKGROUND);
                }
                from = slot + 1;
            }
        }
        legend.add(Keys.area("peak window " + window.name(), fill));
    }

    private String tooltip(int slot) {
        StringBuilder text = new StringBuilder(TimeAxis.describe(timeline, slot, slot + 1));
        text.append("\nload: " + Numbers.fixed(flows.load().at(slot), 1) + " kW");
        for (Source source : sources) {
            text.append(
                    "\n" + source.name() + ": " + Numbers.fixed(source.power().at(slot), 1) + " kW");
        }
        return text + "\nprice: " + Numbers.fixed(backdrop.price().at(slot) * KWH_PER_MWH, 2) + " " + priceUnit();
    }

    private String priceUnit() {
        return backdrop.currency() + "/MWh";
    }

    private static NumberAxis axis(String label, Color colour) {
        NumberAxis axis = new NumberAxis(label);
        axis.setNumberFormatOverride(NumberFormat.getNumberInstance(Locale.ROOT));
        axis.setAutoRangeMinimumSize(1);
        axis.setLabelPaint(colour);
        axis.setTickLabelPaint(colour);
        return axis;
    }
}
