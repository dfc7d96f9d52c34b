package org.kilotakt.solver.program;

/** {@code sum} is at most zero, or exactly zero. */
public record Row(Linear sum, boolean equality, Trace trace) {
    /** Tighter than the audit, so that what passes here passes there. */
    public boolean holdsIn(double[] values) {
        double size = Math.abs(sum.constant());
        for (int i = 0; i < sum.size(); i++) {
            size += Math.abs(sum.factor(i) * values[sum.variable(i)]);
        }
        double excess = sum.valueIn(values);
        return (equality ? Math.abs(excess) : excess) <= 2e-6 + 1e-8 * size;
    }
}
