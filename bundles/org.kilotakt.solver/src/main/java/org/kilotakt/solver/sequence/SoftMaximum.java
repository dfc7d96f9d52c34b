package org.kilotakt.solver.sequence;

import java.util.function.IntPredicate;

/**
 * The largest of many values, smoothed for a search: a level, plus a share of all that exceeds it. With the level just
 * below the k largest values and a share of 1/k, that is their mean. A peak thus acts as a resource whose capacity is searched too.
 */
final class SoftMaximum {
    double level;
    double excess;

    private final double[] values;
    private final boolean[] counts;
    private final double floor;
    private final double[] largest;
    private double share = 1;

    /** @param floor the maximum is at least this */
    SoftMaximum(double[] values, IntPredicate counted, double floor) {
        this.values = values;
        this.floor = floor;
        level = floor;
        largest = new double[values.length];
        counts = new boolean[values.length];
        for (int index = 0; index < counts.length; index++) {
            counts[index] = counted.test(index);
        }
    }

    boolean counts(int index) {
        return counts[index];
    }

    void change(int index, double before, double after) {
        if (counts[index]) {
            excess += (after > level ? after : level) - (before > level ? before : level);
        }
    }

    double soft() {
        return level + share * excess;
    }

    double exact() {
        double most = floor;
        for (int index = 0; index < values.length; index++) {
            most = counts[index] && values[index] > most ? values[index] : most;
        }
        return most;
    }

    /**
     * Sets the level.
     *
     * @param most so many values are averaged at a {@code smoothness} of 1, and one at 0
     * @param margin the level is at least this far below the largest, so that values which tie with it feel it too
     */
    void smooth(double most, double smoothness, double margin) {
        int averaged = (int) Math.round(Math.pow(Math.max(1, most), smoothness));
        int count = 0;
        double top = floor;
        for (int index = 0; index < values.length; index++) {
            if (values[index] > floor && counts[index]) {
                largest[count++] = values[index];
                top = Math.max(top, values[index]);
            }
        }
        share = 1.0 / averaged;
        setLevel(Math.max(floor, Math.min(count > averaged ? select(count, averaged) : floor, top - margin)));
    }

    /** Hoare's selection of the value that so many are at least as large as. */
    private double select(int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = largest[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                while (largest[left] > pivot) {
                    left++;
                }
                while (largest[right] < pivot) {
                    right--;
                }
                if (left <= right) {
                    double swapped = largest[left];
                    largest[left++] = largest[right];
                    largest[right--] = swapped;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
        return largest[rank];
    }

    void setLevel(double other) {
        level = other;
        excess = 0;
        for (int index = 0; index < values.length; index++) {
            excess += counts[index] && values[index] > level ? values[index] - level : 0;
        }
    }
}
