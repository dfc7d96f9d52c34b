package org.kilotakt.ui.result;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.ResultJson;
import org.kilotakt.report.export.Export;
import org.kilotakt.ui.files.FolderView;
import org.kilotakt.ui.widgets.Busy;
import org.kilotakt.ui.widgets.Notice;

/** Reads and writes result files for the planner, without holding up the window. */
public final class ResultFiles {
    private ResultFiles() {}

    public static boolean isOne(Path file) {
        return file.toString().endsWith(".json");
    }

    public static void open(IWorkbenchPage page, Path file) {
        attempt(page, "Open Result", file + " cannot be opened: ", () -> ResultJson.read(file))
                .ifPresent(result -> ResultEditor.open(page, new ResultInput(file, result), true));
    }

    /**
     * Writes the result of a solve beside its plan, into a file of its study and variant. If that fails, the result is
     * not lost: the input says why it is not saved.
     *
     * @param usual the file that the command line would write
     */
    public static ResultInput keep(Result result, Path usual) {
        String stem = Export.stemOf(usual);
        Path file = usual;
        try {
            file = usual.resolveSibling(stem + ResultInput.infix(result) + ".result.json");
            ResultInput input = new ResultInput(file, result);
            if (!input.hasSchedule()
                    && (result.ending() != Result.Ending.COMPLETED || result.isVainReplanning())
                    && Files.exists(file)) {
                return new ResultInput(
                        file,
                        result,
                        "this solve ended without a schedule, so " + file.getFileName() + " keeps the earlier result.");
            }
            ResultJson.write(result, file);
            return input;
        } catch (IOException | InvalidPathException e) {
            return new ResultInput(
                    file, result, file + " cannot be written: " + Notice.reason(e) + ". Use File > Save Result As.");
        }
    }

    /** The copy opens in a tab of its own. Returns false if it is not written; the planner has then been told why. */
    public static boolean saveAs(IWorkbenchPage page, Result result, Path file) {
        boolean written = attempt(page, "Save Result", file + " cannot be written: ", () -> {
                    ResultJson.write(result, file);
                    return file;
                })
                .isPresent();
        if (written) {
            FolderView.refresh(page);
            ResultEditor.open(page, new ResultInput(file, result), true);
        }
        return written;
    }

    private static <T> Optional<T> attempt(IWorkbenchPage page, String title, String lead, Callable<T> work) {
        try {
            return Optional.of(Busy.until(work));
        } catch (InvocationTargetException e) {
            Notice.error(
                    page.getWorkbenchWindow().getShell(),
                    title,
                    lead + Notice.reason(Objects.requireNonNullElse(e.getCause(), e)));
            return Optional.empty();
        } catch (InterruptedException e) {
            // The planner cancelled the wait.
            return Optional.empty();
        }
    }
}
