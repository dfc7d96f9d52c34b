package org.kilotakt.model;

/** When two computed numbers count as the same. Solvers work to about one part in a million. */
public final class Tolerance {
    private static final double SHARE = 1e-6;

    private Tolerance() {}

    /** The slack that a number of this size is given. */
    public static double around(double size) {
        return SHARE * Math.max(10, Math.abs(size));
    }

    public static boolean exceeds(double value, double limit) {
        return value > limit + around(limit);
    }

    public static boolean same(double a, double b) {
        return !exceeds(a, b) && !exceeds(b, a);
    }
}
