package org.kilotakt.bench.baseline;

import java.util.BitSet;

/** Some of a horizon's slots, numbered from 0. */
final class SlotSubset {
    private final int[] slots;
    private final int[] before;

    SlotSubset(BitSet open, int horizon) {
        slots = open.stream().toArray();
        before = new int[horizon + 1];
        for (int slot = 0; slot < horizon; slot++) {
            before[slot + 1] = before[slot] + (open.get(slot) ? 1 : 0);
        }
    }

    int size() {
        return slots.length;
    }

    int slot(int number) {
        return slots[number];
    }

    /** How many lie before this slot, which is the number of the first at or after it. */
    int before(int slot) {
        return before[Math.max(0, Math.min(slot, before.length - 1))];
    }

    boolean contains(int slot) {
        return covers(slot, 1);
    }

    /** Whether it has so many slots in a row. */
    boolean covers(int from, int length) {
        return before(from + length) - before(from) == length;
    }

    /** Where work of this length ends that starts in this slot; -1 if it cannot start there. */
    int end(int start, int length, boolean pauses) {
        int last = before(start) + length - 1;
        return covers(start, pauses ? 1 : length) && last < slots.length ? slots[last] + 1 : -1;
    }
}
