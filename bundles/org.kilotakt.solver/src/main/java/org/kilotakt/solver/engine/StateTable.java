package org.kilotakt.solver.engine;

import java.util.Arrays;

/** The states that a {@link DynamicProgram} can reach after one stage, each with the cheapest way to it. */
final class StateTable {
    /** Sums that differ by less than one part in so many of their unit are one state. */
    private static final double GRAIN = 1e6;

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final int width;
    private double[] sums;
    private double[] costs = new double[8];
    private long[] ways = new long[8];
    private int[] hashes = new int[8];
    /** One more than a state's number, by its hash. */
    private int[] places = new int[16];

    private int size;

    /** @param width how many sums make a state */
    StateTable(int width) {
        this.width = width;
        sums = new double[costs.length * width];
    }

    int size() {
        return size;
    }

    double cost(int state) {
        return costs[state];
    }

    double sum(int state, int index) {
        return sums[state * width + index];
    }

    /** By state. */
    long[] ways() {
        return Arrays.copyOf(ways, size);
    }

    void offer(double[] state, double cost, long way) {
        long mixed = 0;
        for (int index = 0; index < width; index++) {
            mixed = (Long.rotateLeft(mixed, 23) + (long) Math.rint(state[index] * GRAIN)) * MIXER;
        }
        int hash = (int) (mixed >>> Integer.SIZE);
        int place = hash & places.length - 1;
        while (places[place] != 0 && !(hashes[places[place] - 1] == hash && isSame(places[place] - 1, state))) {
            place = place + 1 & places.length - 1;
        }
        boolean known = places[place] != 0;
        if (!known) {
            places[place] = ++size;
        }
        int found = places[place] - 1;
        if (!known || cost < costs[found]) {
            System.arraycopy(state, 0, sums, found * width, width);
            costs[found] = cost;
            ways[found] = way;
            hashes[found] = hash;
        }
        if (size == costs.length) {
            grow();
        }
    }

    private boolean isSame(int known, double[] state) {
        for (int index = 0; index < width; index++) {
            if (Math.abs(sums[known * width + index] - state[index]) > 1 / GRAIN) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        sums = Arrays.copyOf(sums, 2 * size * width);
        costs = Arrays.copyOf(costs, 2 * size);
        ways = Arrays.copyOf(ways, 2 * size);
        hashes = Arrays.copyOf(hashes, 2 * size);
        places = new int[4 * size];
        for (int state = 0; state < size; state++) {
            int place = hashes[state] & places.length - 1;
            while (places[place] != 0) {
                place = place + 1 & places.length - 1;
            }
            places[place] = state + 1;
        }
    }
}
