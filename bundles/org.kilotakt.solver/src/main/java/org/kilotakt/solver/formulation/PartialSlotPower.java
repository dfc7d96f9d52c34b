package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.program.Linear;

/** The power that a slot's mean hides, where a machine draws it for only a part of the slot. */
final class PartialSlotPower {
    private final Plan plan;
    private final Map<Integer, List<Function<Gauge, Linear>>> hidden = new HashMap<>();

    PartialSlotPower(Plan plan) {
        this.plan = plan;
    }

    /** While {@code on}, this power is drawn for the first {@code share} of the slot. */
    void add(int slot, Linear on, double power, double share) {
        if (share < 1 && power != 0) {
            add(slot, gauge -> on.times(power * (gauge.seen(share, plan) - share)));
        }
    }

    /** @param beyondMean asked for only where it matters, since it may add variables */
    void add(int slot, Function<Gauge, Linear> beyondMean) {
        hidden.computeIfAbsent(slot, key -> new ArrayList<>()).add(beyondMean);
    }

    /** For all machines together. */
    List<Linear> seenBy(Gauge gauge) {
        return IntStream.range(0, plan.slots())
                .mapToObj(slot ->
                        Linear.sum(hidden.getOrDefault(slot, List.of()).stream().map(each -> each.apply(gauge))))
                .toList();
    }
}
