package org.kilotakt.solver.sequence;

import java.util.BitSet;

/** The slots in which something may take place. All time after the horizon is open, so that late work has a place too. */
final class SlotCalendar {
    static final int NEVER = 1 << 30;
    /** What {@link #latestStart} gives where nothing fits. */
    static final int TOO_EARLY = -1;

    final boolean alwaysOpen;
    private final int slots;
    private final int[] openBefore;
    private final int[] openSlots;
    private final int[] runStarts;
    private final int[] runEnds;

    SlotCalendar(BitSet open, int slots) {
        this.slots = slots;
        openSlots = open.stream().toArray();
        alwaysOpen = openSlots.length == slots;
        openBefore = new int[slots + 1];
        runStarts = new int[slots + 1];
        runEnds = new int[slots + 1];
        runEnds[slots] = NEVER;
        for (int slot = 0; slot < slots; slot++) {
            openBefore[slot + 1] = openBefore[slot] + (open.get(slot) ? 1 : 0);
            runStarts[slot + 1] = open.get(slot) ? runStarts[slot] : slot + 1;
        }
        for (int slot = slots - 1; slot >= 0; slot--) {
            runEnds[slot] = open.get(slot) ? runEnds[slot + 1] : slot;
        }
    }

    /** The number of open slots before this one. */
    int rank(int slot) {
        return slot <= slots ? openBefore[slot] : openSlots.length + slot - slots;
    }

    int slotOfRank(int rank) {
        return rank < openSlots.length ? openSlots[rank] : slots + rank - openSlots.length;
    }

    int nextOpen(int slot) {
        return slotOfRank(rank(slot));
    }

    /** The last open slot up to this one; negative if there is none. */
    int lastOpen(int slot) {
        return rank(slot + 1) == 0 ? TOO_EARLY : slotOfRank(rank(slot + 1) - 1);
    }

    /** The first closed slot from this one on. */
    int runEnd(int slot) {
        return runEnds[Math.min(slot, slots)];
    }

    boolean isOpen(int from, int to) {
        return runEnd(from) >= to;
    }

    /** The first start from {@code slot} on of so many open slots in a row. */
    int earliestStart(int slot, int length) {
        int start = slot;
        while (!alwaysOpen && runEnd(start) - start < length) {
            start = nextOpen(runEnd(start));
        }
        return start;
    }

    /** The last start of so many open slots in a row that end by {@code limit}. */
    int latestStart(int limit, int length) {
        int end = limit;
        while (end >= length) {
            int runStart = alwaysOpen ? 0 : runStarts[Math.min(end, slots)];
            if (end - runStart >= length) {
                return end - length;
            }
            int rank = openBefore[runStart];
            end = rank == 0 ? 0 : openSlots[rank - 1] + 1;
        }
        return TOO_EARLY;
    }
}
