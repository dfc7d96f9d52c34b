package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.FileEditorInput;
import org.kilotakt.language.ide.OpenDocuments;
import org.kilotakt.model.Location;
import org.kilotakt.ui.editor.files.Recovery;
import org.kilotakt.ui.editor.files.WorkspaceLinks;

/** The plans that have an editor. Only {@link #has} may be called outside the UI thread. */
public final class OpenPlans {
    private static final Map<PlanEditor, Path> EDITORS = new ConcurrentHashMap<>();

    private OpenPlans() {}

    static void opened(PlanEditor editor) {
        EDITORS.put(editor, editor.file());
        Markers.withdraw(editor.file());
    }

    static void closed(PlanEditor editor) {
        if (EDITORS.remove(editor) != null) {
            // Its unsaved text may have stood in for an import of theirs.
            EDITORS.keySet().forEach(PlanEditor::checkAgain);
            FolderCheck.again();
        }
    }

    static void edited(PlanEditor editor) {
        EDITORS.keySet().stream()
                .filter(each -> each == editor || each.imports().contains(editor.file()))
                .forEach(PlanEditor::checkAgain);
    }

    /** Any saved file may be one that another plan imports. */
    static void saved() {
        EDITORS.keySet().forEach(PlanEditor::checkAgain);
        FolderCheck.again();
    }

    /** Opens the texts that a workbench did not save before it crashed. */
    public static void recover(IWorkbenchPage page) {
        Recovery.takeAbandoned(unsaved -> open(page, unsaved.file(), true)
                .filter(editor -> editor.text().recover(unsaved))
                .isPresent());
    }

    /** The plans without an editor that a file may have been renamed to. */
    static Stream<Path> closedNear(Path file) {
        return Stream.concat(Stream.of(file.resolveSibling("")), FolderCheck.folder().stream())
                .distinct()
                .flatMap(folder -> OpenDocuments.plansUnder(folder).stream())
                .filter(plan -> !has(plan));
    }

    static boolean has(Path file) {
        return EDITORS.containsValue(file);
    }

    static OpenDocuments documents() {
        Map<Path, String> unsaved = new HashMap<>();
        EDITORS.keySet().stream()
                .filter(PlanEditor::isDirty)
                .forEach(editor -> unsaved.put(editor.file(), editor.document().get()));
        Stream<Path> folders = Stream.concat(
                FolderCheck.folder().stream(), EDITORS.values().stream().map(file -> file.resolveSibling("")));
        return new OpenDocuments(unsaved, folders.distinct().toList());
    }

    static Optional<PlanEditor> open(IWorkbenchPage page, Path file, boolean activate) {
        try {
            return page.openEditor(new FileEditorInput(WorkspaceLinks.to(file)), PlanEditor.ID, activate)
                            instanceof PlanEditor editor
                    ? Optional.of(editor)
                    : Optional.empty();
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
            return Optional.empty();
        }
    }

    static void show(IWorkbenchPage page, Location place) {
        open(page, Path.of(place.file()), true)
                .ifPresent(editor -> editor.selectAndReveal(place.offset(), place.length()));
    }

    /** For a place that was found before the latest edits. It goes to the nearest line that still reads so. */
    static void show(IWorkbenchPage page, Location place, String line) {
        open(page, Path.of(place.file()), true).ifPresent(editor -> {
            try {
                Optional<Integer> found = TextSwap.nearest(editor.document(), line, place.line() - 1);
                if (found.isPresent()) {
                    editor.selectAndReveal(
                            editor.document().getLineOffset(found.get()) + place.column() - 1, place.length());
                } else {
                    editor.tell("That line has changed. Find the references again.");
                }
            } catch (BadLocationException e) {
                ILog.get().error("A line that was found is not there", e);
            }
        });
    }
}
