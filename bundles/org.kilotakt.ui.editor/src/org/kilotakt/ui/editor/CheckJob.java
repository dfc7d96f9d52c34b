package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Highlight;
import org.kilotakt.language.ide.OutlineEntry;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.language.ide.TextRange;
import org.kilotakt.model.Diagnostic;

/** Reads an editor's text in the background once typing pauses. Findings about a text that has changed since are dropped. */
final class CheckJob extends Job {
    private static final int PAUSE_MILLIS = 60;

    private final PlanEditor editor;
    private final Display display = PlatformUI.getWorkbench().getDisplay();
    private final Runnable start = this::start;
    /** Null from a keystroke until the next check starts. */
    private volatile @Nullable TextVersion current;

    private boolean closed;

    CheckJob(PlanEditor editor) {
        super("Checking a plan");
        this.editor = editor;
        setSystem(true);
        setPriority(SHORT);
    }

    void afterPause() {
        current = null;
        display.timerExec(closed ? -1 : PAUSE_MILLIS, start);
    }

    void close() {
        closed = true;
        afterPause();
    }

    private void start() {
        current = editor.draft();
        schedule();
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        TextVersion draft = current;
        if (draft == null) {
            return Status.OK_STATUS;
        }
        PlanAnalysis reading = draft.reading();
        if (current == draft) {
            List<Diagnostic> diagnostics = reading.diagnostics();
            show(draft, () -> Markers.report(editor, diagnostics));
        }
        if (current == draft) {
            List<Highlight> highlights = reading.highlights();
            if (current != draft) {
                return Status.OK_STATUS;
            }
            List<OutlineEntry> outline = reading.outlineWithRows();
            List<TextRange> folds = reading.folds();
            List<Path> files = reading.files();
            show(draft, () -> editor.showSyntax(highlights, outline, folds, reading.imports(), files));
        }
        return Status.OK_STATUS;
    }

    private void show(TextVersion draft, Runnable findings) {
        if (current == draft) {
            display.asyncExec(() -> {
                if (current == draft) {
                    findings.run();
                }
            });
        }
    }
}
