package org.kilotakt.solver.program;

import java.util.ArrayList;
import java.util.List;

/** The largest of several sums. */
final class Maximum implements Derivation {
    private final Program program;
    private final Linear result;
    private final List<Linear> options;
    private final RowOrigin origin;
    private final List<Linear> selectors = new ArrayList<>();

    Maximum(Program program, Linear result, List<Linear> options, RowOrigin origin) {
        this.program = program;
        this.result = result;
        this.options = options;
        this.origin = origin;
    }

    /** Whether the values have a place for each of its helpers. */
    boolean fitsInto(double[] values) {
        return selectors.isEmpty() || selectors.get(selectors.size() - 1).variable(0) < values.length;
    }

    @Override
    public void settle(double[] values) {
        int best = 0;
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < options.size(); i++) {
            double value = options.get(i).valueIn(values);
            if (value > largest) {
                largest = value;
                best = i;
            }
        }
        values[result.variable(0)] = largest / result.factor(0);
        for (int i = 0; i < selectors.size(); i++) {
            values[selectors.get(i).variable(0)] = i == best ? 1 : 0;
        }
    }

    @Override
    public List<Constraint> notBelow() {
        return options.stream()
                .map(option -> new Constraint(option.minus(result), false, origin))
                .toList();
    }

    @Override
    public List<Constraint> notAbove() {
        while (selectors.size() < options.size()) {
            selectors.add(program.selector(result, selectors.size()));
        }
        List<Constraint> rows =
                new ArrayList<>(List.of(new Constraint(Linear.sum(selectors).plus(-1), true, origin)));
        for (int i = 0; i < options.size(); i++) {
            Linear slack = Linear.ONE
                    .minus(selectors.get(i))
                    .times(result.high() - options.get(i).low());
            rows.add(new Constraint(result.minus(options.get(i)).minus(slack), false, origin));
        }
        return rows;
    }
}
