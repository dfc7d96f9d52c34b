package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One answer of a study.
 *
 * @param stages those that were begun, in order
 * @param solution null unless the status is optimal or feasible
 */
public record Run(
        String name,
        Status status,
        List<Stage> stages,
        @Nullable Solution solution,
        Remarks remarks) implements Serializable {

    public Run(String name, Status status, List<Stage> stages, @Nullable Solution solution) {
        this(name, status, stages, solution, Remarks.NONE);
    }

    public Run with(Remarks others) {
        return new Run(name, status, stages, solution, others);
    }

    /** The value of the first stage. */
    public @Nullable Double value() {
        return stages.isEmpty() ? null : stages.get(0).value();
    }

    /** A proven bound on {@link #value}. */
    public @Nullable Double bound() {
        return stages.isEmpty() ? null : stages.get(0).bound();
    }
}
