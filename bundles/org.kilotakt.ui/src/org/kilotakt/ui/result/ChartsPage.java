package org.kilotakt.ui.result;

import java.util.function.Supplier;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.jfree.chart.JFreeChart;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.report.chart.GanttChart;
import org.kilotakt.report.chart.LoadChart;

/** One run's headline, Gantt chart and load chart. A study with several runs gets a list to choose from. */
final class ChartsPage {
    private static final int LOAD_CHART_HEIGHT = 250;

    private final Result result;
    private final Composite page;
    private final Label status;
    private final Label objectives;
    private final ScrolledComposite scroller;

    ChartsPage(Composite parent, ResultInput input) {
        result = input.result();
        page = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(10, 8).spacing(10, 4).applyTo(page);
        if (result.runs().size() > 1) {
            Combo runs = new Combo(page, SWT.READ_ONLY);
            result.runs().forEach(run -> runs.add("Run " + run.name()));
            runs.select(0);
            runs.addListener(SWT.Selection, event -> show(result.runs().get(runs.getSelectionIndex())));
        }
        status = line(page);
        status.setFont(JFaceResources.getBannerFont());
        objectives = line(page);
        scroller = new ScrolledComposite(page, SWT.V_SCROLL);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(scroller);
        setText(line(page), input.note());
        show(result.runs().get(0));
    }

    Control control() {
        return page;
    }

    private void show(Run run) {
        Solution solution = run.solution();
        setText(status, Headline.status(result, run));
        setText(objectives, solution == null ? "" : Headline.objectives(solution));
        if (scroller.getContent() != null) {
            scroller.getContent().dispose();
        }
        Composite charts = new Composite(scroller, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(charts);
        if (solution != null) {
            add(charts, () -> GanttChart.of(solution), GanttChart.leastHeight(solution));
            add(charts, () -> LoadChart.of(solution), LOAD_CHART_HEIGHT);
        }
        scroller.setContent(charts);
        scroller.setMinHeight(charts.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
        page.layout();
    }

    private static void add(Composite charts, Supplier<JFreeChart> chart, int leastHeight) {
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(1, leastHeight)
                .applyTo(new ChartCanvas(charts, chart).control());
    }

    private static Label line(Composite parent) {
        Label label = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(label);
        return label;
    }

    private static void setText(Label label, String text) {
        label.setText(LegacyActionTools.escapeMnemonics(text));
    }
}
