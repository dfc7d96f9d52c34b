package org.kilotakt.solver.program;

import java.util.List;

/** A variable that stands for a long sum, so that rows which build on it stay short. */
record Alias(Linear name, Linear sum, Constraint row) implements Derivation {
    @Override
    public void settle(double[] values) {
        values[name.variable(0)] = sum.valueIn(values) / name.factor(0);
    }

    @Override
    public List<Constraint> notBelow() {
        return List.of(row);
    }

    @Override
    public List<Constraint> notAbove() {
        return List.of(row);
    }
}
