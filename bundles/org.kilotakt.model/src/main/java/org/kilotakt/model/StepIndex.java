package org.kilotakt.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the step that holds a slot, where steps follow each other from slot 0. Its size follows that of the steps. */
public final class StepIndex {
    private static final int BLOCKS_PER_STEP = 8;

    private final int[] ends;
    private final int slots;
    /** The step at the start of each block of {@code 1 << shift} slots, so that a search passes few others. */
    private final int[] firstOfBlock;

    private final int shift;

    /** @param ends the slot after each step, ascending */
    public StepIndex(int[] ends) {
        this.ends = ends.clone();
        slots = ends.length == 0 ? 0 : ends[ends.length - 1];
        shift = Integer.SIZE - Integer.numberOfLeadingZeros(slots / Math.max(1, ends.length) / BLOCKS_PER_STEP);
        firstOfBlock = new int[slots == 0 ? 0 : ((slots - 1) >> shift) + 1];
        int step = 0;
        for (int block = 0; block < firstOfBlock.length; block++) {
            while (ends[step] <= block << shift) {
                step++;
            }
            firstOfBlock[block] = step;
        }
    }

    public int slots() {
        return slots;
    }

    public int stepAt(int slot) {
        int step = firstOfBlock[Objects.checkIndex(slot, slots) >> shift];
        while (ends[step] <= slot) {
            step++;
        }
        return step;
    }

    public int from(int step) {
        return step == 0 ? 0 : ends[step - 1];
    }

    public int to(int step) {
        return ends[step];
    }

    public int[] ends() {
        return ends.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StepIndex index && Arrays.equals(ends, index.ends);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ends);
    }
}
