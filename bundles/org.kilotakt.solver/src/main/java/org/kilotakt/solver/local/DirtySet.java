package org.kilotakt.solver.local;

/** The slots, products or jobs that a move has touched, and that must be valued again. */
final class DirtySet {
    private final boolean[] marked;
    private final int[] order;
    private int count;

    DirtySet(int size) {
        marked = new boolean[size];
        order = new int[size];
    }

    void mark(int index) {
        if (!marked[index]) {
            marked[index] = true;
            order[count++] = index;
        }
    }

    /** Returns one and unmarks it, or −1 if there is none. */
    int take() {
        if (count == 0) {
            return -1;
        }
        int index = order[--count];
        marked[index] = false;
        return index;
    }

    void clear() {
        while (count > 0) {
            marked[order[--count]] = false;
        }
    }
}
