package org.kilotakt.report.chart;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Subject;

/** Draws the bars of a Gantt chart. JFreeChart's own renderers cannot leave out a caption that does not fit. */
final class BarPainter extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1;
    static final double HALF_ROW = 0.4;
    private static final int CAPTION_PADDING = 4;

    private final transient List<GanttRows.Row> rows;
    private final transient OrderMarks marks;

    BarPainter(List<GanttRows.Row> rows, OrderMarks marks) {
        this.rows = rows;
        this.marks = marks;
    }

    @Override
    public void draw(
            Graphics2D graphics,
            XYPlot plot,
            Rectangle2D area,
            ValueAxis time,
            ValueAxis machines,
            int rendererIndex,
            @Nullable PlotRenderingInfo info) {
        graphics.setFont(Palette.FONT);
        FontMetrics font = graphics.getFontMetrics();
        double first = time.getLowerBound();
        double last = time.getUpperBound();
        double pixelsPerSlot = area.getWidth() / (last - first);
        for (int row = 0; row < rows.size(); row++) {
            if (!machines.getRange().contains(row)) {
                continue;
            }
            // Whole pixels, or a seam would show between neighbours.
            int top = (int) Math.rint(machines.valueToJava2D(row - HALF_ROW, area, RectangleEdge.LEFT));
            int bottom = (int) Math.rint(machines.valueToJava2D(row + HALF_ROW, area, RectangleEdge.LEFT));
            Map<Integer, Runnable> slivers = new HashMap<>();
            for (Bar bar : rows.get(row).bars()) {
                if (bar.to() <= first || bar.from() >= last) {
                    continue;
                }
                int left = (int) Math.rint(area.getX() + (Math.max(first, bar.from()) - first) * pixelsPerSlot);
                int right = (int) Math.rint(area.getX() + (Math.min(last, bar.to()) - first) * pixelsPerSlot);
                int foot = bottom - (int) Math.rint((bottom - top) * bar.level().foot());
                int height =
                        (int) Math.max(1, Math.rint((bottom - top) * bar.level().height()));
                if (right > left) {
                    paint(graphics, font, bar, new Rectangle(left, foot - height, right - left, height));
                } else {
                    slivers.putIfAbsent(
                            left, () -> paint(graphics, font, bar, new Rectangle(left, foot - height, 1, height)));
                }
            }
            // Last and one to a pixel, so that an hour's run still shows in a year.
            slivers.values().forEach(Runnable::run);
        }
        marks.drawOver(graphics, area, frameOf(area, time, machines));
    }

    private OrderMarks.Frame frameOf(Rectangle2D area, ValueAxis time, ValueAxis machines) {
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, rows.size())
                .filter(row -> rows.get(row).subject().kind() == Subject.Kind.MACHINE)
                .forEach(row -> places.put(rows.get(row).subject().name(), row));
        return new OrderMarks.Frame() {
            @Override
            public int x(double slot) {
                return (int) Math.rint(time.valueToJava2D(slot, area, RectangleEdge.BOTTOM));
            }

            @Override
            public Optional<Rectangle> box(Placement placement) {
                return Optional.ofNullable(places.get(placement.machine())).map(row -> {
                    int top = (int) Math.rint(machines.valueToJava2D(row - HALF_ROW, area, RectangleEdge.LEFT));
                    int bottom = (int) Math.rint(machines.valueToJava2D(row + HALF_ROW, area, RectangleEdge.LEFT));
                    int left = x(placement.slots().from());
                    return new Rectangle(left, top, x(placement.slots().to()) - left, bottom - top);
                });
            }
        };
    }

    private void paint(Graphics2D graphics, FontMetrics font, Bar bar, Rectangle box) {
        Paint paint = marks.fillOf(bar);
        graphics.setPaint(paint);
        graphics.fillRect(box.x, box.y, box.width, box.height);
        marks.decorate(graphics, bar, box);
        if (box.width < 3 * CAPTION_PADDING || marks.isFaded(bar) || font.getAscent() > box.height) {
            return;
        }
        int width = font.stringWidth(bar.caption());
        if (width + CAPTION_PADDING <= box.width && paint instanceof Color fill) {
            graphics.setColor(Palette.textOn(fill));
            graphics.drawString(
                    bar.caption(),
                    box.x + (box.width - width) / 2,
                    box.y + (box.height + font.getAscent() - font.getDescent()) / 2);
        }
    }
}
