package org.kilotakt.solver.engine;

import java.util.SplittableRandom;

/** Random choices, from a seed. */
public final class RandomSource {
    private final SplittableRandom random;

    public RandomSource(long seed) {
        random = new SplittableRandom(seed);
    }

    public int below(int bound) {
        return (int) ((random.nextLong() >>> Integer.SIZE) * bound >>> Integer.SIZE);
    }

    /** From 0 up to 1. */
    public double share() {
        return random.nextDouble();
    }

    public boolean chance(double probability) {
        return share() < probability;
    }

    /** 1 or −1. */
    public int side() {
        return chance(0.5) ? 1 : -1;
    }

    /** With each order of magnitude as likely as any other. */
    public double between(double low, double high) {
        return low * Math.pow(high / low, share());
    }

    /** 1 half of the time, 2 a quarter, and so on. */
    public int few() {
        return 1 + Long.numberOfTrailingZeros(random.nextLong());
    }

    /** From 1 to {@code most}, small numbers far more often. */
    public int spread(int most) {
        return 1 + below(Math.min(most, 2 << below(Integer.SIZE - Integer.numberOfLeadingZeros(most))));
    }

    public int among(int[] options) {
        return options[below(options.length)];
    }

    public <T> T among(T[] options) {
        return options[below(options.length)];
    }
}
