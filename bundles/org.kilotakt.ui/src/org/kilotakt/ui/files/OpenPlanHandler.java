package org.kilotakt.ui.files;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** File &gt; Open Plan. */
public final class OpenPlanHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        ask(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage());
        return null;
    }

    public static void ask(IWorkbenchPage page) {
        FileDialog dialog = new FileDialog(page.getWorkbenchWindow().getShell(), SWT.OPEN);
        dialog.setText("Open Plan or Result");
        dialog.setFilterExtensions(new String[] {"*.plan;*.json", "*"});
        dialog.setFilterNames(new String[] {"Plans and results", "All files"});
        FolderView.shownIn(page).ifPresent(folder -> dialog.setFilterPath(folder.toString()));
        dialog.openDialog().ifPresent(file -> Opener.open(page, Path.of(file)));
    }
}
