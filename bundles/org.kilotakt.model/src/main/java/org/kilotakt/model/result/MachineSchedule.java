package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A machine's activities, one per slot.
 *
 * @param openingSetup the product that it is set up for before the first slot; null for a machine without changeovers
 */
public record MachineSchedule(@Nullable String openingSetup, List<Activity> activities) implements Serializable {
    public MachineSchedule {
        // A segment's slots share one object, which makes a front of hundreds of schedules small to keep and to send.
        Activity[] shared = activities.toArray(Activity[]::new);
        for (int slot = 1; slot < shared.length; slot++) {
            shared[slot] = Objects.equals(shared[slot], shared[slot - 1]) ? shared[slot - 1] : shared[slot];
        }
        activities = List.of(shared);
    }

    /** The same activity from slot {@code from} up to, but without, slot {@code to}. */
    public record Segment(int from, int to, Activity activity) {}

    public List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        int from = 0;
        for (int slot = 1; slot <= activities.size(); slot++) {
            if (slot == activities.size() || !Objects.equals(activities.get(slot), activities.get(from))) {
                segments.add(new Segment(from, slot, activities.get(from)));
                from = slot;
            }
        }
        return segments;
    }
}
