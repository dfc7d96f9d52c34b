package org.kilotakt.ui.result;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.ReportTable;

/** A table of runs or of a sweep's rows, above the charts of the chosen one. */
final class RunsPage {
    private RunsPage() {}

    /** @param leader for each run, the one that stands for its row */
    static Page in(
            Composite parent,
            ReportTable figures,
            UnaryOperator<String> leader,
            Consumer<Subject> goTo,
            Function<Composite, Page> below) {
        SashForm halves = new SashForm(parent, SWT.VERTICAL);
        TablePane table = new TablePane(halves);
        table.show(figures);
        table.onSubject(SWT.Selection, goTo);
        Page chosen = below.apply(halves);
        int share = Math.min(45, 14 + 4 * figures.rows().size());
        halves.setWeights(share, 100 - share);
        return new Page(halves, run -> {
            table.select(new Subject(Subject.Kind.RUN, leader.apply(run.name())));
            chosen.show().accept(run);
        });
    }
}
