package org.kilotakt.ui.widgets;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;

/** Writes files while the window shows that it is busy, and then says what came of it. */
public final class Writing {
    private Writing() {}

    /** @param work returns what to tell the planner */
    public static void run(Shell parent, String title, Callable<String> work) {
        try {
            String outcome = Busy.until(work);
            MessageDialog.openInformation(parent, "Done: " + title, LegacyActionTools.escapeMnemonics(outcome));
        } catch (InvocationTargetException e) {
            Notice.error(
                    parent,
                    title,
                    "The files cannot be written: " + Notice.reason(requireNonNullElse(e.getCause(), e)));
        } catch (InterruptedException e) {
            // The planner cancelled the wait.
        }
    }

    /** A line for the folder, and one for each file in it. */
    public static String listing(Path folder, List<Path> files) {
        return files.stream()
                .map(file -> folder.relativize(file).toString())
                .collect(Collectors.joining("\n", "Written to " + folder + ":\n\n", ""));
    }
}
