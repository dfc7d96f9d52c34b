package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The look of charts over time. Their margins are fixed, so that in charts of one width the same time lines up. */
final class TimeChart {
    static final int LEFT_MARGIN = 96;
    private static final int RIGHT_MARGIN = 72;

    private TimeChart() {}

    static JFreeChart of(XYPlot plot, LegendItemCollection legend) {
        AxisSpace margins = new AxisSpace();
        margins.setLeft(LEFT_MARGIN);
        margins.setRight(RIGHT_MARGIN);
        plot.setFixedRangeAxisSpace(margins);
        plot.setFixedLegendItems(legend);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setBackgroundPaint(Palette.PAPER);
        plot.setOutlinePaint(Palette.GRID);
        plot.setDomainGridlinePaint(Palette.GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlinePaint(Palette.GRID);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        style(plot.getDomainAxis());
        for (int axis = 0; axis < plot.getRangeAxisCount(); axis++) {
            style(plot.getRangeAxis(axis));
        }
        JFreeChart chart = new JFreeChart(null, Palette.FONT, plot, true);
        chart.setBackgroundPaint(Palette.PAPER);
        chart.getLegend().setPosition(RectangleEdge.TOP);
        chart.getLegend().setItemFont(Palette.FONT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 12));
        return chart;
    }

    private static void style(ValueAxis axis) {
        axis.setLabelFont(Palette.FONT);
        axis.setTickLabelFont(Palette.FONT);
    }
}
