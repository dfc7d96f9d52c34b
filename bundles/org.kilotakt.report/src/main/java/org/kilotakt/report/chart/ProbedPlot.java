package org.kilotakt.report.chart;

import java.util.Optional;
import java.util.function.Function;
import org.jfree.chart.plot.XYPlot;

/** A plot that works out what lies under the pointer when asked. JFreeChart would list every item in every frame. */
final class ProbedPlot extends XYPlot {
    private static final long serialVersionUID = 1;

    private final transient Function<Pointer, Optional<Hit>> probe;

    /** In the units of the first two axes, with the size of a pixel in them. */
    record Pointer(double x, double y, double pixelWidth, double pixelHeight, boolean leftOfPlot) {}

    ProbedPlot(Function<Pointer, Optional<Hit>> probe) {
        this.probe = probe;
    }

    Optional<Hit> at(Pointer pointer) {
        return probe.apply(pointer);
    }
}
