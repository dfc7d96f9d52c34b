package org.kilotakt.ui.editor.files;

import java.util.Optional;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;

/** The input of an editor tab that is not restored at the next start. */
public interface TransientInput extends IEditorInput {
    /** Empty if it cannot be opened; the planner has then been told why. */
    default Optional<IEditorPart> openIn(IWorkbenchPage page, String editorId, boolean activate) {
        try {
            return Optional.ofNullable(page.openEditor(this, editorId, activate));
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
            return Optional.empty();
        }
    }

    @Override
    default String getToolTipText() {
        return getName();
    }

    @Override
    default boolean exists() {
        return false;
    }

    @Override
    default ImageDescriptor getImageDescriptor() {
        return ImageDescriptor.getMissingImageDescriptor();
    }

    @Override
    default @Nullable IPersistableElement getPersistable() {
        return null;
    }

    @Override
    default <T> @Nullable T getAdapter(Class<T> type) {
        return null;
    }
}
