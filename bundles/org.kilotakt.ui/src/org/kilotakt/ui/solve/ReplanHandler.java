package org.kilotakt.ui.solve;

import java.io.IOException;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Run;
import org.kilotakt.ui.result.ResultEditor;
import org.kilotakt.ui.result.ResultInput;

/** Solves a result's plan, as it reads now, again from the schedule that is shown. */
public final class ReplanHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        if (HandlerUtil.getActiveEditorChecked(event) instanceof ResultEditor editor
                && editor.getEditorInput() instanceof ResultInput input) {
            IWorkbenchPage page = editor.getSite().getPage();
            Run run =
                    editor.shownRun().filter(shown -> shown.solution() != null).orElse(null);
            if (run == null) {
                RefusalDialog.tell(page, "This run has no schedule to start from.");
            } else if (!holdsWhatIsShown(input)) {
                RefusalDialog.tell(
                        page,
                        "Its file does not hold this result. Save it with File > Save Result As, and open that file.");
            } else {
                CheckedPlan.of(editor)
                        .ifPresent(checked -> SolveDialog.askAgain(
                                        editor.getSite().getShell(), checked.plan(), input.file(), input.result(), run)
                                .ifPresent(answer -> new SolveJob(page, checked, answer).start()));
            }
        }
        return null;
    }

    /** Another solve may have replaced the file since this tab was opened. */
    private static boolean holdsWhatIsShown(ResultInput input) {
        try {
            return ResultJson.text(ResultJson.read(input.file())).equals(ResultJson.text(input.result()));
        } catch (IOException e) {
            return false;
        }
    }
}
