package org.kilotakt.ui.solve;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.ILog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.files.Opener;
import org.kilotakt.ui.files.UnsavedWork;
import org.kilotakt.ui.result.ResultInput;
import org.kilotakt.ui.widgets.Busy;

/** The text in the editor, saved or not, once it is known to have no errors. */
record CheckedPlan(Kilotakt kilotakt, PlanFile plan, List<Diagnostic> diagnostics) {

    /** From a result, it goes to that result's plan. Empty if the planner cancels, or has been told what is wrong. */
    static Optional<CheckedPlan> of(IEditorPart active) {
        IWorkbenchPage page = active.getSite().getPage();
        IEditorPart source = active;
        if (active.getEditorInput() instanceof ResultInput result) {
            if (result.plan().isEmpty()) {
                RefusalDialog.tell(
                        page, "This result file does not name its plan. Open the plan, and solve it from there.");
            }
            source = result.plan().flatMap(plan -> Opener.edit(page, plan)).orElse(null);
        }
        if (!(source instanceof PlanEditor editor) || !saveImports(page, editor)) {
            return Optional.empty();
        }
        editor.followDisk();
        try {
            CheckedPlan checked = check(editor.file(), editor.document().get());
            if (checked.diagnostics().stream().noneMatch(Diagnostic::isError)) {
                return Optional.of(checked);
            }
            RefusalDialog.tell(page, checked.diagnostics());
        } catch (InvocationTargetException e) {
            ILog.get().error("Cannot solve " + editor.file(), e.getCause());
            RefusalDialog.tell(page, "The plan cannot be solved: " + e.getCause());
        } catch (InterruptedException e) {
            // The planner cancelled the wait.
        }
        return Optional.empty();
    }

    /** Imports are read from disk, so a change that is not saved would silently not count. */
    private static boolean saveImports(IWorkbenchPage page, PlanEditor editor) {
        return UnsavedWork.saveImports(
                page,
                Arrays.stream(page.getDirtyEditors())
                        .filter(other -> other instanceof PlanEditor plan
                                && editor.imports().contains(plan.file()))
                        .toList());
    }

    private static CheckedPlan check(Path file, String text) throws InvocationTargetException, InterruptedException {
        return Busy.until(() -> {
            Kilotakt kilotakt = Kilotakt.withSolverClassPath(SolverClassPath.find());
            PlanFile plan = kilotakt.open(file, text);
            return new CheckedPlan(kilotakt, plan, plan.check());
        });
    }
}
