package org.kilotakt.solver.engine;

import com.sun.jna.Pointer;

/**
 * A bound from a large linear relaxation that need not be solved to the end. Every variable has a range, so any prices of the rows
 * prove one, and it is computed here from those that HiGHS has reached.
 */
public final class DualBound {
    /**
     * With more columns to a slot, a first-order method is quicker. On a long, narrow program the simplex method is.
     */
    private static final int WIDE = 100;

    private static final double SECONDS_PER_ENTRY = 6e-9;

    private DualBound() {}

    /** It cannot be stopped before the task's time is over. */
    public static double of(EngineTask task, int slots) {
        ReducedMatrix part = new ReducedMatrix(task, 1);
        boolean wide = part.columns > (long) WIDE * slots;
        HighsLibrary api = HighsLibrary.INSTANCE;
        Pointer highs = Highs.create();
        double[] prices = new double[part.rows + 1];
        try {
            Highs.check(api.setStringOptionValue(highs, "solver", wide ? "pdlp" : "simplex"));
            Highs.check(api.setStringOptionValue(highs, "presolve", wide ? "off" : "on"));
            if (task.clock().countsWork()) {
                double each = wide ? SECONDS_PER_ENTRY * part.starts[part.rows] : part.secondsPerIteration();
                Highs.check(api.setIntOptionValue(
                        highs,
                        wide ? "pdlp_iteration_limit" : "simplex_iteration_limit",
                        1 + (int) Math.min(1e9, task.seconds() / each)));
                task.clock().spend(task.seconds());
            } else {
                Highs.check(api.setDoubleOptionValue(highs, "time_limit", Math.max(0.01, task.seconds())));
            }
            part.passTo(highs, new int[part.columns + 1], 0);
            api.run(highs);
            api.getSolution(highs, new double[part.columns + 1], null, null, prices);
        } finally {
            api.destroy(highs);
        }
        return boundAt(prices, part);
    }

    private static double boundAt(double[] prices, ReducedMatrix part) {
        double[] reduced = part.costs.clone();
        double bound = part.offset;
        for (int row = 0; row < part.rows; row++) {
            double price = part.rowLow[row] == part.rowHigh[row] ? prices[row] : Math.min(0, prices[row]);
            bound += price * part.rowHigh[row];
            for (int entry = part.starts[row]; entry < part.starts[row + 1]; entry++) {
                reduced[part.indices[entry]] -= price * part.factors[entry];
            }
        }
        for (int column = 0; column < part.columns; column++) {
            bound += reduced[column] * (reduced[column] > 0 ? part.low : part.high)[column];
        }
        return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
    }
}
