package org.kilotakt.ui.application;

import java.util.Optional;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.kilotakt.ui.files.FolderView;
import org.kilotakt.ui.files.RecentFiles;

/** The window: its size, its bars, and a title and panes that follow the active editor. */
final class PlanWindow extends WorkbenchWindowAdvisor implements IPartListener2 {
    static final String PRODUCT = "Kilotakt";

    private final PlanPanes panes = new PlanPanes();

    PlanWindow(IWorkbenchWindowConfigurer configurer) {
        super(configurer);
    }

    @Override
    public void preWindowOpen() {
        IWorkbenchWindowConfigurer window = getWindowConfigurer();
        Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
        window.setInitialSize(new Point(Math.min(1500, screen.width), Math.min(950, screen.height)));
        window.setTitle(PRODUCT);
        window.setShowProgressIndicator(true);
        window.getWindow().getPartService().addPartListener(this);
    }

    @Override
    public void postWindowCreate() {
        RecentFiles.restoreWindow(getWindowConfigurer().getWindow().getShell());
    }

    @Override
    public void partInputChanged(IWorkbenchPartReference part) {
        Display.getCurrent().asyncExec(() -> {
            follow(part.getPage());
            FolderView.refresh(part.getPage());
        });
    }

    @Override
    public void partActivated(IWorkbenchPartReference part) {
        follow(part.getPage());
    }

    @Override
    public void partBroughtToTop(IWorkbenchPartReference part) {
        follow(part.getPage());
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
        // The page still counts the editor as active.
        Display.getCurrent().asyncExec(() -> follow(part.getPage()));
    }

    private void follow(IWorkbenchPage page) {
        if (!PlatformUI.getWorkbench().isClosing()) {
            IEditorPart editor = page.getActiveEditor();
            Optional.ofNullable(editor).ifPresent(RecentFiles::note);
            getWindowConfigurer().setTitle(editor == null ? PRODUCT : editor.getTitle() + " - " + PRODUCT);
            // Later, because Eclipse is in the middle of changing parts.
            Display.getCurrent().asyncExec(() -> {
                if (!PlatformUI.getWorkbench().isClosing()) {
                    panes.follow(page);
                }
            });
        }
    }
}
