package org.kilotakt.study.optimize;

import java.util.List;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;

/**
 * One stage of a run.
 *
 * @param terms the solver minimizes the largest of these
 * @param shown the same without nudges that only break ties; never less than {@code terms}
 * @param scale turns the solver's values into those that are shown
 * @param share of the run's remaining time, unless it is the last stage
 */
public record StageGoal(
        String name, String unit, List<MeasureSum> terms, List<MeasureSum> shown, double scale, double share) {
    private static final double USUAL_SHARE = 0.75;

    public static StageGoal best(Objective objective) {
        return of(objective.name(), objective.unit(), List.of(objective.toMinimize()), objective.sign(), USUAL_SHARE);
    }

    public static StageGoal worst(Objective objective) {
        return of(
                objective.name(),
                objective.unit(),
                List.of(objective.toMinimize().times(-1)),
                -objective.sign(),
                USUAL_SHARE);
    }

    /** For values around 1, which are magnified because solvers work to absolute tolerances. */
    public static StageGoal scaled(String name, List<MeasureSum> terms, double share) {
        double magnified = 1e4;
        return of(name, "", terms.stream().map(term -> term.times(magnified)).toList(), 1 / magnified, share);
    }

    /** False for scaled values, which count from their best level and so have no fixed part left. */
    boolean isAbsolute() {
        return Math.abs(scale) == 1;
    }

    public StageGoal nudged(MeasureSum nudge) {
        return new StageGoal(name, unit, terms.stream().map(nudge::plus).toList(), shown, scale, share);
    }

    private static StageGoal of(String name, String unit, List<MeasureSum> terms, double scale, double share) {
        return new StageGoal(name, unit, terms, terms, scale, share);
    }
}
