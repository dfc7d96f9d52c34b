package org.kilotakt.ui.result;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.ui.widgets.PlainLabels;

/** Above all pages: what was solved, which run is shown and how good it is. */
final class ResultHeader {
    private static final int LONGEST_NAME = 56;

    private final Result result;
    private final Label status;
    private final Combo runs;
    private final Label objectives;
    private final Label mark;

    ResultHeader(Composite parent, ResultInput input, Consumer<Run> choose) {
        result = input.result();
        Composite area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .margins(10, 6)
                .spacing(10, 2)
                .applyTo(area);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(area);
        Composite lines = new Composite(area, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(lines);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(lines);
        status = PlainLabels.heading(lines, "No run was finished");
        objectives = PlainLabels.line(lines, "");
        runs = new Combo(area, SWT.READ_ONLY);
        runs.setItems(result.runs().stream().map(ResultHeader::shortName).toArray(String[]::new));
        runs.setToolTipText("The run that is shown");
        // At its own width: GTK lays out a narrower list again and again, which keeps a processor busy.
        GridDataFactory.swtDefaults().align(SWT.END, SWT.BEGINNING).applyTo(runs);
        PlainLabels.show(runs, result.runs().size() > 1);
        Composite notes = new Composite(area, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(notes);
        GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(notes);
        PlainLabels.line(
                notes,
                Headline.subject(result) + Headline.SEPARATOR + input.file().getFileName());
        if (input.unsaved() != null) {
            PlainLabels.heading(notes, "⚠ NOT SAVED: " + input.unsaved());
        }
        Optional.ofNullable(input.note())
                .ifPresent(note -> PlainLabels.line(notes, note + " Plan > History opens it."));
        mark = PlainLabels.heading(notes, "");
        PlainLabels.show(mark, false);

        runs.addListener(SWT.Selection, event -> choose.accept(result.runs().get(runs.getSelectionIndex())));
    }

    /** The label that warns of a changed or missing plan. */
    Label mark() {
        return mark;
    }

    void show(Run run) {

        runs.select(result.runs().indexOf(run));
        PlainLabels.set(status, Headline.status(result, run));
        PlainLabels.set(objectives, Headline.objectives(run));
        PlainLabels.show(objectives, run.isAnswered());
    }

    private static String shortName(Run run) {
        String name = run.name();
        return name.length() <= LONGEST_NAME
                ? name
                : name.substring(0, LONGEST_NAME / 2) + "…" + name.substring(name.length() - LONGEST_NAME / 2);
    }
}
