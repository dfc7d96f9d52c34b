package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine's activities, one per slot.
 *
 * @param openingSetup the product that it is set up for before the first slot; null for a machine without changeovers
 */
public record MachineSchedule(@Nullable String openingSetup, List<Activity> activities) implements Serializable {
    public MachineSchedule {
        activities = List.copyOf(activities);
    }

    /** The same activity from slot {@code from} up to, but without, slot {@code to}. */
    public record Segment(int from, int to, Activity activity) {}

    public List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        int from = 0;
        for (int slot = 1; slot <= activities.size(); slot++) {
            if (slot == activities.size() || !activities.get(slot).equals(activities.get(from))) {
                segments.add(new Segment(from, slot, activities.get(from)));
                from = slot;
            }
        }
        return segments;
    }
}
