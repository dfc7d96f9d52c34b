package org.kilotakt.ui.solve;

import java.util.Objects;
import java.util.Set;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.kilotakt.report.chart.Panel;
import org.kilotakt.report.chart.Picture;
import org.kilotakt.report.chart.SearchChart;
import org.kilotakt.ui.editor.charts.ChartCanvas;
import org.kilotakt.ui.editor.files.ReadOnlyEditor;
import org.kilotakt.ui.result.ScheduleViewer;
import org.kilotakt.ui.widgets.PlainLabels;

/** Shows a solve while it runs: best value and bound over time, and the best schedule so far. */
public final class LiveEditor extends ReadOnlyEditor {
    static final String ID = "org.kilotakt.ui.live";
    private static final int MILLIS_BETWEEN_LOOKS = 300;

    private @Nullable Control area;

    @Override
    public void createPartControl(Composite parent) {
        Composite page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).margins(10, 6).applyTo(page);
        Label line = PlainLabels.heading(page, "");
        Button stop = new Button(page, SWT.PUSH);
        stop.setText("Stop and keep the best");
        stop.addListener(SWT.Selection, event -> SolveJob.stop());
        SashForm halves = new SashForm(page, SWT.VERTICAL);
        GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(1, 1).applyTo(halves);
        ChartCanvas search = new ChartCanvas(halves, SWT.NONE);
        ScheduleViewer schedule = new ScheduleViewer(halves, Set.of(Panel.LOAD), subject -> {});
        halves.setWeights(32, 68);
        area = page;
        new Watch((LiveSolve) getEditorInput(), line, search, schedule).run();
    }

    @Override
    public void setFocus() {
        if (area != null) {
            area.forceFocus();
        }
    }

    /** Looks at intervals, so that a solver that reports in bursts cannot flood the window. */
    private static final class Watch implements Runnable {
        private final LiveSolve solve;
        private final Label line;
        private final ChartCanvas search;
        private final ScheduleViewer schedule;
        private LiveSolve.@Nullable State shown;

        Watch(LiveSolve solve, Label line, ChartCanvas search, ScheduleViewer schedule) {
            this.solve = solve;
            this.line = line;
            this.search = search;
            this.schedule = schedule;
        }

        @Override
        public void run() {
            if (line.isDisposed()) {
                return;
            }
            LiveSolve.State state = solve.state();
            if (shown == null || state != shown && line.isVisible()) {
                PlainLabels.set(line, state.line());
                search.show((width, height, scale) ->
                        new Picture(SearchChart.of(state.readings(), search.theme()), width, height, scale));
                if (shown == null || !Objects.equals(state.solution(), shown.solution())) {
                    schedule.show(state.solution(), "No schedule yet.");
                }
                shown = state;
            }
            line.getDisplay().timerExec(MILLIS_BETWEEN_LOOKS, this);
        }
    }
}
