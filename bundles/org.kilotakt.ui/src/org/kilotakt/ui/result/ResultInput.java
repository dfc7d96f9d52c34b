package org.kilotakt.ui.result;

import java.nio.file.Path;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Result;

/**
 * A result as the input of an editor.
 *
 * @param note where the result file went, or that it could not be written
 */
public record ResultInput(Path plan, Result result, String note) implements IEditorInput {
    /** Other studies and variants keep their tabs, so that the planner can compare them. */
    boolean replaces(ResultInput other) {
        return plan.equals(other.plan) && getName().equals(other.getName());
    }

    @Override
    public String getName() {
        return plan.getFileName() + ": " + result.study() + (result.variant() == null ? "" : ", " + result.variant());
    }

    @Override
    public String getToolTipText() {
        return note;
    }

    @Override
    public boolean exists() {
        return false;
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
        return ImageDescriptor.getMissingImageDescriptor();
    }

    @Override
    public @Nullable IPersistableElement getPersistable() {
        return null;
    }

    @Override
    public <T> @Nullable T getAdapter(Class<T> type) {
        return null;
    }
}
