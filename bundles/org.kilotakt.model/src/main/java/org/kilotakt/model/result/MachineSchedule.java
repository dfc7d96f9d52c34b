package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a machine does over the horizon. It is held as segments, so its size does not grow with the number of slots.
 *
 * @param openingSetup the product that it is set up for before the first slot; null for a machine without changeovers
 * @param activities one per slot, as a view of the segments
 */
public record MachineSchedule(@Nullable String openingSetup, List<Activity> activities) implements Serializable {
    public MachineSchedule {
        activities = SegmentedActivities.of(activities);
    }

    /** The same activity from slot {@code from} up to, but without, slot {@code to}. */
    public record Segment(int from, int to, Activity activity) {}

    /**
     * Merges equal neighbours, and drops segments without slots.
     *
     * @throws IllegalArgumentException unless the segments follow each other from slot 0, without gap or overlap
     */
    public static MachineSchedule ofSegments(@Nullable String openingSetup, List<Segment> segments) {
        return new MachineSchedule(openingSetup, SegmentedActivities.ofSegments(segments));
    }

    /** The longest stretches with one activity, in their order. */
    public List<Segment> segments() {
        return SegmentedActivities.of(activities).segments();
    }

    public Segment segmentAt(int slot) {
        return SegmentedActivities.of(activities).segmentAt(slot);
    }
}
