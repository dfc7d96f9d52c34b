package org.kilotakt.ui.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.ui.editor.files.Notice;

/** Tells the planner why a plan was not solved. */
final class RefusalDialog {
    private static final int MOST_ERRORS = 5;

    private RefusalDialog() {}

    static void tell(IWorkbenchPage page, List<Diagnostic> diagnostics) {
        List<Diagnostic> errors =
                diagnostics.stream().filter(Diagnostic::isError).toList();
        String listed =
                errors.stream().limit(MOST_ERRORS).map(RefusalDialog::line).collect(Collectors.joining("\n"));
        String rest = errors.size() > MOST_ERRORS ? "\n… and " + (errors.size() - MOST_ERRORS) + " more" : "";
        tell(page, "The plan cannot be solved as it stands.\n\n" + listed + rest);
    }

    static void tell(IWorkbenchPage page, String message) {
        Notice.error(page.getWorkbenchWindow().getShell(), "Solve", message);
    }

    private static String line(Diagnostic error) {
        return Path.of(error.location().file()).getFileName() + ", line "
                + error.location().line() + ": " + error.messageWithHint();
    }
}
