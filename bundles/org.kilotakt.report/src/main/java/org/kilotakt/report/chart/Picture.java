package org.kilotakt.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;

/** Charts drawn at one size, one below the other, for a screen: their pixels, and what lies under the pointer. */
public final class Picture {
    private final BufferedImage image;
    private final List<Drawn> drawn = new ArrayList<>();

    record Band(JFreeChart chart, int height) {}

    /** With the ranges as they were drawn, since the chart may be panned on while this picture is shown. */
    private record Drawn(XYPlot plot, Rectangle2D area, Range across, Range up, boolean inverted) {
        double x(int pixel) {
            return across.getLowerBound() + across.getLength() * (pixel - area.getX()) / area.getWidth();
        }

        double y(int pixel) {
            double share = (pixel - area.getY()) / area.getHeight();
            return up.getLowerBound() + up.getLength() * (inverted ? share : 1 - share);
        }
    }

    /** @param scale the screen's pixels per point; width and height are in points */
    public Picture(JFreeChart chart, int width, int height, double scale) {
        this(List.of(new Band(chart, height)), width, scale);
    }

    Picture(List<Band> bands, int width, double scale) {
        int height = bands.stream().mapToInt(Band::height).sum();
        image = new BufferedImage(
                (int) Math.round(width * scale), (int) Math.round(height * scale), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.scale(scale, scale);
            int top = 0;
            for (Band band : bands) {
                ChartRenderingInfo layout = new ChartRenderingInfo(null);
                band.chart().draw(graphics, new Rectangle2D.Double(0, top, width, band.height()), layout);
                XYPlot plot = band.chart().getXYPlot();
                drawn.add(new Drawn(
                        plot,
                        layout.getPlotInfo().getDataArea(),
                        plot.getDomainAxis().getRange(),
                        plot.getRangeAxis().getRange(),
                        plot.getRangeAxis().isInverted()));
                top += band.height();
            }
        } finally {
            graphics.dispose();
        }
    }

    public BufferedImage image() {
        return image;
    }

    public Optional<Tooltip> hitAt(int x, int y) {
        for (Drawn each : drawn) {
            Rectangle2D area = each.area();
            if (y >= area.getMinY()
                    && y < area.getMaxY()
                    && x < area.getMaxX()
                    && each.plot() instanceof TooltipPlot plot) {
                return plot.at(new TooltipPlot.Pointer(
                        each.x(x),
                        each.y(y),
                        each.across().getLength() / area.getWidth(),
                        each.up().getLength() / area.getHeight(),
                        x < area.getMinX()));
            }
        }
        return Optional.empty();
    }

    public Optional<String> tooltipAt(int x, int y) {
        return hitAt(x, y).map(Tooltip::tooltip);
    }

    /** How far along the horizontal axis this lies: 0 at its start and 1 at its end. */
    public double shareAt(int x) {
        return (x - dataArea().getX()) / Math.max(1, dataArea().getWidth());
    }

    /** The part between the axes of the first chart. */
    Rectangle2D dataArea() {
        return drawn.get(0).area();
    }
}
