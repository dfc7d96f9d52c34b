package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Paint;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItem;

/** The entries of a legend. */
final class LegendEntries {
    private LegendEntries() {}

    static LegendItem area(String label, Paint fill) {
        return new LegendItem(
                label,
                null,
                null,
                null,
                new Rectangle2D.Double(-6, -6, 12, 12),
                fill,
                new BasicStroke(1),
                Palette.SOLD);
    }

    static LegendItem line(String label, Color colour) {
        return new LegendItem(label, null, null, null, new Line2D.Double(-8, 0, 8, 0), new BasicStroke(2), colour);
    }

    static LegendItem dashed(String label, Color colour) {
        return new LegendItem(label, null, null, null, new Line2D.Double(-8, 0, 8, 0), Palette.DASHED, colour);
    }

    static LegendItem dot(String label, Color colour) {
        return new LegendItem(label, null, null, null, new Ellipse2D.Double(-4.5, -4.5, 9, 9), colour);
    }
}
