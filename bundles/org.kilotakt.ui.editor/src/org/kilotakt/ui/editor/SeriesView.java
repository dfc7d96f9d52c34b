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
    Optional<ValueOverTime> find(PlanAnalysis analysis, int offset) {
        return analysis.valueOverTime(offset);
    }

    @Override
    String caption(ValueOverTime value) {
        return value.name()
                + (value.varies() ? ". " : " ")
                + value.summary()
                + (value.reading().isEmpty() ? "" : "\n" + value.reading().replace('\n', ' '));
    }

    @Override
    Supplier<JFreeChart> chart(ValueOverTime value, Theme theme) {
        return () -> SeriesChart.of(value.name(), value.unit(), value.timeline(), value.values(), theme);
    }
}
