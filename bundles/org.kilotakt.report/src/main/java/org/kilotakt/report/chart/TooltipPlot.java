package org.kilotakt.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.PlotState;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Profile;

/** A plot that works out what lies under the pointer when asked. JFreeChart would list every item in every frame. */
final class TooltipPlot extends XYPlot {
    private static final long serialVersionUID = 1;

    private static final double USUAL_WIDTH = 1000;

    private final transient Function<Pointer, Optional<Tooltip>> probe;
    private final transient List<BiConsumer<Range, Double>> fillers = new ArrayList<>();

    /** In the units of the first two axes, with the size of a pixel in them. */
    record Pointer(double x, double y, double pixelWidth, double pixelHeight, boolean leftOfPlot) {}

    TooltipPlot(Function<Pointer, Optional<Tooltip>> probe) {
        this.probe = probe;
    }

    /** A series that is filled anew for each drawing, with no more points than can be seen. */
    XYSeries curve(String name, Profile values, boolean levels) {
        XYSeries series = new XYSeries(name);
        series.setNotify(false);
        refill(values.slots(), columns -> {
            if (levels) {
                Downsampling.levels(values, columns, series);
            } else {
                Downsampling.steps(values, columns, series);
            }
        });
        return series;
    }

    /** Calls the filler now for the whole horizon, from which the axes take their ranges, and later for what is in view. */
    void refill(int slots, Consumer<Downsampling.Columns> filler) {
        BiConsumer<Range, Double> fill =
                (range, pixels) -> filler.accept(Downsampling.Columns.of(range, pixels, slots));
        fill.accept(new Range(0, slots), USUAL_WIDTH);
        fillers.add(fill);
    }

    @Override
    public void draw(
            Graphics2D graphics,
            Rectangle2D area,
            @Nullable Point2D anchor,
            @Nullable PlotState parent,
            @Nullable PlotRenderingInfo info) {
        fillers.forEach(fill -> fill.accept(getDomainAxis().getRange(), area.getWidth()));
        super.draw(graphics, area, anchor, parent, info);
    }

    Optional<Tooltip> at(Pointer pointer) {
        return probe.apply(pointer);
    }
}
