package org.kilotakt.ui.result;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.StudyTables;
import org.kilotakt.report.chart.FrontChart;
import org.kilotakt.report.chart.Panel;
import org.kilotakt.report.chart.Picture;
import org.kilotakt.ui.editor.charts.ChartCanvas;
import org.kilotakt.ui.widgets.PlainLabels;

/** The front that a run belongs to, as a chart and a table, beside that run's schedule. */
final class FrontPage {
    private final StudyTables tables;
    private final Composite area;
    private final Label verdict;
    private final Composite axisChoice;
    private final Combo across;
    private final Combo up;
    private final ChartCanvas chart;
    private final TablePane points;
    private final ScheduleViewer schedule;
    private Insights insights = Insights.NONE;
    private String chosen = "";

    FrontPage(Composite parent, StudyTables tables, Consumer<Subject> goTo) {
        this.tables = tables;
        area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
        verdict = PlainLabels.line(area, "");
        ((GridData) verdict.getLayoutData()).horizontalIndent = 10;
        ((GridData) verdict.getLayoutData()).verticalIndent = 6;
        SashForm sides = new SashForm(area, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).indent(0, 4).applyTo(sides);
        SashForm left = new SashForm(sides, SWT.VERTICAL);
        Composite top = new Composite(left, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(top);
        axisChoice = new Composite(top, SWT.NONE);
        RowLayoutFactory.fillDefaults().center(true).margins(6, 2).spacing(8).applyTo(axisChoice);
        GridDataFactory.fillDefaults().applyTo(axisChoice);
        across = axisList(axisChoice, "Across:");
        up = axisList(axisChoice, "Up:");
        chart = new ChartCanvas(top, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(chart.control());
        points = new TablePane(left);
        schedule = new ScheduleViewer(sides, Set.of(Panel.LOAD, Panel.CARBON), goTo);
        left.setWeights(62, 38);
        sides.setWeights(42, 58);
        chart.onSubject(SWT.MouseDown, goTo);
        points.onSubject(SWT.Selection, goTo);
        List.of(across, up).forEach(list -> list.addListener(SWT.Selection, event -> draw()));
    }

    Page page() {
        return new Page(area, this::show);
    }

    private void show(Run run) {
        Insights own = tables.insightsOf(run);
        if (!own.fronts().isEmpty() && !own.equals(insights)) {
            insights = own;
            showFronts();
        }
        chosen = run.name();
        points.select(new Subject(Subject.Kind.RUN, chosen));
        schedule.show(run.solution(), Page.NO_SCHEDULE);
        draw();
    }

    private void showFronts() {
        Comparison comparison = insights.comparison();
        PlainLabels.set(verdict, comparison == null ? "" : comparison.verdict());
        PlainLabels.show(verdict, comparison != null);
        String[] axes =
                insights.fronts().get(0).axes().stream().map(Front.Axis::name).toArray(String[]::new);
        if (!Arrays.equals(axes, across.getItems())) {
            across.setItems(axes);
            up.setItems(axes);
            across.select(0);
            up.select(1);
        }
        PlainLabels.show(axisChoice, axes.length > 2);
        points.show(tables.points(insights.fronts()));
    }

    private void draw() {
        Insights shown = insights;
        String ringed = chosen;
        int x = across.getSelectionIndex();
        int y = up.getSelectionIndex();
        if (!shown.fronts().isEmpty()) {
            chart.show((width, height, scale) ->
                    new Picture(FrontChart.of(shown, x, y, ringed, chart.theme()), width, height, scale));
        }
    }

    private static Combo axisList(Composite parent, String label) {
        new Label(parent, SWT.NONE).setText(label);
        return new Combo(parent, SWT.READ_ONLY);
    }
}
