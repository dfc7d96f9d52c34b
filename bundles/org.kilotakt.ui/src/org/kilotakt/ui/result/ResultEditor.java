package org.kilotakt.ui.result;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Run;
import org.kilotakt.ui.widgets.ReadOnlyEditor;

/** Shows a result. All its pages show the same run, which any of them can change. */
public final class ResultEditor extends ReadOnlyEditor {
    private static final String ID = "org.kilotakt.ui.result";

    private @Nullable ResultPages pages;
    private boolean copied;

    /** @param inFront false to leave the planner in the editor that they are working in */
    public static void open(IWorkbenchPage page, ResultInput input, boolean inFront) {
        IEditorPart current = page.getActiveEditor();
        boolean stay = !inFront;
        for (IEditorReference open : page.findEditors(null, ID, IWorkbenchPage.MATCH_ID)) {
            IEditorPart editor = open.getEditor(true);
            if (editor != null && editor.getEditorInput() instanceof ResultInput earlier && input.replaces(earlier)) {
                stay &= editor != current;
                page.closeEditor(editor, false);
            }
        }
        input.openIn(page, ID, !stay);
        if (stay && current != null) {
            page.activate(current);
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        IWorkbenchPage page = getSite().getPage();
        ResultPages created = new ResultPages(parent, page, (ResultInput) getEditorInput());
        pages = created;
        // The plan may have been edited in another tab, and its data in another program.
        Runnable recheck = () -> {
            if (page.isPartVisible(this)) {
                created.checkPlan();
            }
        };
        IPartListener2 onTab = new IPartListener2() {
            @Override
            public void partActivated(IWorkbenchPartReference part) {
                recheck.run();
            }

            @Override
            public void partVisible(IWorkbenchPartReference part) {
                recheck.run();
            }
        };
        Listener onWindow = event -> recheck.run();
        Shell window = getSite().getShell();
        page.addPartListener(onTab);
        window.addListener(SWT.Activate, onWindow);
        parent.addListener(SWT.Dispose, event -> {
            page.removePartListener(onTab);
            if (!window.isDisposed()) {
                window.removeListener(SWT.Activate, onWindow);
            }
        });
    }

    public Optional<Run> shownRun() {
        return Optional.ofNullable(pages).map(ResultPages::run);
    }

    @Override
    public void setFocus() {
        if (pages != null) {
            pages.setFocus();
        }
    }

    /** So that Eclipse asks before it closes the only copy of a schedule. */
    @Override
    public boolean isDirty() {
        return !copied && ((ResultInput) getEditorInput()).isAtRisk();
    }

    @Override
    public void doSave(IProgressMonitor monitor) {
        monitor.setCanceled(!saveCopy());
    }

    /** Returns false if the planner cancels, or the file cannot be written. */
    boolean saveCopy() {
        ResultInput input = (ResultInput) getEditorInput();
        FileDialog dialog = new FileDialog(getSite().getShell(), SWT.SAVE);
        dialog.setText("Save Result As");
        dialog.setOverwrite(true);
        dialog.setFilterPath(String.valueOf(input.file().getParent()));
        dialog.setFileName(input.getName().replaceAll("[:,] ", "-") + ".result.json");
        boolean written = dialog.openDialog()
                .map(file -> ResultFiles.saveAs(getSite().getPage(), input.result(), Path.of(file)))
                .orElse(false);
        if (written && isDirty()) {
            copied = true;
            firePropertyChange(PROP_DIRTY);
        }
        return written;
    }
}
