package org.kilotakt.ui.result;

import java.nio.file.Path;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** File &gt; Save Result As, for a result that the next solve should not overwrite. */
public final class SaveResultHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IEditorPart editor = HandlerUtil.getActiveEditorChecked(event);
        if (editor.getEditorInput() instanceof ResultInput input) {
            FileDialog dialog = new FileDialog(editor.getSite().getShell(), SWT.SAVE);
            dialog.setText("Save Result As");
            dialog.setOverwrite(true);
            dialog.setFilterPath(String.valueOf(input.file().getParent()));
            dialog.setFileName(input.getName().replaceAll("[:,] ", "-") + ".result.json");
            dialog.openDialog()
                    .ifPresent(file -> ResultFiles.saveAs(editor.getSite().getPage(), input.result(), Path.of(file)));
        }
        return null;
    }
}
