package org.kilotakt.ui.application;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewReference;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.ProblemsView;

/** The panes that speak of a plan's text. They step aside for a result or the welcome page, and return with a plan. */
final class PlanPanes {
    private static final List<String> VIEWS = List.of(ProblemsView.ID, IPageLayout.ID_OUTLINE);

    /** Not those that the planner put away, which stay away. */
    private final List<String> aside = new ArrayList<>();

    private boolean wanted = true;

    void follow(IWorkbenchPage page) {
        IEditorPart editor = page.getActiveEditor();
        boolean wantedNow = editor == null || editor instanceof PlanEditor;
        if (wantedNow == wanted || page.isPageZoomed()) {
            return;
        }
        wanted = wantedNow;
        for (String id : VIEWS) {
            IViewReference view = page.findViewReference(id);
            boolean wasAside = aside.remove(id);
            if (view != null && wanted && wasAside) {
                page.setPartState(view, IWorkbenchPage.STATE_RESTORED);
            } else if (view != null && !wanted && page.getPartState(view) == IWorkbenchPage.STATE_RESTORED) {
                aside.add(id);
                page.setPartState(view, IWorkbenchPage.STATE_MINIMIZED);
            }
        }
    }
}
