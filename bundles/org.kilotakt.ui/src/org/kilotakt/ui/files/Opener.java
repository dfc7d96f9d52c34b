package org.kilotakt.ui.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.FileEditorInput;
import org.kilotakt.model.Location;
import org.kilotakt.ui.editor.FolderCheck;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.files.DataViewer;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.editor.files.WorkspaceLinks;
import org.kilotakt.ui.result.ResultFiles;

/** Opens a plan, a result or a folder of them. */
public final class Opener {

    private Opener() {}

    /** Shows the folder, or the file and its folder. */
    public static void open(IWorkbenchPage page, Path subject) {
        Path folder = Files.isDirectory(subject) ? subject : subject.getParent();
        if (folder != null && Files.isDirectory(folder)) {
            FolderView.show(page, folder, subject);
            FolderCheck.watch(folder);
        }
        if (!Files.isDirectory(subject)) {
            show(page, subject);
        }
    }

    /** Selects the place in its editor, up to the end of its first line. */
    public static void reveal(IWorkbenchPage page, Location place) {
        if (edit(page, Path.of(place.file())).orElse(null) instanceof PlanEditor editor) {
            String text = editor.document().get();
            int start = Math.min(place.offset(), text.length());
            String shown = text.substring(start, Math.min(text.length(), start + place.length()));
            editor.selectAndReveal(start, shown.lines().findFirst().orElse("").length());
        }
    }

    static void show(IWorkbenchPage page, Path file) {
        if (ResultFiles.isOne(file)) {
            ResultFiles.open(page, file);
        } else if (DataViewer.shows(file) && !file.toString().endsWith(".txt")) {
            DataViewer.open(page, file, 0);
        } else {
            edit(page, file);
        }
    }

    /** Empty if the file cannot be opened; the planner has then been told why. */
    public static Optional<IEditorPart> edit(IWorkbenchPage page, Path file) {
        String reason = Files.exists(file) ? "cannot be read." : "does not exist.";
        if (Files.isRegularFile(file) && Files.isReadable(file)) {
            try {
                return Optional.ofNullable(
                        page.openEditor(new FileEditorInput(WorkspaceLinks.to(file)), PlanEditor.ID));
            } catch (CoreException e) {
                reason = "cannot be opened: " + e.getMessage();
            }
        }
        Notice.error(page.getWorkbenchWindow().getShell(), "Open Plan", file + " " + reason);
        return Optional.empty();
    }
}
