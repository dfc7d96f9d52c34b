package org.kilotakt.model.result;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Tolerance;

/**
 * One optimization within a run, in the objective's own direction and unit.
 *
 * @param value that of the run's schedule
 * @param bound no schedule that keeps the earlier stages' values is better than this
 * @param proven whether value and bound meet within the gap that was asked for
 * @param fixed the part of the value that no schedule can change, such as the cost of a base load
 */
public record Stage(
        String objective,
        String unit,
        @Nullable Double value,
        @Nullable Double bound,
        boolean proven,
        double fixed) implements Copyable<Stage> {
    /** Without a fixed part. */
    public Stage(String objective, String unit, @Nullable Double value, @Nullable Double bound, boolean proven) {
        this(objective, unit, value, bound, proven, 0);
    }

    /** What a gap is a share of: the part of the value that a schedule can change, but no more than the value itself. */
    public static double changeable(double value, double fixed) {
        return Math.min(Math.abs(value), Math.abs(value - fixed));
    }

    /** The distance between value and bound as a share of what a schedule can change, if that has a meaning. */
    public OptionalDouble gap() {
        if (value == null || bound == null) {
            return OptionalDouble.empty();
        }
        double distance = Math.abs(value - bound);
        if (distance <= 1e-9 + Tolerance.rounding(fixed)) {
            return OptionalDouble.of(0);
        }
        double size = changeable(value, fixed);
        return size == 0 ? OptionalDouble.empty() : OptionalDouble.of(distance / size);
    }
}
