package org.kilotakt.solver.sequence;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What an operation or a stay in a state draws, burns, costs and needs in each of its slots. */
final class SlotUsage {
    /** In kW: the power itself, or the factor on {@link #shape}. */
    final double power;

    final double @Nullable [] shape;
    final double leastPower;
    final double mostPower;
    final Draw[] draws;
    /** The running sum of the state's cost for its time. */
    private final double @Nullable [] timeCosts;

    final int[] resources;
    /** Of each resource; a share of a person is an amount below 1. */
    final double[] amounts;

    /**
     * Electricity or a fuel, priced by prefix sums.
     *
     * @param figure {@link FigureIndex#ENERGY} or {@link FigureIndex#FUEL}
     * @param sums for each slot, the energy, cost and emissions of all slots before it
     */
    record Draw(int figure, double[] sums, double factor) {}

    SlotUsage(
            double power,
            double @Nullable [] shape,
            Draw[] draws,
            double @Nullable [] timeCosts,
            int[] resources,
            double[] amounts) {
        this.power = power;
        this.shape = shape;
        leastPower = shape == null ? power : power * Arrays.stream(shape).min().orElse(0);
        mostPower = shape == null ? power : power * Arrays.stream(shape).max().orElse(0);
        this.draws = draws;
        this.timeCosts = timeCosts;
        this.resources = resources;
        this.amounts = amounts;
    }

    boolean isNothing() {
        return draws.length == 0 && timeCosts == null && resources.length == 0;
    }

    double powerAt(int slot) {
        return shape == null ? power : power * shape[slot];
    }

    /** @param share of its power and fuel; negative to take them back */
    void addDraws(int from, int to, double share, double[] figures) {
        for (Draw draw : draws) {
            double[] sums = draw.sums;
            double factor = share * draw.factor;
            figures[draw.figure] += factor * (sums[3 * to] - sums[3 * from]);
            figures[draw.figure + 1] += factor * (sums[3 * to + 1] - sums[3 * from + 1]);
            figures[draw.figure + 2] += factor * (sums[3 * to + 2] - sums[3 * from + 2]);
        }
    }

    double timeCost(int from, int to) {
        return timeCosts == null ? 0 : timeCosts[to] - timeCosts[from];
    }

    /** The weighted sum of what it draws in these slots. */
    double drawValue(int from, int to, double[] weights) {
        double value = 0;
        for (Draw draw : draws) {
            double[] sums = draw.sums;
            value += draw.factor
                    * (weights[draw.figure] * (sums[3 * to] - sums[3 * from])
                            + weights[draw.figure + 1] * (sums[3 * to + 1] - sums[3 * from + 1])
                            + weights[draw.figure + 2] * (sums[3 * to + 2] - sums[3 * from + 2]));
        }
        return value;
    }
}
