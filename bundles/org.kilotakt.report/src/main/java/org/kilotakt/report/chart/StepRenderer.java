package org.kilotakt.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** Draws a curve of steps as one path. JFreeChart draws two lines for each step, which makes an SVG file ten times as large. */
final class StepRenderer extends XYStepRenderer {
    private static final long serialVersionUID = 1;

    @Override
    public void drawItem(
            Graphics2D graphics,
            XYItemRendererState state,
            Rectangle2D area,
            @Nullable PlotRenderingInfo info,
            XYPlot plot,
            ValueAxis time,
            ValueAxis values,
            XYDataset data,
            int series,
            int item,
            @Nullable CrosshairState crosshair,
            int pass) {
        if (pass != 0 || item != state.getLastItemIndex()) {
            return;
        }
        Path2D path = new Path2D.Double();
        for (int each = state.getFirstItemIndex(); each <= item; each++) {
            double x = time.valueToJava2D(data.getXValue(series, each), area, RectangleEdge.BOTTOM);
            double y = values.valueToJava2D(data.getYValue(series, each), area, RectangleEdge.LEFT);
            if (path.getCurrentPoint() == null) {
                path.moveTo(x, y);
            } else {
                path.lineTo(x, path.getCurrentPoint().getY());
                path.lineTo(x, y);
            }
        }
        graphics.setPaint(getItemPaint(series, item));
        graphics.setStroke(getItemStroke(series, item));
        graphics.draw(path);
    }
}
