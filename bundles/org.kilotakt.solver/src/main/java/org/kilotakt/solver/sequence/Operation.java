package org.kilotakt.solver.sequence;

import java.util.BitSet;
import org.kilotakt.model.result.Activity;

/**
 * A node of the graph of precedences.
 *
 * @param task its name in a schedule
 * @param release it starts in this slot at the earliest, and ends by {@code deadline}
 * @param isLast whether its end is that of its job
 * @param isFixed whether it has begun in the frozen past or is pinned; then it has one way, and starts at its release
 * @param earlier where the schedule that is planned again has it
 */
public record Operation(
        Activity.Task task,
        int job,
        Way[] ways,
        Arc[] predecessors,
        Arc[] successors,
        int release,
        int deadline,
        boolean isLast,
        boolean isFixed,
        Stretch[] earlier) {

    /** A precedence, seen from one of its ends. From the first's end to the second's start, so many slots pass. */
    record Arc(int other, int leastWait, int mostWait) {

        boolean isBounded() {
            return mostWait < SlotCalendar.NEVER;
        }
    }

    /** Slots in a row in which a schedule runs an operation. */
    record Stretch(int machine, String state, int from, int to) {}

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
