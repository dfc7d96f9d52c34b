package org.kilotakt.ui.solve;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Solves the text in the editor. From a result, it solves that result's plan from scratch. */
public final class SolveHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IEditorPart active = HandlerUtil.getActiveEditorChecked(event);
        IWorkbenchPage page = active.getSite().getPage();
        CheckedPlan.of(active)
                .ifPresent(checked -> SolveDialog.ask(
                                active.getSite().getShell(),
                                checked.plan(),
                                SolveChoices.lastFor(checked.plan().path()))
                        .ifPresent(answer -> {
                            SolveChoices.remember(checked.plan().path(), answer.choice());
                            new SolveJob(page, checked, answer).start();
                        }));
        return null;
    }
}
