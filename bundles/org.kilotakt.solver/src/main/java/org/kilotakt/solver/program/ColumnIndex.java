package org.kilotakt.solver.program;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows in compressed sparse column form: the entries of variable {@code v} lie from {@code first[v]} to {@code first[v + 1]}. */
public final class ColumnIndex {
    public final int[] first;
    public final int[] rows;
    public final double[] factors;

    public ColumnIndex(List<Constraint> constraints, int variables) {
        first = new int[variables + 1];
        constraints.forEach(row -> row.sum().variables().forEach(variable -> first[variable]++));
        Arrays.parallelPrefix(first, Integer::sum);
        rows = new int[first[variables]];
        factors = new double[rows.length];
        for (int row = 0; row < constraints.size(); row++) {
            Linear sum = constraints.get(row).sum();
            for (int term = 0; term < sum.size(); term++) {
                int entry = --first[sum.variable(term)];
                rows[entry] = row;
                factors[entry] = sum.factor(term);
            }
        }
    }

    IntStream rowsOf(int variable) {
        return Arrays.stream(rows, first[variable], first[variable + 1]);
    }
}
