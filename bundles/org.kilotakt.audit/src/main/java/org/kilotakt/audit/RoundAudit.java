package org.kilotakt.audit;

import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Costing;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Lots;

/** Replays a round of a cycle or of lots phase by phase. It knows none of the formulas that they are optimized with. */
public final class RoundAudit {
    private RoundAudit() {}

    /** @throws IllegalArgumentException if the round is not one for this plan; the message says why */
    public static Costing assess(Plan plan, Round round) {
        RoundLedger ledger = new RoundLedger(plan, round);
        if (plan.routine() instanceof Cycle cycle && round.lanes().size() == 1) {
            new CycleReplay(cycle, round, ledger).replay();
        } else if (plan.routine() instanceof Lots lots && round.lanes().size() == 2 && round.shipments() > 0) {
            new LotsReplay(lots, round, ledger).replay();
        } else {
            throw new IllegalArgumentException("it is for another kind of plan");
        }
        return ledger.close();
    }
}
