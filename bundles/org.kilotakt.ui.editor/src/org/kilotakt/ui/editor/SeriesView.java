package org.kilotakt.ui.editor;

import java.util.Optional;
import java.util.function.Supplier;
import org.jfree.chart.JFreeChart;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.language.ide.ValueOverTime;
import org.kilotakt.report.chart.SeriesChart;
import org.kilotakt.report.chart.Theme;

/** The series under the cursor, slot by slot, as the plan sees it. */
public final class SeriesView extends CursorView<ValueOverTime> {
    public static final String ID = "org.kilotakt.ui.editor.series";

    public SeriesView() {
        super("Put the cursor on a series, or on a let that varies over time, in a plan without errors.");
    }

    @Override
    Optional<ValueOverTime> find(PlanAnalysis reading, int offset) {
        return reading.course(offset);
    }

    @Override
    String caption(ValueOverTime course) {
        return course.name()
                + (course.varies() ? ". " : " ")
                + course.summary()
                + (course.reading().isEmpty() ? "" : "\n" + course.reading().replace('\n', ' '));
    }

    @Override
    Supplier<JFreeChart> chart(ValueOverTime course, Theme theme) {
        return () -> SeriesChart.of(course.name(), course.unit(), course.timeline(), course.values(), theme);
    }
}
