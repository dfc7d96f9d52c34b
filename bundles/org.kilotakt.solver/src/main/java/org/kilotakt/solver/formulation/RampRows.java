package org.kilotakt.solver.formulation;

import java.util.List;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Ramp;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** Keeps a machine's speed to its ramps, wherever it is in the same state in two slots that follow each other. */
record RampRows(TimetableContext site, MachineWork work) {
    void add() {
        for (Machine.State state : work.machine().states()) {
            Ramp ramp = state.ramp();
            if (ramp != null && !state.settings().isEmpty()) {
                add(state, ramp.perSlot());
            }
        }
    }

    private void add(Machine.State state, double most) {
        RowOrigin origin = new RowOrigin("ramp", work.machine().name(), state.location());
        Machine.Initial initial = work.machine().initial();
        Double opening = state.name().equals(initial.state()) ? initial.speed() : null;
        List<Linear> on = Joined.prepend(
                Linear.of(opening == null ? 0 : 1),
                site.perSlot(slot -> work.flow().in(state.name(), slot)));
        List<Linear> speeds = Joined.prepend(
                Linear.of(opening == null ? 0 : opening),
                site.perSlot(slot -> Linear.sum(work.makings()
                        .filter(making -> making.state().equals(state.name()))
                        .map(making -> making.mean(slot, Machine.Pace::speed)))));
        for (int slot = site.plan().frozenSlots(); slot < site.slots(); slot++) {
            // No speed exceeds 1, so a row says nothing where the lower slot is not in the state.
            site.program()
                    .atMost(
                            speeds.get(slot + 1).minus(speeds.get(slot)),
                            on.get(slot).times(most - 1).plus(1),
                            origin);
            site.program()
                    .atMost(
                            speeds.get(slot).minus(speeds.get(slot + 1)),
                            on.get(slot + 1).times(most - 1).plus(1),
                            origin);
        }
    }
}
