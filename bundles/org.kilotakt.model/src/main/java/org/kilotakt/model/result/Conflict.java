package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Location;

/**
 * Statements of a plan that no schedule keeps together, even without the plan's other limits. That is proven.
 *
 * @param statements empty where the machines and assets alone have no schedule
 * @param minimal whether a schedule was found without each one of them
 * @param window under a rolling horizon, the window that has no schedule after those before it
 * @param step null unless shorter slots than those of this step may have a schedule
 */
public record Conflict(
        List<Statement> statements,
        boolean minimal,
        @Nullable String window,
        @Nullable String step) implements Copyable<Conflict> {
    public Conflict(List<Statement> statements, boolean minimal, @Nullable String window) {
        this(statements, minimal, window, null);
    }

    /**
     * @param words such as "the limit of 50 kW"
     * @param change the smallest that ends the conflict, such as "would have to be 60 kW"
     * @param enough whether the whole plan has a schedule after that change, or without the statement if none is given
     */
    public record Statement(
            String words, Location location, @Nullable String change, boolean enough) implements Serializable {}
}
