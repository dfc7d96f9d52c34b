package org.kilotakt.model.result;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;
import org.kilotakt.model.Profile;

/**
 * A schedule that passed the audit.
 *
 * @param objectives the value of each of the plan's objectives
 * @param backdrop of the plan that it was made for; the runs of a comparison or sweep have different ones
 */
public record Solution(Schedule schedule, Assessment assessment, Map<String, Double> objectives, Backdrop backdrop)
        implements Serializable {
    /** Whether a machine that does no work in this segment also draws and uses nothing, and is not changing over. */
    public boolean rests(String machine, MachineSchedule.Segment segment) {
        Activity activity = segment.activity();
        Profile power = assessment.flows().machines().get(machine);
        for (int slot = segment.from();
                power != null && slot < segment.to();
                slot = power.endOfStep(slot, segment.to())) {
            if (power.at(slot) != 0) {
                return false;
            }
        }
        return activity.setup() == null && !backdrop.consuming().contains(activity.state());
    }

    /** The same for one slot. */
    public boolean rests(String machine, int slot) {
        Activity activity =
                requireNonNull(schedule.machines().get(machine)).activities().get(slot);
        return rests(machine, new MachineSchedule.Segment(slot, slot + 1, activity));
    }

    public double objective(String name) {
        return requireNonNull(objectives.get(name), name);
    }

    public Account account() {
        return new Account(objectives, assessment.measures(), assessment.bill(), backdrop);
    }
}
