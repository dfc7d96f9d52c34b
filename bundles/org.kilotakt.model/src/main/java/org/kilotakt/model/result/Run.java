package org.kilotakt.model.result;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;

/**
 * One answer of a study.
 *
 * @param stages those that were begun, in order
 * @param solution null unless the status is optimal, feasible or partial, and the plan has a horizon
 * @param answer in its place for a plan without one
 */
public record Run(
        String name,
        Status status,
        List<Stage> stages,
        @Nullable Solution solution,
        Remarks remarks,
        @Nullable Answer answer)
        implements Copyable<Run> {
    public Run(String name, Status status, List<Stage> stages, @Nullable Solution solution, Remarks remarks) {
        this(name, status, stages, solution, remarks, null);
    }

    public Run(String name, Status status, List<Stage> stages, @Nullable Solution solution) {
        this(name, status, stages, solution, Remarks.NONE);
    }

    public boolean isAnswered() {
        return solution != null || answer != null;
    }

    public Optional<Account> account() {
        return solution != null
                ? Optional.of(solution.account())
                : Optional.ofNullable(answer).map(Answer::account);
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
