package org.kilotakt.report.chart;

import java.util.OptionalInt;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.kilotakt.model.Timeline;

/** The look of charts over time. Their margins are fixed, so that in charts of one width the same time lines up. */
final class TimeChart {
    static final int LEFT_MARGIN = 88;
    private static final int RIGHT_MARGIN = 60;

    private TimeChart() {}

    static JFreeChart of(XYPlot plot, LegendItemCollection legend, Theme theme) {
        AxisSpace margins = new AxisSpace();
        margins.setLeft(LEFT_MARGIN);
        margins.setRight(RIGHT_MARGIN);
        plot.setFixedRangeAxisSpace(margins);
        plot.setInsets(new RectangleInsets(3, 8, 5, 8));
        JFreeChart chart = ChartStyle.of(plot, legend, theme);
        // Bars and steps are sharper without smoothing, and several times quicker to draw.
        chart.setAntiAlias(false);
        return chart;
    }

    static OptionalInt slotAt(TooltipPlot.Pointer pointer, Timeline timeline) {
        return pointer.leftOfPlot() || pointer.x() < 0 || pointer.x() >= timeline.slots()
                ? OptionalInt.empty()
                : OptionalInt.of((int) pointer.x());
    }
}
