package org.kilotakt.ui.editor;

import java.util.Optional;
import java.util.function.Supplier;
import org.jfree.chart.JFreeChart;
import org.kilotakt.language.ide.Course;
import org.kilotakt.language.ide.Reading;
import org.kilotakt.report.chart.SeriesChart;
import org.kilotakt.report.chart.Theme;

/** The series under the cursor, slot by slot, as the plan sees it. */
public final class SeriesView extends CursorView<Course> {
    public static final String ID = "org.kilotakt.ui.editor.series";

    public SeriesView() {
        super("Put the cursor on a series, or on a let that varies over time, in a plan without errors.");
    }

    @Override
    Optional<Course> find(Reading reading, int offset) {
        return reading.course(offset);
    }

    @Override
    String caption(Course course) {
        return course.name() + (course.varies() ? ". " : " ") + course.summary();
    }

    @Override
    Supplier<JFreeChart> chart(Course course, Theme theme) {
        return () -> SeriesChart.of(course.name(), course.unit(), course.timeline(), course.values(), theme);
    }
}
