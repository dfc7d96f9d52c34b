package org.kilotakt.solver;

import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Stage;

/**
 * What is known about a goal.
 *
 * @param value that of the best schedule; infinite if there is none
 * @param bound no schedule is below it; infinite if none exists
 */
public record IncumbentAndBound(Goal goal, @Nullable Candidate best, double value, double bound) {
    public boolean isInfeasible() {
        return bound == Double.POSITIVE_INFINITY;
    }

    public boolean isProven(double gap) {
        return best != null
                && value - bound <= Math.max(gap * Stage.changeable(value, goal.fixed()), goal.noiseAt(value));
    }
}
