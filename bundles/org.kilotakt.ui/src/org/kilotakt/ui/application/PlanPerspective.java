package org.kilotakt.ui.application;

import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.kilotakt.ui.editor.ProblemsView;
import org.kilotakt.ui.files.FolderView;

/** Files and outline on the left, so that the editor and the charts get the width. */
public final class PlanPerspective implements IPerspectiveFactory {
    static final String ID = "org.kilotakt.ui.perspective";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        layout.createFolder("files", IPageLayout.LEFT, 0.19f, layout.getEditorArea())
                .addView(FolderView.ID);
        layout.createFolder("outline", IPageLayout.BOTTOM, 0.36f, "files").addView(IPageLayout.ID_OUTLINE);
        IFolderLayout bottom = layout.createFolder("bottom", IPageLayout.BOTTOM, 0.68f, layout.getEditorArea());
        bottom.addView(ProblemsView.ID);
        bottom.addView(IPageLayout.ID_PROGRESS_VIEW);
    }
}
