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
    /** Whether a machine that does no work in this slot also draws and uses nothing, and is not changing over. */
    public boolean rests(String machine, int slot) {
        Activity activity =
                requireNonNull(schedule.machines().get(machine)).activities().get(slot);
        Profile power = assessment.flows().machines().get(machine);
        return activity.setup() == null
                && (power == null || power.at(slot) == 0)
                && !backdrop.consuming().contains(activity.state());
    }

    public double objective(String name) {
        return requireNonNull(objectives.get(name), name);
    }

    public Account account() {
        return new Account(objectives, assessment.measures(), assessment.bill(), backdrop.units());
    }
}
