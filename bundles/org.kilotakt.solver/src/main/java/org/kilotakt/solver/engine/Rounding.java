package org.kilotakt.solver.engine;

import java.util.Arrays;

/** Rounds the columns of a relaxation that cost nothing and break no row that way, such as the one that tells charging from discharging. */
final class Rounding {
    private static final double WHOLE = 1e-6;
    private static final double SLACK = 1e-7;

    private final ReducedMatrix part;
    private final int[] firstEntry;
    private final int[] rowOf;
    private final double[] factors;

    Rounding(ReducedMatrix part) {
        this.part = part;
        int entries = part.starts[part.rows];
        firstEntry = new int[part.columns + 1];
        Arrays.stream(part.indices, 0, entries).forEach(column -> firstEntry[column]++);
        Arrays.parallelPrefix(firstEntry, Integer::sum);
        rowOf = new int[entries];
        factors = new double[entries];
        for (int row = 0; row < part.rows; row++) {
            for (int at = part.starts[row]; at < part.starts[row + 1]; at++) {
                int entry = --firstEntry[part.indices[at]];
                rowOf[entry] = row;
                factors[entry] = part.factors[at];
            }
        }
    }

    static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= WHOLE;
    }

    void round(double[] values) {
        double[] sums = new double[part.rows];
        for (int column = 0; column < part.columns; column++) {
            add(column, values[column], sums);
        }
        for (int column = 0; column < part.columns; column++) {
            if (part.integrality[column] == 1
                    && !isWhole(values[column])
                    && !move(column, Math.floor(values[column]), values, sums)) {
                move(column, Math.ceil(values[column]), values, sums);
            }
        }
    }

    private boolean move(int column, double target, double[] values, double[] sums) {
        double change = target - values[column];
        boolean free = part.costs[column] * change <= 0;
        for (int entry = firstEntry[column]; free && entry < firstEntry[column + 1]; entry++) {
            double sum = sums[rowOf[entry]] + factors[entry] * change;
            free = sum <= part.rowHigh[rowOf[entry]] + SLACK && sum >= part.rowLow[rowOf[entry]] - SLACK;
        }
        if (free) {
            values[column] = target;
            add(column, change, sums);
        }
        return free;
    }

    private void add(int column, double change, double[] sums) {
        for (int entry = firstEntry[column]; change != 0 && entry < firstEntry[column + 1]; entry++) {
            sums[rowOf[entry]] += factors[entry] * change;
        }
    }
}
