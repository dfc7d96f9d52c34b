package org.kilotakt.model;

/** When two computed numbers count as the same. Solvers work to about one part in a million. */
public final class Tolerance {
    private static final double SHARE = 1e-6;

    /** What sums of doubles, and the twelve digits of a result file, may lose. */
    private static final double ROUNDING = 1e-9;

    private Tolerance() {}

    /** The slack that a number of this size is given. */
    public static double around(double size) {
        return SHARE * Math.max(10, Math.abs(size));
    }

    /** The error that a number of this size may have although nothing was solved for. */
    public static double rounding(double size) {
        return ROUNDING * Math.abs(size);
    }

    /** The slack of a value of which only a part was solved for. The rest adds nothing but its rounding errors. */
    public static double around(double value, double changeable) {
        return Math.max(around(changeable), rounding(value));
    }

    /**
     * By how much a schedule may miss a level that the plan sets, in solver and audit alike. Such a level may hold loads of
     * any size that no schedule touches, so only its rounding errors count.
     */
    public static double margin(double level) {
        return around(0) + rounding(level);
    }

    /** Whether a limit, a fee's threshold or a requirement is passed. */
    public static boolean oversteps(double value, double level) {
        return value > level + margin(level);
    }

    public static boolean exceeds(double value, double limit) {
        return value > limit + around(limit);
    }

    public static boolean same(double a, double b) {
        return !exceeds(a, b) && !exceeds(b, a);
    }
}
