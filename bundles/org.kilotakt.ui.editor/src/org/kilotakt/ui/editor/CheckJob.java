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
        current = editor.currentVersion();
        schedule();
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        TextVersion version = current;
        if (version == null) {
            return Status.OK_STATUS;
        }
        PlanAnalysis analysis = version.analysis();
        if (current == version) {
            List<Diagnostic> diagnostics = analysis.diagnostics();
            show(version, () -> Markers.report(editor, diagnostics));
        }
        if (current == version) {
            List<Highlight> highlights = analysis.highlights();
            if (current != version) {
                return Status.OK_STATUS;
            }
            List<OutlineEntry> outline = analysis.outlineWithRows();
            List<TextRange> folds = analysis.folds();
            List<Path> files = analysis.files();
            show(version, () -> editor.showSyntax(highlights, outline, folds, analysis.imports(), files));
        }
        return Status.OK_STATUS;
    }

    private void show(TextVersion version, Runnable findings) {
        if (current == version) {
            display.asyncExec(() -> {
                if (current == version) {
                    findings.run();
                }
            });
        }
    }
}
