package org.kilotakt.ui.result;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.Sheet;
import org.kilotakt.report.chart.Panel;

/** A table of weightings or of a sweep's rows, above the schedule of the chosen one. */
final class RunsPage {
    private RunsPage() {}

    /** @param leader for each run, the one that stands for its row */
    static Page in(Composite parent, Sheet sheet, UnaryOperator<String> leader, Consumer<Subject> goTo) {
        SashForm halves = new SashForm(parent, SWT.VERTICAL);
        SheetTable table = new SheetTable(halves);
        table.show(sheet);
        table.onSubject(SWT.Selection, goTo);
        ScheduleViewer schedule = new ScheduleViewer(halves, Set.of(Panel.LOAD), goTo);
        int share = Math.min(45, 14 + 4 * sheet.rows().size());
        halves.setWeights(share, 100 - share);
        return new Page(halves, run -> {
            table.select(new Subject(Subject.Kind.RUN, leader.apply(run.name())));
            schedule.show(run.solution(), Page.NO_SCHEDULE);
        });
    }
}
