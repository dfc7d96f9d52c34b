package org.kilotakt.ui.files;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** File &gt; Open Plan. */
public final class OpenPlanHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        FileDialog dialog = new FileDialog(window.getShell(), SWT.OPEN);
        dialog.setText("Open Plan");
        dialog.setFilterExtensions(new String[] {"*.plan", "*"});
        dialog.setFilterNames(new String[] {"Plans", "All files"});
        FolderView.shownIn(window.getActivePage()).ifPresent(folder -> dialog.setFilterPath(folder.toString()));
        dialog.openDialog().ifPresent(file -> Opener.open(window.getActivePage(), Path.of(file)));
        return null;
    }
}
