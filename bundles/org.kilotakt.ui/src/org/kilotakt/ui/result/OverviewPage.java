package org.kilotakt.ui.result;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.ReportTable;
import org.kilotakt.ui.widgets.PlainLabels;
import org.kilotakt.ui.widgets.Scrolling;

/** Tables of a run in two columns, such as its bill, objectives and measures. */
final class OverviewPage {
    private static final int MOST_ROWS = 14;
    /** Bill, objectives and measures. After them come the wide tables of a plan without a horizon. */
    private static final int FIGURES = 3;

    /** In pixels: the room for a table in one of the two columns, in a window 1,400 wide. */
    private static final int HALF_A_PAGE = 520;

    private OverviewPage() {}

    /** @param figures those of a run */
    static Page in(Composite parent, Function<Run, List<ReportTable>> figures, Consumer<Subject> goTo) {
        ScrolledComposite scroller = Scrolling.area(parent);
        return new Page(scroller, run -> Scrolling.show(scroller, tables(scroller, run, figures.apply(run), goTo)));
    }

    private static Composite tables(Composite parent, Run run, List<ReportTable> allFigures, Consumer<Subject> goTo) {
        Composite content = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .equalWidth(true)
                .margins(4, 6)
                .applyTo(content);
        List<Composite> columns = List.of();
        int[] heights = new int[2];

        for (ReportTable figures : allFigures) {

            boolean wide = run.answer() != null && allFigures.indexOf(figures) >= FIGURES
                    || TablePane.neededWidth(figures, parent) > HALF_A_PAGE;
            if (wide || columns.isEmpty()) {
                columns = wide ? List.of() : List.of(column(content), column(content));
                heights = new int[2];
            }
            int shorter = heights[0] <= heights[1] ? 0 : 1;
            heights[shorter] +=
                    wide ? 0 : 3 + Math.min(MOST_ROWS, figures.rows().size());
            TablePane table = new TablePane(wide ? content : columns.get(shorter));

            table.show(figures);
            table.fitHeight(MOST_ROWS);
            table.onSubject(SWT.DefaultSelection, goTo);
            GridDataFactory.fillDefaults()
                    .span(wide ? 2 : 1, 1)
                    .grab(true, false)
                    .applyTo(table.control());
        }
        if (allFigures.isEmpty()) {
            PlainLabels.line(content, Page.NO_SCHEDULE);
        }
        return content;
    }

    private static Composite column(Composite parent) {
        Composite column = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 8).applyTo(column);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(column);
        return column;
    }
}
