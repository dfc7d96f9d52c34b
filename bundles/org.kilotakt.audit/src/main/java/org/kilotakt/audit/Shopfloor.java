package org.kilotakt.audit;

import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** All machines together: what each does, and when the last of them stops working. */
final class Shopfloor {
    private Shopfloor() {}

    /** A machine with what it does. */
    record Track(Machine machine, MachineSchedule schedule) {
        int slots() {
            return schedule.activities().size();
        }

        Activity at(int slot) {
            return schedule.activities().get(slot);
        }

        Machine.State stateAt(int slot) {
            return machine.state(at(slot).state());
        }

        /** The longest stretches in one state. */
        List<Span> stays() {
            return Span.cut(
                    slots(),
                    IntStream.range(1, slots())
                            .filter(slot ->
                                    !at(slot).state().equals(at(slot - 1).state()))
                            .boxed()
                            .toList());
        }
    }

    static List<Track> tracks(Plan plan, Schedule schedule) {
        if (schedule.machines().size() != plan.machines().size()) {
            throw new IllegalArgumentException("the schedule and the plan have different machines");
        }
        return plan.machines().stream()
                .map(machine -> {
                    MachineSchedule own = schedule.machines().get(machine.name());
                    if (own == null || own.activities().size() != plan.slots()) {
                        throw new IllegalArgumentException(
                                "the schedule does not cover every slot of " + machine.name());
                    }
                    return new Track(machine, own);
                })
                .toList();
    }

    static void countMakespan(Plan plan, List<Track> tracks, Ledger ledger) {
        int last = IntStream.range(0, plan.slots())
                .filter(slot ->
                        tracks.stream().anyMatch(track -> track.stateAt(slot).produces()))
                .max()
                .orElse(-1);
        IntStream.rangeClosed(0, last).forEach(slot -> ledger.always().add(Measure.MAKESPAN, slot, ledger.slotHours()));
    }
}
