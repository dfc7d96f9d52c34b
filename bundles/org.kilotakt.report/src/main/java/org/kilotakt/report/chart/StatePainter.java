package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** Draws the boxes and arrows of a state graph. */
final class StatePainter extends AbstractXYAnnotation {
    static final BasicStroke FINAL = new BasicStroke(3);
    static final BasicStroke UNREACHABLE =
            new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {4, 3}, 0);

    private static final long serialVersionUID = 1;
    private static final BasicStroke PLAIN = new BasicStroke(1.2f);
    private static final int MARGIN = 28;
    private static final int PADDING = 4;
    private static final int LINE = 15;
    private static final int WIDEST = 170;
    private static final int HIGHEST_ARC = 70;
    private static final int LEAST_ARC = 24;
    private static final int HEAD = 9;

    private final transient StateChart graph;
    private final String stressed;
    private final Theme theme;

    StatePainter(StateChart graph, String stressed, Theme theme) {
        this.graph = graph;
        this.stressed = stressed;
        this.theme = theme;
    }

    static Rectangle2D box(StateChart graph, int state, Rectangle2D area) {
        double pitch = (area.getWidth() - 2 * MARGIN) / graph.states().size();
        double width = Math.min(WIDEST, pitch - Math.min(MARGIN, pitch / 6));
        int facts = graph.states().stream()
                .mapToInt(each -> each.facts().size())
                .max()
                .orElse(0);
        // In a low view the arrows need the room more than the facts do.
        int fitting = (int) (area.getHeight() - 2 * LEAST_ARC - 2 * PADDING) / LINE;
        double height = Math.max(1, Math.min(1 + facts, fitting)) * LINE + 2 * PADDING;
        return new Rectangle2D.Double(
                area.getX() + MARGIN + state * pitch + (pitch - width) / 2,
                area.getCenterY() - height / 2,
                width,
                height);
    }

    @Override
    public void draw(
            Graphics2D graphics,
            XYPlot plot,
            Rectangle2D area,
            ValueAxis across,
            ValueAxis up,
            int rendererIndex,
            @Nullable PlotRenderingInfo info) {
        for (int state = 0; state < graph.states().size(); state++) {
            state(graphics, graph.states().get(state), box(graph, state, area));
        }
        graphics.setStroke(PLAIN);
        for (StateChart.Arrow arrow : graph.arrows().stream()
                .sorted(Comparator.comparing(this::standsOut))
                .toList()) {
            graphics.setColor(standsOut(arrow) ? theme.ink : theme.grid);
            arrow(graphics, arrow, area);
        }
    }

    private boolean standsOut(StateChart.Arrow arrow) {
        return stressed.isEmpty() || graph.states().get(arrow.from()).name().equals(stressed);
    }

    private void state(Graphics2D graphics, StateChart.State state, Rectangle2D box) {
        Shape frame = new RoundRectangle2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight(), 12, 12);
        Color fill = state.produces() ? Palette.work(0) : theme.atRest;
        graphics.setColor(fill);
        graphics.fill(frame);
        graphics.setColor(theme.ink);
        graphics.setStroke(!state.reachable() ? UNREACHABLE : state.last() ? FINAL : PLAIN);
        graphics.draw(frame);
        if (state.initial()) {
            graphics.setStroke(PLAIN);
            graphics.fill(new Ellipse2D.Double(box.getX() - MARGIN + 2, box.getCenterY() - 4, 8, 8));
            graphics.draw(new Line2D.Double(box.getX() - MARGIN + 6, box.getCenterY(), box.getX(), box.getCenterY()));
            head(graphics, box.getX(), box.getCenterY(), 0);
        }
        List<String> facts = state.facts().stream()
                .limit(Math.round((box.getHeight() - 2 * PADDING) / LINE) - 1)
                .toList();
        double top = box.getCenterY() - (1 + facts.size()) * LINE / 2.0;
        graphics.setColor(Palette.textOn(fill));
        graphics.setFont(Palette.FONT.deriveFont(Font.BOLD));
        centre(graphics, state.name(), box, top);
        graphics.setFont(Palette.FONT);
        for (int fact = 0; fact < facts.size(); fact++) {
            centre(graphics, facts.get(fact), box, top + (fact + 1) * LINE);
        }
    }

    private static void centre(Graphics2D graphics, String text, Rectangle2D box, double top) {
        FontMetrics font = graphics.getFontMetrics();
        String fitting = ChartStyle.fitted(text, font, (int) box.getWidth() - 2 * PADDING);
        graphics.drawString(
                fitting, (int) box.getCenterX() - font.stringWidth(fitting) / 2, (int) top + font.getAscent());
    }

    /** Longer arrows rise higher and end nearer the middle of a box, so that they nest. */
    private void arrow(Graphics2D graphics, StateChart.Arrow arrow, Rectangle2D area) {
        Rectangle2D from = box(graph, arrow.from(), area);
        Rectangle2D to = box(graph, arrow.to(), area);
        int longest = graph.arrows().stream()
                .mapToInt(each -> Math.abs(each.to() - each.from()))
                .reduce(1, Math::max);
        int span = Math.abs(arrow.to() - arrow.from());
        int way = arrow.to() >= arrow.from() ? 1 : -1;
        double room = Math.min(HIGHEST_ARC, (area.getHeight() - from.getHeight()) / 2 - PADDING);
        double inset = span == 0 ? -HEAD : way * from.getWidth() * 0.4 * (longest + 1 - span) / longest;
        double start = from.getCenterX() + inset;
        double end = to.getCenterX() - inset;
        double y = way > 0 ? from.getMinY() : from.getMaxY();
        double rise = -way * room * 4 / 3 * (span + 1) / (longest + 1);
        double lean = span == 0 ? 0 : way * Math.min(Math.abs(rise) / 2, Math.abs(end - start) / 4);
        graphics.draw(new CubicCurve2D.Double(start, y, start + lean, y + rise, end - lean, y + rise, end, y));
        head(graphics, end, y, Math.atan2(-rise, 1.5 * lean));
    }

    private static void head(Graphics2D graphics, double x, double y, double angle) {
        Path2D head = new Path2D.Double();
        head.moveTo(x, y);
        head.lineTo(x - HEAD * Math.cos(angle - 0.4), y - HEAD * Math.sin(angle - 0.4));
        head.lineTo(x - HEAD * Math.cos(angle + 0.4), y - HEAD * Math.sin(angle + 0.4));
        graphics.fill(head);
    }
}
