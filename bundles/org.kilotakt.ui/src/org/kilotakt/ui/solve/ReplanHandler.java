package org.kilotakt.ui.solve;

import java.io.IOException;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.Replanning;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.ui.result.ResultEditor;
import org.kilotakt.ui.result.ResultInput;

/** Solves a result's plan, as it reads now, again from the schedule that is shown. */
public final class ReplanHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        if (HandlerUtil.getActiveEditorChecked(event) instanceof ResultEditor editor
                && editor.getEditorInput() instanceof ResultInput input) {
            solve(
                    editor,
                    input,
                    (plan, run) ->
                            SolveDialog.askAgain(editor.getSite().getShell(), plan, input.file(), input.result(), run));
        }
        return null;
    }

    /** Without a question: as that result was solved, and for as long as the last time. */
    public static void solveAgain(ResultEditor editor, @Nullable String frozenUntil) {
        ResultInput input = (ResultInput) editor.getEditorInput();
        Result result = input.result();
        solve(editor, input, (plan, run) -> {
            SolveChoice choice = new SolveChoice(
                    plan.studies().isEmpty() ? null : result.study(),
                    result.variant(),
                    SolveChoices.lastFor(plan.path()).timeLimit());
            return Optional.of(new SolveDialog.Answer(
                    choice,
                    choice.options()
                            .withOverrides(result.overrides())
                            .withReplanning(Replanning.from(input.file())
                                    .withRun(run.name())
                                    .at(frozenUntil))));
        });
    }

    private static void solve(
            ResultEditor editor, ResultInput input, BiFunction<PlanFile, Run, Optional<SolveDialog.Answer>> settings) {
        IWorkbenchPage page = editor.getSite().getPage();
        Run run = editor.shownRun().filter(shown -> shown.solution() != null).orElse(null);
        if (run == null) {
            RefusalDialog.tell(page, "This run has no schedule to start from.");
        } else if (SolveJob.isRunning()) {
            RefusalDialog.tell(page, "A solve is running. Wait for it, or stop it.");
        } else if (!holdsWhatIsShown(input)) {
            RefusalDialog.tell(
                    page,
                    "Its file does not hold this result. Save it with File > Save Result As, and open that file.");
        } else {
            CheckedPlan.of(editor)
                    .ifPresent(checked -> settings.apply(checked.plan(), run)
                            .ifPresent(answer -> new SolveJob(page, checked, answer).start()));
        }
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
