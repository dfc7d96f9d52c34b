package org.kilotakt.ui.result;

import java.nio.file.Path;
import java.util.Optional;
import org.kilotakt.model.result.Result;
import org.kilotakt.ui.widgets.PassingInput;

/**
 * A result as the input of an editor.
 *
 * @param saved false if the file could not be written
 */
public record ResultInput(Path file, Result result, boolean saved) implements PassingInput {
    public Optional<Path> plan() {
        return Optional.ofNullable(result.origin()).map(origin -> Path.of(origin.plan()));
    }

    /** Other studies and variants keep their tabs, so that the planner can compare them. */
    boolean replaces(ResultInput other) {
        return file.equals(other.file) && getName().equals(other.getName());
    }

    @Override
    public String getName() {
        return String.valueOf(file.getFileName()).replaceFirst("(\\.result)?\\.json$", "") + ": " + result.study()
                + (result.variant() == null ? "" : ", " + result.variant());
    }

    @Override
    public String getToolTipText() {
        return file.toString();
    }
}
