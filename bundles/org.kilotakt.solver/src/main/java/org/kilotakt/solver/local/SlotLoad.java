package org.kilotakt.solver.local;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Profile;

/**
 * What something draws, costs, takes and moves in a slot.
 *
 * @param power its mean over the slot
 * @param bursts null where it draws that all the time
 * @param entries an array, since this is read millions of times a second */
record SlotLoad(Profile power, @Nullable Bursts bursts, Entry[] entries) {
    /** The kW that the meter sees, and those that it runs with. */
    record Bursts(Profile metered, Profile running) {}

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
