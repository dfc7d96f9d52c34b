package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One optimization within a run, in the objective's own direction and unit.
 *
 * @param value that of the run's schedule
 * @param bound no schedule that keeps the earlier stages' values is better than this
 * @param proven whether value and bound meet within the gap that was asked for
 */
public record Stage(
        String objective,
        String unit,
        @Nullable Double value,
        @Nullable Double bound,
        boolean proven) implements Serializable {
    /** The distance between value and bound as a share of the value, if that has a meaning. */
    public OptionalDouble gap() {
        if (value == null || bound == null) {
            return OptionalDouble.empty();
        }
        if (Math.abs(value - bound) <= 1e-9) {
            return OptionalDouble.of(0);
        }
        return value == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.abs((value - bound) / value));
    }
}
