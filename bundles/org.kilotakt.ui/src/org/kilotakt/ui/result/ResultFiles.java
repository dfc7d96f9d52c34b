package org.kilotakt.ui.result;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.ResultJson;
import org.kilotakt.ui.files.FolderView;
import org.kilotakt.ui.widgets.Notice;

/** Reads and writes result files for the planner, without holding up the window. */
public final class ResultFiles {
    private ResultFiles() {}

    public static boolean isOne(Path file) {
        return file.toString().endsWith(".json");
    }

    public static void open(IWorkbenchPage page, Path file) {
        AtomicReference<Result> read = new AtomicReference<>();
        if (attempt(page, "Open Result", file + " cannot be opened: ", () -> read.set(ResultJson.read(file)))) {
            ResultEditor.open(page, new ResultInput(file, Objects.requireNonNull(read.get()), true), true);
        }
    }

    /** The copy opens in a tab of its own. */
    public static void saveAs(IWorkbenchPage page, Result result, Path file) {
        if (attempt(page, "Save Result", file + " cannot be written: ", () -> ResultJson.write(result, file))) {
            FolderView.refresh(page);
            ResultEditor.open(page, new ResultInput(file, result, true), true);
        }
    }

    private interface FileWork {
        void run() throws IOException;
    }

    private static boolean attempt(IWorkbenchPage page, String title, String lead, FileWork work) {
        try {
            PlatformUI.getWorkbench().getProgressService().busyCursorWhile(monitor -> {
                try {
                    work.run();
                } catch (IOException e) {
                    throw new InvocationTargetException(e);
                }
            });
            return true;
        } catch (InvocationTargetException e) {
            Notice.error(
                    page.getWorkbenchWindow().getShell(),
                    title,
                    lead + Notice.reason(Objects.requireNonNullElse(e.getCause(), e)));
            return false;
        } catch (InterruptedException e) {
            // The planner cancelled the wait.
            return false;
        }
    }
}
