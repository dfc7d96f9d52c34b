package org.kilotakt.cyclic;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleBinaryOperator;
import org.kilotakt.model.routine.Interval;

/** The global minimum of a function of one positive number, by halving the intervals that may still hold it. */
final class IntervalBisection {
    /** Value and bound end up within this share of each other. */
    private static final double GAP = 3e-7;
    /** What the searches inside a bound may have missed. */
    private static final double MARGIN = 2e-8;
    /** Where a function is flat, intervals would never be dropped. The bound holds whenever the search ends. */
    private static final int MOST_HALVINGS = 100_000;

    /** @param value infinite if nothing below the cut-off was found */
    record Minimum(double at, double value, double bound) {}

    private record Part(double from, double to, double bound) {}

    private IntervalBisection() {}

    /**
     * @param bound no value between two numbers is below this; for two equal ones, it is the value
     * @param cutOff only values below this are of interest
     */
    static Minimum minimize(Interval range, DoubleBinaryOperator bound, double cutOff) {
        double at = Double.NaN;
        double best = cutOff;
        for (double end : List.of(range.low(), range.high())) {
            double value = bound.applyAsDouble(end, end);
            at = value < best ? end : at;
            best = Math.min(best, value);
        }
        PriorityQueue<Part> open = new PriorityQueue<>(Comparator.comparingDouble(Part::bound));
        open.add(new Part(range.low(), range.high(), bound.applyAsDouble(range.low(), range.high())));
        for (int halvings = 0; halvings < MOST_HALVINGS && open.element().bound() < best * (1 - GAP); halvings++) {
            Part part = open.remove();
            double middle = Math.sqrt(part.from() * part.to());
            double value = bound.applyAsDouble(middle, middle);
            at = value < best ? middle : at;
            best = Math.min(best, value);
            open.add(new Part(part.from(), middle, bound.applyAsDouble(part.from(), middle)));
            open.add(new Part(middle, part.to(), bound.applyAsDouble(middle, part.to())));
        }
        return new Minimum(
                at,
                Double.isNaN(at) ? Double.POSITIVE_INFINITY : best,
                Math.min(best, open.element().bound()) * (1 - MARGIN));
    }
}
