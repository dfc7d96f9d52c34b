package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** A machine with what it does, as stays in its states. */
final class MachineStays {
    private final Machine machine;
    private final MachineSchedule schedule;
    private final List<Stay> stays = new ArrayList<>();

    /** A longest stretch in one state, with the segments that fill it. */
    record Stay(Machine.State state, Span slots, List<Segment> segments) {}

    /** @throws IllegalArgumentException if the schedule names a state that the machine lacks */
    MachineStays(Machine machine, MachineSchedule schedule) {
        this.machine = machine;
        this.schedule = schedule;
        List<Segment> segments = schedule.segments();
        int first = 0;
        for (int next = 1; next <= segments.size(); next++) {
            String state = segments.get(first).activity().state();
            if (next == segments.size()
                    || !segments.get(next).activity().state().equals(state)) {
                stays.add(new Stay(
                        machine.state(state),
                        new Span(
                                segments.get(first).from(),
                                segments.get(next - 1).to()),
                        segments.subList(first, next)));
                first = next;
            }
        }
    }

    Machine machine() {
        return machine;
    }

    MachineSchedule schedule() {
        return schedule;
    }

    List<Stay> stays() {
        return stays;
    }

    int slots() {
        return schedule.activities().size();
    }

    /** Null after the horizon. */
    Machine.@Nullable State stateIn(int slot) {
        return slot < slots() ? machine.state(at(slot).state()) : null;
    }

    Activity at(int slot) {
        return schedule.activities().get(slot);
    }
}
