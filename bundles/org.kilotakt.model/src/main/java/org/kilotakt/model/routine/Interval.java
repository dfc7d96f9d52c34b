package org.kilotakt.model.routine;

import java.io.Serializable;

/** The numbers from {@code low} to {@code high}, both included. */
public record Interval(double low, double high) implements Serializable {
    public static Interval of(double only) {
        return new Interval(only, only);
    }

    public boolean isWide() {
        return high > low;
    }

    /** @param share 0 for the low end and 1 for the high one */
    public double at(double share) {
        return low + share * (high - low);
    }

    public boolean admits(double value) {
        return value >= low * (1 - 1e-7) && value <= high * (1 + 1e-7);
    }
}
