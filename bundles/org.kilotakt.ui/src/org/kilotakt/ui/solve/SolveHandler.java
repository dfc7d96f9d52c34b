package org.kilotakt.ui.solve;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.ILog;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.ide.IDE;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.files.Opener;
import org.kilotakt.ui.result.ResultInput;

/** Solves the text in the editor, saved or not. From a result, it solves that result's plan again. */
public final class SolveHandler extends AbstractHandler {
    private record Checked(Kilotakt kilotakt, PlanFile plan, List<Diagnostic> diagnostics) {}

    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IEditorPart active = HandlerUtil.getActiveEditorChecked(event);
        IWorkbenchPage page = active.getSite().getPage();
        if (active.getEditorInput() instanceof ResultInput result) {
            if (result.plan().isEmpty()) {
                Refusal.tell(page, "This result file does not name its plan. Open the plan, and solve it from there.");
            }
            active = result.plan().flatMap(plan -> Opener.edit(page, plan)).orElse(null);
        }
        if (active instanceof PlanEditor editor && saveImports(page, editor)) {
            try {
                solve(page, check(editor.file(), editor.document().get()));
            } catch (InvocationTargetException e) {
                ILog.get().error("Cannot solve " + editor.file(), e.getCause());
                Refusal.tell(page, "The plan cannot be solved: " + e.getCause());
            } catch (InterruptedException e) {
                // The planner cancelled the wait.
                return null;
            }
        }
        return null;
    }

    private void solve(IWorkbenchPage page, Checked checked) {
        if (checked.diagnostics().stream().anyMatch(Diagnostic::isError)) {
            Refusal.tell(page, checked.diagnostics());
            return;
        }
        PlanFile plan = checked.plan();
        SolveDialog.ask(page.getWorkbenchWindow().getShell(), plan, Choices.lastFor(plan.path()))
                .ifPresent(choice -> {
                    Choices.remember(plan.path(), choice);
                    new SolveJob(page, checked.kilotakt(), plan, choice).start();
                });
    }

    /** Imports are read from disk, so a change that is not saved would silently not count. */
    private static boolean saveImports(IWorkbenchPage page, PlanEditor editor) {
        IResource[] unsaved = Arrays.stream(page.getDirtyEditors())
                .filter(other ->
                        other instanceof PlanEditor plan && editor.imports().contains(plan.file()))
                .map(other -> ((IFileEditorInput) other.getEditorInput()).getFile())
                .toArray(IResource[]::new);
        return unsaved.length == 0 || IDE.saveAllEditors(unsaved, true);
    }

    private static Checked check(Path file, String text) throws InvocationTargetException, InterruptedException {
        AtomicReference<Checked> checked = new AtomicReference<>();
        PlatformUI.getWorkbench().getProgressService().busyCursorWhile(monitor -> {
            try {
                Kilotakt kilotakt = Kilotakt.withSolverClassPath(SolverClassPath.find());
                PlanFile plan = kilotakt.open(file, text);
                checked.set(new Checked(kilotakt, plan, plan.check()));
            } catch (IOException e) {
                throw new InvocationTargetException(e);
            }
        });
        return Objects.requireNonNull(checked.get());
    }
}
