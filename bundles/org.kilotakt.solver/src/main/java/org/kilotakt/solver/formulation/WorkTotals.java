package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Machine;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** In how many slots a machine works in each way. The rows are redundant, but give a solver something to branch on. */
final class WorkTotals {
    private final TimetableContext site;
    private final Machine machine;
    private final StateFlow flow;
    private final Map<SettingVariables, Linear> totals = new IdentityHashMap<>();
    private final List<Linear> all = new ArrayList<>();

    WorkTotals(TimetableContext site, Machine machine, StateFlow flow) {
        this.site = site;
        this.machine = machine;
        this.flow = flow;
    }

    Linear slotsOf(SettingVariables making) {
        return totals.computeIfAbsent(making, key -> {
            int length = Math.max(1, making.setting().batchSlots());
            RowOrigin origin = new RowOrigin("output", machine.name(), machine.location());
            Linear total = site.program()
                    .integer(
                            0, site.slots() / length, origin.name("total " + SettingVariables.nameOf(making.setting())))
                    .times(length);
            site.program().equal(total, Linear.sum(making.on()), origin);
            all.add(total);
            return total;
        });
    }

    /** A valid inequality. Without it, a relaxation would make all output with a part of the machine, and pay for a part of a start. */
    void startToProduce() {
        Machine.State initial = machine.state(machine.initial().state());
        if (initial.produces() || machine.movesFreely() || all.isEmpty()) {
            return;
        }
        RowOrigin origin = new RowOrigin("work", machine.name(), machine.location());
        Linear used = site.program().integer(0, 1, origin.name("used"));
        site.program().atMost(Linear.sum(all), used.times(site.slots()), origin);
        site.program()
                .atMost(
                        used,
                        Linear.sum(initial.successors().stream()
                                .flatMap(next -> site.eachSlot().mapToObj(slot -> flow.entering(next, slot)))),
                        origin);
    }
}
