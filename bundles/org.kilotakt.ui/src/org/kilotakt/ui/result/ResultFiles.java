package org.kilotakt.ui.result;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.files.WriteRefusal;
import org.kilotakt.exchange.history.ResultPlace;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.files.FolderView;
import org.kilotakt.ui.widgets.Busy;

/** Reads and writes result files for the planner, without holding up the window. */
public final class ResultFiles {
    private ResultFiles() {}

    public static boolean isOne(Path file) {
        return file.toString().endsWith(".json");
    }

    static Optional<Result> read(IWorkbenchPage page, Path file) {
        return attempt(page, "Open Result", file + " cannot be opened: ", () -> ResultJson.read(file));
    }

    public static void open(IWorkbenchPage page, Path file) {
        read(page, file).ifPresent(result -> ResultEditor.open(page, new ResultInput(file, result), true));
    }

    /**
     * Writes the result of a solve beside its plan, into a file of its study and variant. If that fails, the result is
     * not lost: the input says why it is not saved.
     *
     * @param usual the file that the command line would write
     */
    public static ResultInput keep(Result result, Path usual) {
        String stem = InputFiles.stemOf(usual);
        Path file = usual;
        try {
            file = usual.resolveSibling(stem + ResultInput.infix(result) + ".result.json");
            return write(result, file, stem);
        } catch (IOException | InvalidPathException e) {
            return new ResultInput(
                    file,
                    result,
                    (e instanceof WriteRefusal ? e.getMessage() : file + " cannot be written: " + Notice.reason(e))
                            + ". Use File > Save Result As.",
                    null);
        }
    }

    /** The copy opens in a tab of its own. Returns false if it is not written; the planner has then been told why. */
    public static boolean saveAs(IWorkbenchPage page, Result result, Path chosen) {
        Path file = isOne(chosen) ? chosen : Path.of(chosen + ".result.json");
        Optional<ResultInput> saved = attempt(
                page,
                "Save Result",
                file + " cannot be written: ",
                () -> write(result, file, new ResultInput(file, result).planName()));
        saved.ifPresent(input -> {
            FolderView.refresh(page);
            ResultEditor.open(page, input, true);
        });
        return saved.isPresent();
    }

    private static ResultInput write(Result result, Path file, String plan) throws IOException {
        OutputFiles output = new OutputFiles(List.of(), false);
        ResultPlace.Kept kept = new ResultPlace(file, plan).keep(result, output);
        output.commit();
        return new ResultInput(kept.file(), result, null, kept.note());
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
