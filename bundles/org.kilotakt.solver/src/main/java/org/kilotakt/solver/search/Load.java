package org.kilotakt.solver.search;

import java.util.Arrays;
import org.kilotakt.model.Profile;

/**
 * What something draws, costs, takes and moves in a slot.
 *
 * @param entries an array, since this is read millions of times a second
 */
record Load(Profile power, Entry[] entries) {
    enum Kind {
        MEASURE,
        NEED,
        /** Into a stock, evenly over the slot. */
        FLOW,
        /** Into a stock at the slot's start; negative, since a batch takes its charge then. */
        CHARGE,
        TAP
    }

    /** @param index of the measure, need or product */
    record Entry(Kind kind, int index, Profile amount) {}

    boolean needsAnything() {
        return Arrays.stream(entries).anyMatch(entry -> entry.kind() == Kind.NEED);
    }
}
