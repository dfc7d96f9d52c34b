package org.kilotakt.solver.program;

import java.util.List;

/** A variable that stands for a long sum, so that rows which build on it stay short. */
record Alias(Linear name, Linear sum, Row row) implements Derivation {
    @Override
    public void settle(double[] values) {
        values[name.variable(0)] = sum.valueIn(values) / name.factor(0);
    }

    @Override
    public List<Row> notBelow() {
        return List.of(row);
    }

    @Override
    public List<Row> notAbove() {
        return List.of(row);
    }
}
