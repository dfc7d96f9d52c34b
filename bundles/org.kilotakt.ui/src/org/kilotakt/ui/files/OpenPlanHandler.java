package org.kilotakt.ui.files;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.ui.editor.files.FileDialogs;

/** File &gt; Open Plan. */
public final class OpenPlanHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        ask(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
        return null;
    }

    public static void ask(IWorkbenchPage page) {
        FileDialogs.open(
                        page.getWorkbenchWindow().getShell(),
                        "Open Plan or Result",
                        FolderView.shownIn(page),
                        "Plans and results",
                        "*.plan;*.json")
                .ifPresent(file -> Opener.open(page, file));
    }
}
