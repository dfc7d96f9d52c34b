package org.kilotakt.ui.files;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** File &gt; Open Folder. */
public final class OpenFolderHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        DirectoryDialog dialog = new DirectoryDialog(window.getShell());
        dialog.setText("Open Folder");
        FolderView.shownIn(window.getActivePage()).ifPresent(folder -> dialog.setFilterPath(folder.toString()));
        dialog.openDialog().ifPresent(folder -> Opener.open(window.getActivePage(), Path.of(folder)));
        return null;
    }
}
