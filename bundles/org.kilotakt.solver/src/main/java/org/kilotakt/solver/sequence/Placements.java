package org.kilotakt.solver.sequence;

import java.util.Arrays;

/** The decisions of a schedule, to be kept: each operation's way and start, and the route of the gap before it. */
final class Placements {
    /** In place of a start. */
    static final int LEFT_OUT = -1;

    final Way[] ways;
    final int[] starts;
    final int[] routes;

    Placements(int operations) {
        ways = new Way[operations];
        starts = new int[operations];
        routes = new int[operations];
    }

    /** The operations by their starts. */
    int[] inOrder() {
        long[] keys = new long[starts.length];
        Arrays.setAll(keys, op -> (long) starts[op] << Integer.SIZE | op);
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
