package org.kilotakt.solver.program;

import java.util.List;
import org.kilotakt.model.Tolerance;

/** {@code flag} is 1 if {@code sum} exceeds {@code level}, else 0. */
record Threshold(Linear flag, Linear sum, double level, RowOrigin origin) implements Derivation {
    @Override
    public void settle(double[] values) {
        values[flag.variable(0)] = Tolerance.oversteps(sum.valueIn(values), level) ? 1 : 0;
    }

    @Override
    public List<Constraint> notBelow() {
        return List.of(new Constraint(sum.plus(-level).minus(flag.times(sum.high() - level)), false, origin));
    }

    @Override
    public List<Constraint> notAbove() {
        // A flag that is nearly 1 counts as 1, and so lets the sum fall short by a share of its range.
        double clearlyAbove = level + 10 * Tolerance.around(level, level - sum.low());
        return List.of(new Constraint(
                flag.times(clearlyAbove - sum.low()).plus(sum.low()).minus(sum), false, origin));
    }
}
