package org.kilotakt.ui.files;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.ui.editor.files.FileDialogs;

/** File &gt; Open Folder. */
public final class OpenFolderHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        FileDialogs.folder(
                        window.getShell(),
                        "Open Folder",
                        FolderView.shownIn(window.getActivePage())
                                .map(Path::toString)
                                .orElse(""))
                .ifPresent(folder -> Opener.open(window.getActivePage(), folder));
        return null;
    }
}
