package org.kilotakt.language.lowering;

import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;

/** Refuses a plan whose model no solver could hold, before any time is spent on building it. */
final class ModelSize {
    private static final long MOST_CHOICES = 10_000_000;

    private ModelSize() {}

    static void check(Plan plan, Horizon horizon, Diagnostics diagnostics) {
        long perSlot = plan.machines().stream().mapToLong(ModelSize::choices).sum()
                + (long) plan.cases().size() * (1 + plan.assets().size());
        long choices = perSlot * plan.slots() + starts(plan);
        if (choices > MOST_CHOICES) {
            diagnostics.error(
                    Code.TOO_COMPLEX,
                    Place.of(horizon),
                    "the plan has " + choices + " choices in its " + plan.slots() + " slots, and at most "
                            + MOST_CHOICES + " can be solved for",
                    "take a longer step or a shorter horizon");
        }
    }

    private static long choices(Machine machine) {
        return machine.states().stream()
                .mapToLong(state -> 1 + state.settings().size())
                .sum();
    }

    /** Jobs need a choice for each slot only where the time of day matters. */
    private static long starts(Plan plan) {
        return plan.tariff().buy().isConstant() && plan.products().isEmpty()
                ? 0
                : plan.alikeJobs().stream()
                        .map(alike -> alike.get(0))
                        .mapToLong(job -> job.allowed().length()
                                * job.operations().stream()
                                        .mapToLong(operation -> operation.ways().size())
                                        .sum())
                        .sum();
    }
}
