package org.kilotakt.ui.editor;

import org.eclipse.ui.views.markers.MarkerSupportView;

/** The errors and warnings of the open plans and of the folder's. Eclipse's own view would fold them away under their severity. */
public final class ProblemsView extends MarkerSupportView {
    public static final String ID = "org.kilotakt.ui.problems";

    public ProblemsView() {
        super("org.kilotakt.ui.problemColumns");
    }
}
