package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Tolerance;

/**
 * Schedules of which none is at least as good as another in every objective.
 *
 * @param variant which side of a comparison it is, or what it was planned with in settling
 * @param points in the order of the first objective, from its best
 * @param complete whether it is proven that the front has no other points
 * @param finished whether all points that were asked for were found and proven
 */
public record Front(@Nullable String variant, List<Axis> axes, List<Point> points, boolean complete, boolean finished)
        implements Copyable<Front> {
    public record Axis(String name, String unit, boolean maximize) implements Serializable {
        /** So that less is better. */
        public double signed(double value) {
            return maximize ? -value : value;
        }

        public boolean isAsGood(double value, double other) {
            return signed(value) <= signed(other) + Tolerance.rounding(other);
        }
    }

    /** @param values one for each axis */
    public record Point(String run, List<Double> values) implements Serializable {}
}
