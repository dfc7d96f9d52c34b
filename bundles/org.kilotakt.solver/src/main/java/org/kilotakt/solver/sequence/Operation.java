package org.kilotakt.solver.sequence;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Activity;

/**
 * A node of the graph of precedences.
 *
 * @param task its name in a schedule
 * @param release it starts in this slot at the earliest and in {@code latestStart} at the latest, and ends by {@code deadline}
 * @param isLast whether its end is that of its job
 * @param isFixed whether it has begun in the frozen past or is pinned; then it has one way, and starts at its release
 * @param earlier where the schedule that is planned again has it
 */
record Operation(
        Activity.Task task,
        int job,
        Way[] ways,
        Arc[] predecessors,
        Arc[] successors,
        int release,
        int latestStart,
        int deadline,
        boolean isLast,
        boolean isFixed,
        Stretch[] earlier) {
    /** A precedence, seen from one of its ends. From the first's end to the second's start, so many slots pass. */
    record Arc(int other, int leastWait, int mostWait, boolean inCampaign) {
        boolean isBounded() {
            return mostWait < SlotCalendar.NEVER;
        }
    }

    /** Slots in a row in which a schedule runs an operation. */
    record Stretch(int machine, String state, double speed, int from, int to) {}

    /** The first on this machine, which is the fastest in its state. */
    @Nullable
    Way wayOn(Workstation machine) {
        for (Way way : ways) {
            if (way.machine() == machine) {
                return way;
            }
        }
        return null;
    }

    /** Whether it has one slot to start in. */
    boolean isTimed() {
        return latestStart == release;
    }

    BitSet machines() {
        BitSet machines = new BitSet();
        for (Way way : ways) {
            machines.set(way.machine().index);
        }
        return machines;
    }

    int leastSlots() {
        int least = SlotCalendar.NEVER;
        for (Way way : ways) {
            least = Math.min(least, way.slots());
        }
        return least;
    }
}
