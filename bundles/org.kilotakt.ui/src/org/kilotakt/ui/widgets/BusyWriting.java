package org.kilotakt.ui.widgets;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;
import org.kilotakt.api.PlanException;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.files.WriteRefusal;
import org.kilotakt.ui.editor.files.Notice;

/** Writes files while the window shows that it is busy, and then says what came of it. */
public final class BusyWriting {
    private BusyWriting() {}

    public interface Work {
        /** Returns what to tell the planner. */
        String addTo(OutputFiles output) throws IOException, PlanException;
    }

    /** Asks before it replaces a file that may hold the planner's work. */
    public static void run(Shell parent, String title, List<Path> inputs, Work work) {
        run(parent, title, inputs, work, false);
    }

    private static void run(Shell parent, String title, List<Path> inputs, Work work, boolean replaces) {
        try {
            String outcome = Busy.until(() -> {
                OutputFiles output = new OutputFiles(inputs, replaces);
                return Stream.concat(Stream.of(work.addTo(output)), output.commit().stream())
                        .collect(Collectors.joining("\n\n"));
            });
            MessageDialog.openInformation(parent, "Done: " + title, LegacyActionTools.escapeMnemonics(outcome));
        } catch (InvocationTargetException e) {
            if (!(e.getCause() instanceof WriteRefusal refusal && refusal.canReplace())) {
                Notice.error(
                        parent, title, "No file is written: " + Notice.reason(requireNonNullElse(e.getCause(), e)));
            } else if (Notice.ask(
                            parent,
                            "Replace Files",
                            refusal.getMessage()
                                    + " yet. If you replace, copies are kept in a folder beside the new files.",
                            "&Replace")
                    == 0) {
                run(parent, title, inputs, work, true);
            }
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
