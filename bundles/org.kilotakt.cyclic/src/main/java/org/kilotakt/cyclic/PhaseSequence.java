package org.kilotakt.cyclic;

import java.util.ArrayList;
import java.util.List;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.routine.Standby;

/** Lays a machine's phases end to end. */
final class PhaseSequence {
    private final List<Round.Phase> phases = new ArrayList<>();
    private double now;

    PhaseSequence(double start) {
        now = start;
    }

    /** What is left over from rounding is no phase, but a restart without a length still marks a machine as off. */
    void add(Round.State state, String item, double hours, double rate) {
        if (hours > 1e-9 * Math.max(1, now) || state == Round.State.RESTART || state == Round.State.MAKING) {
            phases.add(new Round.Phase(state, item, now, now + hours, rate));
            now += hours;
        }
    }

    void restUntil(double hour, Standby.Rest rest, Standby standby) {
        if (rest == Standby.Rest.OFF) {
            add(Round.State.OFF, "", hour - now - standby.restartHours(), 0);
            add(Round.State.RESTART, "", standby.restartHours(), 0);
        } else {
            add(Round.State.IDLE, "", hour - now, 0);
        }
    }

    Round.Lane of(String machine) {
        return new Round.Lane(machine, phases);
    }
}
