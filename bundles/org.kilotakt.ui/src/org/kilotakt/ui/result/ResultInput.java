package org.kilotakt.ui.result;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.ui.editor.files.TransientInput;

/**
 * A result as the input of an editor.
 *
 * @param unsaved why the file does not hold it; null if it does
 * @param note what has become of the result before it
 */
public record ResultInput(
        Path file,
        Result result,
        @Nullable String unsaved,
        @Nullable String note) implements TransientInput {
    public ResultInput(Path file, Result result) {
        this(file, result, null, null);
    }

    /** What sets a result's file apart from those of the plan's other studies and variants. */
    static String infix(Result result) {
        return "." + result.study() + (result.variant() == null ? "" : "." + result.variant());
    }

    public Optional<Path> plan() {
        return Optional.ofNullable(result.origin()).map(origin -> Path.of(origin.plan()));
    }

    /** Other studies and variants keep their tabs, so that the planner can compare them. So does an unsaved schedule. */
    boolean replaces(ResultInput other) {
        return file.equals(other.file) && getName().equals(other.getName()) && !other.isAtRisk();
    }

    /** Whether closing its tab would lose a schedule. */
    boolean isAtRisk() {
        return unsaved != null && result.hasSchedule();
    }

    /** The name of its plan's file, without the ending. */
    String planName() {
        return InputFiles.stemOf(plan().orElse(file));
    }

    boolean isInHistory() {
        return String.valueOf(file.getParent()).endsWith(ResultJson.HISTORY);
    }

    /** The name of a file in the history begins with it. */
    String historyNumber() {
        return String.valueOf(file.getFileName()).replaceFirst("_.*", "");
    }

    @Override
    public String getName() {
        String name = String.valueOf(file.getFileName());
        return (isInHistory()
                        ? planName() + " no. " + historyNumber()
                        : name.replaceFirst(
                                "(" + Pattern.quote(infix(result)) + ")?(\\.unsolved|\\.failed)?(\\.result)?\\.json$",
                                "$2"))
                + ": " + result.study() + (result.variant() == null ? "" : ", " + result.variant());
    }

    @Override
    public String getToolTipText() {
        return file.toString();
    }
}
