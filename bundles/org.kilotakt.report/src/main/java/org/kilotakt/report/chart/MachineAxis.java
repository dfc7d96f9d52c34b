package org.kilotakt.report.chart;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A row for each machine, the first on top. */
final class MachineAxis extends NumberAxis {
    private static final long serialVersionUID = 1;

    private final String[] machines;

    MachineAxis(List<String> machines) {
        this.machines = machines.toArray(String[]::new);
        setRange(-0.5, Math.max(1, machines.size()) - 0.5);
        setInverted(true);
        setTickMarksVisible(false);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        FontMetrics font = graphics.getFontMetrics(getTickLabelFont());
        return IntStream.range(0, machines.length)
                .filter(getRange()::contains)
                .mapToObj(row -> new NumberTick(
                        row,
                        ChartStyle.fitted(machines[row], font, TimeChart.LEFT_MARGIN),
                        edge == RectangleEdge.LEFT ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT,
                        TextAnchor.CENTER,
                        0))
                .toList();
    }
}
