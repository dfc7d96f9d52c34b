package org.kilotakt.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A state must be entered before the slots in these others add up to more than is allowed. The count then starts anew.
 *
 * @param most in hours, like {@code soFar}, which were counted before the horizon
 */
public record Service(List<String> states, @Nullable UpperLimit most, double soFar) implements Copyable<Service> {
    /** How many slots fit between two services. */
    public int slots(Timeline timeline) {
        return slotsAfter(0, timeline);
    }

    /** How many fit before the first. */
    public int firstSlots(Timeline timeline) {
        return slotsAfter(soFar, timeline);
    }

    private int slotsAfter(double hours, Timeline timeline) {
        return most == null
                ? timeline.slots()
                : (int) Math.max(
                        0,
                        Math.min(timeline.slots(), Math.floor((most.amount() - hours) / timeline.slotHours() + 1e-9)));
    }
}
