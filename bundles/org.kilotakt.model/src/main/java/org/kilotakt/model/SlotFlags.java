package org.kilotakt.model;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** An immutable list with one bit for each slot. Thousands of operations share one, so it keeps its hash. */
final class SlotFlags extends AbstractList<Boolean> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    private final BitSet bits;
    private final int size;
    private final int hash;

    private SlotFlags(List<Boolean> flags) {
        size = flags.size();
        bits = new BitSet(size);
        int slot = 0;
        for (boolean flag : flags) {
            bits.set(slot++, flag);
        }
        hash = flags.hashCode();
    }

    static SlotFlags of(List<Boolean> flags) {
        return flags instanceof SlotFlags same ? same : new SlotFlags(flags);
    }

    /** The first slot from this one on that has the flag, or else the size. */
    int next(boolean flag, int slot) {
        int found = flag ? bits.nextSetBit(slot) : bits.nextClearBit(slot);
        return found < 0 ? size : Math.min(found, size);
    }

    @Override
    public Boolean get(int slot) {
        return bits.get(Objects.checkIndex(slot, size));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SlotFlags flags ? size == flags.size && bits.equals(flags.bits) : super.equals(other);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
