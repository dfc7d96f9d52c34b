package org.kilotakt.audit;

import java.util.List;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** All machines together: what each does, and when the last of them stops working. */
final class Shopfloor {
    private Shopfloor() {}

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

    static void countMakespan(List<Track> tracks, Ledger ledger) {
        int end = 0;
        for (Track track : tracks) {
            for (Track.Stay stay : track.stays()) {
                end = stay.state().produces() ? Math.max(end, stay.slots().to()) : end;
            }
        }
        ledger.always().add(Measure.MAKESPAN, new Span(0, end), ledger.slotHours());
    }
}
