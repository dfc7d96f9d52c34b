package org.kilotakt.solver;

import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.local.DraftSchedule;
import org.kilotakt.solver.local.UndoTrail;

/** One thread's draft, built at its first use and kept from goal to goal. */
final class DraftCache {
    private final Plan plan;
    private boolean built;
    private @Nullable DraftSchedule draft;
    private UndoTrail.@Nullable Copy rest;

    DraftCache(Plan plan) {
        this.plan = plan;
    }

    /**
     * Hands over the draft and a copy of it at rest. Returns false if the plan has none.
     *
     * @param over whether the goal has ended; a thread that is still running must then leave the draft alone
     */
    synchronized boolean use(BiConsumer<DraftSchedule, UndoTrail.Copy> user, BooleanSupplier over) {
        if (!built) {
            built = true;
            draft = DraftSchedule.of(plan).orElse(null);
            rest = draft == null ? null : draft.copy();
        }
        if (draft != null && rest != null && !over.getAsBoolean()) {
            user.accept(draft, rest);
        }
        return draft != null;
    }
}
