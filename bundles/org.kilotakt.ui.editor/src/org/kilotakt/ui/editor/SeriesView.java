package org.kilotakt.ui.editor;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.kilotakt.language.ide.Course;
import org.kilotakt.language.ide.Reading;
import org.kilotakt.language.ide.Ticks;

/** The series under the cursor, slot by slot, as the plan sees it. */
public final class SeriesView extends CursorView<Course> {
    public static final String ID = "org.kilotakt.ui.editor.series";
    private static final Color LINE = new Color(0, 134, 208);
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd HH:mm", Locale.ENGLISH);
    private static final int GAP = 6;

    private Rectangle plot = new Rectangle(0, 0, 0, 0);

    public SeriesView() {
        super("Put the cursor on a series, or on a value that varies over time, in a plan without errors.");
    }

    @Override
    Optional<Course> find(Reading reading, int offset) {
        return reading.course(offset);
    }

    @Override
    String caption(Course course) {
        return course.name() + (course.varies() ? ". " : " ") + course.summary() + " ("
                + course.timeline().zone() + ")";
    }

    @Override
    void paint(Course course, GC gc, Rectangle area) {
        RGB background = gc.getBackground().getRGB();
        int line = gc.getFontMetrics().getHeight();
        int height = area.height - 2 * line - GAP;
        List<Double> levels =
                Ticks.levels(course.values().min(), course.values().max(), height / (line + 2));
        int left = 2 * GAP
                + levels.stream()
                        .mapToInt(level -> gc.stringExtent(course.quantity(level)).x)
                        .max()
                        .orElseThrow();
        plot = new Rectangle(left, line / 2 + 2, area.width - left - 2 * GAP, height);
        for (double level : levels) {
            int y = y(level, levels);
            gc.setForeground(Greys.on(background, 0.12));
            gc.drawLine(plot.x, y, plot.x + plot.width, y);
            gc.setForeground(Greys.on(background, 0.75));
            gc.drawString(
                    course.quantity(level), left - GAP - gc.stringExtent(course.quantity(level)).x, y - line / 2, true);
        }
        int slots = course.timeline().slots();
        Ticks.times(course.timeline(), plot.width / gc.stringExtent("Wed 00 May 00").x)
                .forEach((slot, label) -> {
                    int x = x(slot, slots);
                    gc.setForeground(Greys.on(background, 0.12));
                    gc.drawLine(x, plot.y, x, plot.y + plot.height + GAP);
                    gc.setForeground(Greys.on(background, 0.75));
                    int half = gc.stringExtent(label).x / 2;
                    gc.drawString(
                            label, Math.min(x - half, area.width - 2 * half - 2), plot.y + plot.height + GAP, true);
                });
        int[] steps = new int[4 * slots];
        for (int slot = 0; slot < slots; slot++) {
            int y = y(course.values().at(slot), levels);
            System.arraycopy(new int[] {x(slot, slots), y, x(slot + 1, slots), y}, 0, steps, 4 * slot, 4);
        }
        gc.setForeground(LINE);
        gc.setLineWidth(slots < plot.width ? 2 : 1);
        gc.drawPolyline(steps);
    }

    @Override
    void point(Course course, Event event) {
        String tip = null;
        if (plot.contains(event.x, event.y)) {
            int slot = (int) ((long) (event.x - plot.x) * course.timeline().slots() / plot.width);
            tip = MOMENT.format(course.timeline().startOf(slot)) + "\n"
                    + course.quantity(course.values().at(slot));
        }
        ((Control) event.widget).setToolTipText(tip);
    }

    private int x(int slot, int slots) {
        return plot.x + (int) ((long) plot.width * slot / slots);
    }

    private int y(double value, List<Double> levels) {
        double top = levels.get(levels.size() - 1);
        return plot.y + (int) Math.round(plot.height * (top - value) / (top - levels.get(0)));
    }
}
