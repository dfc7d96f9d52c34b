package org.kilotakt.solver.local;

import org.kilotakt.model.Machine;
import org.kilotakt.model.OpenEnd;
import org.kilotakt.model.Span;

/**
 * The rules that span several gaps: how long a machine stays in its producing states, and how often it enters a state.
 */
final class StayRules {
    private final Mode[] modes;
    private final Machine machine;
    private final int initial;
    private final boolean timed;
    private final boolean counted;

    StayRules(ModeTable modeTable) {
        modes = modeTable.modes;
        machine = modeTable.machine;
        initial = modeTable.state(machine.initial().state());
        timed = machine.states().get(initial).produces()
                || machine.states().stream()
                        .anyMatch(state -> state.produces() && !state.stay().equals(Machine.Stay.ANY));
        counted = machine.states().stream().anyMatch(state -> !state.quotas().isEmpty());
    }

    boolean holdFor(int[] modeOfSlot) {
        return (!timed || keepsDurations(modeOfSlot)) && (!counted || keepsQuotas(modeOfSlot));
    }

    private boolean keepsDurations(int[] modeOfSlot) {
        if (modes[modeOfSlot[0]].state() != initial && machine.initial().leastSlots() > 0) {
            return false;
        }
        for (int from = 0; from < modeOfSlot.length; ) {
            int index = modes[modeOfSlot[from]].state();
            int to = from + 1;
            while (to < modeOfSlot.length && modes[modeOfSlot[to]].state() == index) {
                to++;
            }
            Machine.State state = machine.states().get(index);
            boolean opens = from == 0 && index == initial;
            int least = opens ? machine.initial().leastSlots() : state.stay().leastSlots();
            Integer most = opens ? machine.initial().mostSlots() : state.stay().mostSlots();
            boolean mayGoOn = to == modeOfSlot.length && OpenEnd.cutsShort(machine, state);
            if (state.produces() && (to - from < least && !mayGoOn || most != null && to - from > most)) {
                return false;
            }
            from = to;
        }
        return true;
    }

    private boolean keepsQuotas(int[] modeOfSlot) {
        for (int state = 0; state < machine.states().size(); state++) {
            for (Machine.Quota quota : machine.states().get(state).quotas()) {
                if (!keeps(quota, state, modeOfSlot)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean keeps(Machine.Quota quota, int state, int[] modeOfSlot) {
        for (Span period : quota.periods()) {
            int starts = 0;
            for (int slot = period.from(); slot < period.to(); slot++) {
                starts += modes[modeOfSlot[slot]].state() == state
                                && state != (slot == 0 ? initial : modes[modeOfSlot[slot - 1]].state())
                        ? 1
                        : 0;
            }
            if (starts > quota.most()) {
                return false;
            }
        }
        return true;
    }
}
