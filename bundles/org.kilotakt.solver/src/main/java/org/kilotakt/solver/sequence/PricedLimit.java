package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Span;

/** A limit on the mean use in each of some intervals, relaxed into prices. */
final class PricedLimit {
    /** Paid for each use in a slot, beyond the price. */
    final double[] surcharges;

    private final int[] intervalOf;
    private final double[] shares;
    private final double[] limits;
    private final double[] prices;
    private final double[] taken;
    private final double[] direction;
    private final double budget;
    private final double unit;

    /**
     * @param limit infinite for an interval without one
     * @param budget the most that the prices may add up to
     * @param unit so much of it weighs as much in a step as one machine
     */
    PricedLimit(List<Span> intervals, IntToDoubleFunction limit, double budget, double unit) {
        this.budget = budget;
        this.unit = unit;
        int slots = intervals.get(intervals.size() - 1).to();
        surcharges = new double[slots];
        intervalOf = new int[slots];
        shares = intervals.stream()
                .mapToDouble(interval -> 1.0 / interval.length())
                .toArray();
        limits = IntStream.range(0, shares.length).mapToDouble(limit).toArray();
        prices = new double[limits.length];
        taken = new double[limits.length];
        direction = new double[limits.length];
        for (int interval = 0; interval < limits.length; interval++) {
            Arrays.fill(
                    intervalOf,
                    intervals.get(interval).from(),
                    intervals.get(interval).to(),
                    interval);
        }
    }

    static PricedLimit bySlot(int slots, IntToDoubleFunction limit) {
        return new PricedLimit(
                IntStream.range(0, slots)
                        .mapToObj(slot -> new Span(slot, slot + 1))
                        .toList(),
                limit,
                Double.POSITIVE_INFINITY,
                1);
    }

    boolean isFree() {
        return budget == 0;
    }

    /** Begins a round, and returns what all of the capacity is worth. */
    double begin() {
        Arrays.fill(taken, 0);
        double worth = 0;
        for (int interval = 0; interval < limits.length; interval++) {
            worth += prices[interval] > 0 ? prices[interval] * limits[interval] : 0;
        }
        return worth;
    }

    double priceOf(int slot) {
        return surcharges[slot] + prices[intervalOf[slot]] * shares[intervalOf[slot]];
    }

    void take(int slot, double amount) {
        taken[intervalOf[slot]] += amount * shares[intervalOf[slot]];
    }

    /** Turns the direction towards the subgradient, and returns its squared length. */
    double turn(double deflection) {
        double length = 0;
        for (int interval = 0; interval < limits.length; interval++) {
            if (Double.isFinite(limits[interval])) {
                double next = deflection * direction[interval]
                        + (1 - deflection) * (taken[interval] - limits[interval]) / unit;
                direction[interval] = next;
                length += next > 0 || prices[interval] > 0 ? next * next : 0;
            }
        }
        return length;
    }

    void advance(double distance) {
        double sum = 0;
        for (int interval = 0; interval < limits.length; interval++) {
            prices[interval] = Math.max(0, prices[interval] + distance * direction[interval] / unit);
            sum += prices[interval];
        }
        for (int interval = 0; sum > budget && interval < limits.length; interval++) {
            prices[interval] *= budget / sum;
        }
    }
}
