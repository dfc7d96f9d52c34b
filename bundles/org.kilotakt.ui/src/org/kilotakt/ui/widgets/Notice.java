package org.kilotakt.ui.widgets;

import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;

/** A message box whose text may quote the planner's own. */
public final class Notice {
    private Notice() {}

    public static void error(Shell parent, String title, String message) {
        MessageDialog.openError(parent, title, LegacyActionTools.escapeMnemonics(message));
    }
}
