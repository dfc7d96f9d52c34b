package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.kilotakt.model.Profile;

/** A line through points, for a chart. */
public record Trace(String name, String unit, Profile x, Profile y) implements Serializable {
    public Trace {
        if (x.slots() != y.slots()) {
            throw new IllegalArgumentException("a curve has more numbers on one axis than on the other");
        }
    }

    /** Collects the points in their order. */
    public static final class Points {
        private final List<Double> x = new ArrayList<>();
        private final List<Double> y = new ArrayList<>();

        public void add(double across, double up) {
            x.add(across);
            y.add(up);
        }

        public Trace named(String name, String unit) {
            return new Trace(name, unit, Profile.from(x.size(), x::get), Profile.from(y.size(), y::get));
        }
    }
}
