package org.kilotakt.solver.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mean of the highest outcomes that together have a given probability, after Rockafellar and Uryasev (2000): a
 * threshold, and what the outcomes exceed it by.
 */
final class TailMean implements Derivation {
    private final Program program;
    private final Linear result;
    private final List<Linear> outcomes;
    private final List<Double> chances;
    private final double share;
    private final RowOrigin origin;
    private final Linear threshold;
    private final List<Linear> excesses;
    /** For each outcome, whether it counts whole, and then for each, whether it reaches the threshold. */
    private final List<Linear> selectors = new ArrayList<>();

    TailMean(
            Program program,
            Linear result,
            List<Linear> outcomes,
            List<Double> chances,
            double share,
            RowOrigin origin) {
        this.program = program;
        this.result = result;
        this.outcomes = outcomes;
        this.chances = chances;
        this.share = share;
        this.origin = origin;
        threshold = program.between(result.low(), result.high(), origin.name("threshold"));
        excesses = IntStream.range(0, outcomes.size())
                .mapToObj(index -> program.between(0, span(), origin.name("excess in case " + (index + 1))))
                .toList();
    }

    @Override
    public void settle(double[] values) {
        double[] reached = outcomes.stream()
                .mapToDouble(outcome -> outcome.valueIn(values))
                .toArray();
        List<Integer> order = IntStream.range(0, reached.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -reached[index]))
                .toList();
        int edge = 0;
        for (double taken = chances.get(order.get(0));
                taken < share - 1e-12 && edge + 1 < reached.length;
                taken += chances.get(order.get(edge))) {
            edge++;
        }
        values[threshold.variable(0)] = reached[order.get(edge)];
        boolean selects =
                !selectors.isEmpty() && selectors.get(selectors.size() - 1).variable(0) < values.length;
        for (int rank = 0; rank < reached.length; rank++) {
            int index = order.get(rank);
            values[excesses.get(index).variable(0)] = Math.max(0, reached[index] - reached[order.get(edge)]);
            if (selects) {
                values[selectors.get(index).variable(0)] = rank < edge ? 1 : 0;
                values[selectors.get(reached.length + index).variable(0)] = rank <= edge ? 1 : 0;
            }
        }
        values[result.variable(0)] = mean().valueIn(values);
    }

    @Override
    public List<Constraint> notBelow() {
        return Stream.concat(
                        Stream.of(mean().minus(result)),
                        IntStream.range(0, outcomes.size())
                                .mapToObj(index -> beyond(index).minus(excesses.get(index))))
                .map(sum -> new Constraint(sum, false, origin))
                .toList();
    }

    @Override
    public List<Constraint> notAbove() {
        int count = outcomes.size();
        while (selectors.size() < 2 * count) {
            selectors.add(program.selector(result, selectors.size()));
        }
        List<Linear> sums = new ArrayList<>(List.of(
                result.minus(mean()),
                weighed(selectors.subList(0, count)).plus(-share),
                weighed(selectors.subList(count, 2 * count)).times(-1).plus(share)));
        for (int index = 0; index < count; index++) {
            Linear whole = selectors.get(index);
            sums.add(excesses.get(index).minus(whole.times(span())));
            sums.add(excesses.get(index)
                    .minus(beyond(index))
                    .minus(Linear.ONE.minus(whole).times(span())));
            sums.add(beyond(index)
                    .times(-1)
                    .minus(Linear.ONE.minus(selectors.get(count + index)).times(span())));
        }
        return sums.stream().map(sum -> new Constraint(sum, false, origin)).toList();
    }

    private Linear mean() {
        return threshold.plus(weighed(excesses).times(1 / share));
    }

    private Linear beyond(int index) {
        return outcomes.get(index).minus(threshold);
    }

    private Linear weighed(List<Linear> sums) {
        return Linear.sum(
                IntStream.range(0, sums.size()), index -> sums.get(index).times(chances.get(index)));
    }

    private double span() {
        return result.high() - result.low();
    }
}
