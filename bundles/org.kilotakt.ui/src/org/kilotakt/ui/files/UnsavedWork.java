package org.kilotakt.ui.files;

import java.util.List;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.model.Wording;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.files.Notice;

/** Asks about unsaved tabs. Eclipse's own question goes ahead even where a save fails. */
public final class UnsavedWork {
    private UnsavedWork() {}

    /** Before Exit. Returns true once each tab is saved, or closed at the planner's wish. */
    public static boolean settle(IWorkbenchPage page) {
        List<IEditorPart> unsaved = List.of(page.getDirtyEditors());
        int answer = unsaved.isEmpty()
                ? 0
                : Notice.ask(
                        page.getWorkbenchWindow().getShell(),
                        "Exit",
                        "Not saved: " + names(unsaved) + ".",
                        "&Save",
                        "Do&n't Save");
        if (answer == 1) {
            for (IEditorPart editor : unsaved) {
                if (editor instanceof PlanEditor plan) {
                    plan.giveUpText();
                }
                page.closeEditor(editor, false);
            }
        }
        return answer == 1 || answer == 0 && saveAll(unsaved);
    }

    /** Before a solve that reads them from disk. Returns true once all are saved. */
    public static boolean saveImports(IWorkbenchPage page, List<IEditorPart> unsaved) {
        return unsaved.isEmpty()
                || askToSave(
                        page,
                        unsaved,
                        "Save Imports",
                        "The plan imports " + names(unsaved) + ", which must be saved first.");
    }

    /** Returns true once all are saved. */
    static boolean saveBeforeRename(IWorkbenchPage page, List<IEditorPart> unsaved) {
        return unsaved.isEmpty()
                || askToSave(page, unsaved, "Save Plan", names(unsaved) + " must be saved before it is renamed.");
    }

    private static boolean askToSave(IWorkbenchPage page, List<IEditorPart> unsaved, String title, String message) {
        return Notice.ask(page.getWorkbenchWindow().getShell(), title, message, "&Save") == 0 && saveAll(unsaved);
    }

    private static boolean saveAll(List<IEditorPart> editors) {
        for (IEditorPart editor : editors) {
            editor.doSave(new NullProgressMonitor());
            if (editor.isDirty()) {
                return false;
            }
        }
        return true;
    }

    private static String names(List<IEditorPart> editors) {
        return Wording.list(editors.stream().map(IEditorPart::getTitle).toList(), editors.size());
    }
}
