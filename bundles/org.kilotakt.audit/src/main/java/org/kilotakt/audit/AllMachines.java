package org.kilotakt.audit;

import java.util.List;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.EarlyEnd;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** All machines together: what each does, and when the last of them stops working. */
final class AllMachines {
    private AllMachines() {}

    static List<MachineStays> tracks(Plan plan, Schedule schedule) {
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
                    return new MachineStays(machine, own);
                })
                .toList();
    }

    static void countMakespan(List<MachineStays> tracks, List<EarlyEnd> earlyEnds, Ledger ledger) {
        int end = 0;
        for (MachineStays track : tracks) {
            for (MachineStays.Stay stay : track.stays()) {
                end = stay.state().produces() ? Math.max(end, stay.slots().to()) : end;
            }
        }
        if (end > 0) {
            int last = end - 1;
            List<EarlyEnd> inLast =
                    earlyEnds.stream().filter(each -> each.slot() == last).toList();
            double share = tracks.stream()
                    .mapToDouble(track -> shareWorked(track, last, inLast))
                    .max()
                    .orElse(1);
            ledger.always().add(Measure.MAKESPAN, new Span(0, last), ledger.slotHours());
            ledger.always().add(Measure.MAKESPAN, last, share * ledger.slotHours());
        }
    }

    private static double shareWorked(MachineStays track, int slot, List<EarlyEnd> earlyEnds) {
        Activity activity = track.at(slot);
        if (!track.machine().state(activity.state()).produces()) {
            return 0;
        }
        return activity.tasks().stream()
                .mapToDouble(task -> earlyEnds.stream()
                        .filter(each -> task.equals(each.task()))
                        .mapToDouble(EarlyEnd::share)
                        .findFirst()
                        .orElse(1))
                .max()
                .orElse(activity.stocked() == null ? 1 : activity.share());
    }
}
