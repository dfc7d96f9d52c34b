package org.kilotakt.ui.editor;

import java.util.Comparator;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.views.markers.MarkerField;
import org.eclipse.ui.views.markers.MarkerItem;
import org.kilotakt.ui.editor.files.WorkspaceLinks;

/** File and line in one column of the Problems view, which leaves the rest of its width to the message. */
public final class PlaceColumn extends MarkerField {
    private static final int WIDTH = 260;

    @Override
    public String getValue(MarkerItem item) {
        return item.getMarker() == null ? "" : file(item) + ", line " + line(item);
    }

    @Override
    public int compare(MarkerItem one, MarkerItem other) {
        return Comparator.comparing(PlaceColumn::file)
                .thenComparingInt(PlaceColumn::line)
                .compare(one, other);
    }

    @Override
    public int getDefaultColumnWidth(Control control) {
        return WIDTH;
    }

    private static String file(MarkerItem item) {
        return item.getMarker() != null
                        && item.getMarker().getResource() instanceof IFile link
                        && link.getLocation() != null
                ? FolderCheck.nameOf(WorkspaceLinks.target(link))
                : "";
    }

    private static int line(MarkerItem item) {
        return item.getAttributeValue(IMarker.LINE_NUMBER, 1);
    }
}
