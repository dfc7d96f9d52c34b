package org.kilotakt.audit;

import org.kilotakt.model.ChosenSize;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Sizing;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Schedule;

/** The chosen sizes are allowed, and paid for. */
final class SizeReplay {
    private SizeReplay() {}

    /** Returns the plan with those sizes. */
    static Plan replay(Plan plan, Schedule schedule, Ledger ledger, Violations violations) {
        Plan sized = Sizing.asIn(plan, schedule);
        for (int index = 0; index < plan.sizes().size(); index++) {
            ChosenSize size = plan.sizes().get(index);
            double amount = sized.sizes().get(index).most();
            if (!size.allows(amount)
                    || !schedule.decided(Decision.Kind.SIZE, size.name(), 0)
                            .map(Profile::isConstant)
                            .orElse(true)) {
                violations.add(
                        "size",
                        null,
                        size.name() + " must be one of its sizes for the whole horizon, but begins as "
                                + Violations.number(amount) + " " + size.unit(),
                        size.location());
            }
            ledger.always()
                    .pay(
                            new Ledger.Line(Measure.SIZE_COST, "Cost of " + size.name(), size.unit()),
                            Ledger.HORIZON,
                            amount,
                            size.price());
        }
        return sized;
    }
}
