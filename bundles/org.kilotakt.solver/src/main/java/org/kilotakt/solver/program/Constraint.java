package org.kilotakt.solver.program;

import org.kilotakt.model.Tolerance;

/** {@code sum} is at most zero, or exactly zero. */
public record Constraint(Linear sum, boolean equality, RowOrigin origin) {
    /** Within a part of the audit's margin, so that what passes here passes there. */
    public boolean holdsIn(double[] values) {
        double size = Math.abs(sum.constant());
        for (int i = 0; i < sum.size(); i++) {
            size += Math.abs(sum.factor(i) * values[sum.variable(i)]);
        }
        double excess = sum.valueIn(values);
        return (equality ? Math.abs(excess) : excess) <= Tolerance.margin(size / 2) / 5;
    }
}
