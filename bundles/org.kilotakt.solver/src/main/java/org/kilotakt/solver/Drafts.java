package org.kilotakt.solver;

import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.search.Draft;
import org.kilotakt.solver.search.Journal;

/** One thread's draft, built at its first use and kept from goal to goal. */
final class Drafts {
    private final Plan plan;
    private boolean built;
    private @Nullable Draft draft;
    private Journal.@Nullable Copy rest;

    Drafts(Plan plan) {
        this.plan = plan;
    }

    /**
     * Hands over the draft and a copy of it at rest. Returns false if the plan has none.
     *
     * @param over keeps a thread that was left behind by its race away from the draft
     */
    synchronized boolean use(BiConsumer<Draft, Journal.Copy> user, BooleanSupplier over) {
        if (!built) {
            built = true;
            draft = Draft.of(plan).orElse(null);
            rest = draft == null ? null : draft.copy();
        }
        if (draft != null && rest != null && !over.getAsBoolean()) {
            user.accept(draft, rest);
        }
        return draft != null;
    }
}
