package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.text.NumberFormat;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The fonts, lines and legend that all charts share. */
final class ChartStyle {
    private ChartStyle() {}

    static JFreeChart of(XYPlot plot, LegendItemCollection legend, Theme theme) {
        plot.setFixedLegendItems(legend);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setBackgroundPaint(theme.paper);
        plot.setOutlinePaint(theme.grid);
        plot.setDomainGridlinePaint(theme.grid);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlinePaint(theme.grid);
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setNoDataMessageFont(Palette.FONT);
        plot.setNoDataMessagePaint(theme.ink);
        style(plot.getDomainAxis(), theme.ink);
        style(plot.getRangeAxis(), theme.ink);
        JFreeChart chart = new JFreeChart(null, Palette.FONT, plot, true);
        chart.setBackgroundPaint(theme.paper);
        chart.setTextAntiAlias(true);
        chart.getLegend().setPosition(RectangleEdge.TOP);
        chart.getLegend().setBackgroundPaint(theme.paper);
        chart.getLegend().setItemFont(Palette.FONT);
        chart.getLegend().setItemPaint(theme.ink);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(1, 2, 1, 12));
        return chart;
    }

    static NumberAxis axis(String label, String unit) {
        NumberAxis axis = new NumberAxis(unit.isEmpty() ? label : label + " (" + unit + ")");
        NumberFormat format = NumberFormat.getNumberInstance(Locale.ROOT);
        format.setMaximumFractionDigits(6);
        axis.setNumberFormatOverride(format);
        return axis;
    }

    static void style(ValueAxis axis, Color colour) {
        axis.setLabelFont(Palette.FONT);
        axis.setTickLabelFont(Palette.FONT);
        axis.setLabelPaint(colour);
        axis.setTickLabelPaint(colour);
    }

    /** Cut in the middle, because the names in a plant tend to differ at their ends. */
    static String fitted(String name, FontMetrics font, int width) {
        String label = name;
        for (int kept = name.length() / 2; kept > 0 && font.stringWidth(label) > width; kept--) {
            label = name.substring(0, kept) + "…" + name.substring(name.length() - kept);
        }
        return label;
    }
}
