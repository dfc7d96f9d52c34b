package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.StepIndex;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** An immutable list of one activity per slot that holds only its segments. No two neighbours among them are equal. */
final class SegmentedActivities extends AbstractList<Activity> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;
    private static final int HASH_FACTOR = 31;

    private final transient Activity[] activities;
    private final transient StepIndex index;

    private SegmentedActivities(Activity[] activities, int[] ends) {
        this.activities = activities;
        index = new StepIndex(ends);
    }

    static SegmentedActivities of(List<Activity> bySlot) {
        if (bySlot instanceof SegmentedActivities same) {
            return same;
        }
        Activity[] activities = bySlot.toArray(Activity[]::new);
        int[] ends = new int[activities.length];
        Arrays.setAll(ends, slot -> slot + 1);
        return merged(activities, ends);
    }

    static SegmentedActivities ofSegments(List<Segment> segments) {
        Activity[] activities = new Activity[segments.size()];
        int[] ends = new int[segments.size()];
        int count = 0;
        int end = 0;
        for (Segment segment : segments) {
            if (segment.from() != end || segment.to() < end) {
                throw new IllegalArgumentException("a segment from slot " + segment.from() + " to " + segment.to()
                        + " cannot follow one that ends at " + end);
            }
            if (segment.to() > end) {
                end = segment.to();
                activities[count] = segment.activity();
                ends[count++] = end;
            }
        }
        return merged(Arrays.copyOf(activities, count), ends);
    }

    /** Overwrites both arrays. */
    private static SegmentedActivities merged(Activity[] activities, int[] ends) {
        int count = 0;
        for (int i = 0; i < activities.length; i++) {
            if (count == 0 || !activities[i].equals(activities[count - 1])) {
                activities[count++] = activities[i];
            }
            ends[count - 1] = ends[i];
        }
        return new SegmentedActivities(Arrays.copyOf(activities, count), Arrays.copyOf(ends, count));
    }

    List<Segment> segments() {
        List<Segment> segments = new ArrayList<>(activities.length);
        for (int i = 0; i < activities.length; i++) {
            segments.add(new Segment(index.from(i), index.to(i), activities[i]));
        }
        return segments;
    }

    Segment segmentAt(int slot) {
        int i = index.stepAt(slot);
        return new Segment(index.from(i), index.to(i), activities[i]);
    }

    @Override
    public Activity get(int slot) {
        return activities[index.stepAt(slot)];
    }

    @Override
    public int size() {
        return index.slots();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SegmentedActivities list
                ? index.equals(list.index) && Arrays.equals(activities, list.activities)
                : super.equals(other);
    }

    /** The value that {@link List#hashCode} prescribes, by repeated squaring within each segment. */
    @Override
    public int hashCode() {
        int hash = 1;
        for (int i = 0; i < activities.length; i++) {
            int factor = HASH_FACTOR;
            int term = activities[i].hashCode();
            for (int left = index.to(i) - index.from(i); left > 0; left >>= 1) {
                hash = (left & 1) == 0 ? hash : factor * hash + term;
                term += factor * term;
                factor *= factor;
            }
        }
        return hash;
    }

    /** Equal activities become one object, which a stream writes once. */
    private Object writeReplace() {
        Map<Activity, Activity> distinct = new HashMap<>();
        return new SerialSegments(
                Arrays.stream(activities)
                        .map(activity -> distinct.computeIfAbsent(activity, first -> first))
                        .toArray(Activity[]::new),
                index.ends());
    }

    private record SerialSegments(Activity[] activities, int[] ends) implements Serializable {
        private Object readResolve() {
            return new SegmentedActivities(activities, ends);
        }
    }
}
