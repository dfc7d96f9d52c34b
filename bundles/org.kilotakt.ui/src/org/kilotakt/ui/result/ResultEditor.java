package org.kilotakt.ui.result;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.jspecify.annotations.Nullable;
import org.kilotakt.ui.widgets.ReadOnlyEditor;

/** Shows a result. All its pages show the same run, which any of them can change. */
public final class ResultEditor extends ReadOnlyEditor {
    private static final String ID = "org.kilotakt.ui.result";

    private @Nullable ResultPages pages;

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

    @Override
    public void setFocus() {
        if (pages != null) {
            pages.setFocus();
        }
    }
}
