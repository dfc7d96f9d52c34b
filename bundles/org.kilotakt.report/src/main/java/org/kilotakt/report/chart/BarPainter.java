package org.kilotakt.report.chart;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.entity.XYAnnotationEntity;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;

/** Draws the bars of a Gantt chart. JFreeChart's own renderers cannot leave out a caption that does not fit. */
final class BarPainter extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1;
    private static final double HALF_ROW = 0.4;
    private static final int CAPTION_PADDING = 4;

    private final transient List<Bar> bars;

    BarPainter(List<Bar> bars) {
        this.bars = bars;
    }

    @Override
    public void draw(
            Graphics2D graphics,
            XYPlot plot,
            Rectangle2D area,
            ValueAxis time,
            ValueAxis rows,
            int rendererIndex,
            @Nullable PlotRenderingInfo info) {
        graphics.setFont(Palette.FONT);
        for (Bar bar : bars) {
            // Whole pixels, or a seam would show between neighbours.
            double left = Math.rint(time.valueToJava2D(bar.from(), area, RectangleEdge.BOTTOM));
            double right = Math.rint(time.valueToJava2D(bar.to(), area, RectangleEdge.BOTTOM));
            double top = Math.rint(rows.valueToJava2D(bar.row() - HALF_ROW, area, RectangleEdge.LEFT));
            double bottom = Math.rint(rows.valueToJava2D(bar.row() + HALF_ROW, area, RectangleEdge.LEFT));
            double width = Math.max(1, right - left);
            double height = Math.max(1, Math.rint((bottom - top) * bar.height()));
            paint(graphics, bar, new Rectangle2D.Double(left, bottom - height, width, height));
            if (info != null && info.getOwner().getEntityCollection() != null) {
                Rectangle2D target = new Rectangle2D.Double(left, top, width, bottom - top);
                info.getOwner()
                        .getEntityCollection()
                        .add(new XYAnnotationEntity(target, rendererIndex, bar.tooltip(), null));
            }
        }
    }

    private static void paint(Graphics2D graphics, Bar bar, Rectangle2D box) {
        graphics.setPaint(bar.fill());
        graphics.fill(box);
        FontMetrics font = graphics.getFontMetrics();
        int width = font.stringWidth(bar.caption());
        if (width + CAPTION_PADDING <= box.getWidth() && font.getHeight() <= box.getHeight()) {
            graphics.setPaint(Palette.textOn(bar.fill()));
            graphics.drawString(bar.caption(), (float) (box.getCenterX() - width / 2.0), (float)
                    (box.getCenterY() + (font.getAscent() - font.getDescent()) / 2.0));
        }
    }
}
