package org.kilotakt.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Optional;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.entity.ChartEntity;

/** A chart drawn at one size, for a screen: its pixels, and what lies under the pointer. */
public final class Picture {
    private final BufferedImage image;
    private final ChartRenderingInfo layout = new ChartRenderingInfo();

    /** @param scale the screen's pixels per point; width and height are in points */
    public Picture(JFreeChart chart, int width, int height, double scale) {
        image = new BufferedImage(
                (int) Math.round(width * scale), (int) Math.round(height * scale), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.scale(scale, scale);
            chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height), layout);
        } finally {
            graphics.dispose();
        }
    }

    public BufferedImage image() {
        return image;
    }

    public Optional<String> tooltipAt(int x, int y) {
        return Optional.ofNullable(layout.getEntityCollection().getEntity(x, y)).map(ChartEntity::getToolTipText);
    }

    /** The part between the axes. */
    Rectangle2D dataArea() {
        return layout.getPlotInfo().getDataArea();
    }
}
