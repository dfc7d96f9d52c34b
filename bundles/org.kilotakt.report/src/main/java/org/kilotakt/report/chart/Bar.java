package org.kilotakt.report.chart;

import java.awt.Paint;
import org.kilotakt.model.result.Subject;

/**
 * A stretch of a row in the Gantt chart, in slots.
 *
 * @param caption written into it where there is room
 * @param about what the tooltip says of it
 */
record Bar(double from, double to, Level level, Paint fill, String caption, String about, Subject subject) {
    /** As shares of the row's height, from its foot. */
    record Level(double foot, double height) {
        static final Level FULL = new Level(0, 1);
    }
}
