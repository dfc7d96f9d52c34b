package org.kilotakt.ui.editor.files;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/** The system's dialogs for files and folders. Each gives nothing if the planner cancels. */
public final class FileDialogs {
    private FileDialogs() {}

    /** @param patterns such as *.plan, with semicolons between; beside them it offers all files */
    public static Optional<Path> open(Shell parent, String title, Optional<Path> folder, String kind, String patterns) {
        FileDialog dialog = new FileDialog(parent, SWT.OPEN);
        dialog.setText(title);
        dialog.setFilterExtensions(new String[] {patterns, "*"});
        dialog.setFilterNames(new String[] {kind, "All files"});
        folder.ifPresent(start -> dialog.setFilterPath(start.toString()));
        // On GTK, openDialog throws where the planner presses Escape.
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }

    public static Optional<Path> save(Shell parent, String title, Path proposal) {
        FileDialog dialog = new FileDialog(parent, SWT.SAVE);
        dialog.setText(title);
        dialog.setFilterPath(String.valueOf(proposal.getParent()));
        dialog.setFileName(String.valueOf(proposal.getFileName()));
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }

    public static Optional<Path> folder(Shell parent, String title, String start) {
        DirectoryDialog dialog = new DirectoryDialog(parent);
        dialog.setText(title);
        dialog.setFilterPath(start);
        return Optional.ofNullable(dialog.open()).map(Path::of);
    }
}
