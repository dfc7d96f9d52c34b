package org.kilotakt.solver.engine;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A small linear program that grows by columns and is solved again from its last basis. */
final class MasterProblem implements AutoCloseable {
    private final HighsLibrary api = HighsLibrary.INSTANCE;
    private final Pointer highs = Highs.create();
    private int rows;
    private int columns;

    MasterProblem() {
        Highs.check(api.setStringOptionValue(highs, "presolve", "off"));
        // The primal simplex, since a new column leaves the basis feasible.
        Highs.check(api.setIntOptionValue(highs, "simplex_strategy", 4));
    }

    /** All rows come before the first column. */
    void addRow(double low, double high) {
        Highs.check(api.addRow(highs, low, high, 0, new int[1], new double[1]));
        rows++;
    }

    /** @param factors one for each row */
    void addColumn(double cost, double low, double high, double[] factors) {
        int[] used = IntStream.range(0, rows).filter(row -> factors[row] != 0).toArray();
        Highs.check(api.addCol(
                highs,
                cost,
                low,
                high,
                used.length,
                Arrays.copyOf(used, used.length + 1),
                Arrays.copyOf(
                        Arrays.stream(used).mapToDouble(row -> factors[row]).toArray(), used.length + 1)));
        columns++;
    }

    void setCost(int column, double cost) {
        Highs.check(api.changeColCost(highs, column, cost));
    }

    /** Returns the columns' values and fills in the rows' duals; empty if HiGHS has given up. */
    Optional<double[]> solve(double[] duals) {
        api.run(highs);
        if (api.getModelStatus(highs) != HighsLibrary.OPTIMAL) {
            return Optional.empty();
        }
        double[] values = new double[columns];
        Highs.check(api.getSolution(highs, values, null, null, duals));
        return Optional.of(values);
    }

    double value() {
        return api.getObjectiveValue(highs);
    }

    @Override
    public void close() {
        api.destroy(highs);
    }
}
