package org.kilotakt.study.optimize;

import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Violation;
import org.kilotakt.solver.Candidate;

/** Nothing that the solver finds counts until the audit has replayed it and agrees. */
public final class Referee {
    private final Plan plan;
    private final Backdrop backdrop;
    private final FixedPart fixed;

    public Referee(Plan plan) {
        this.plan = plan;
        backdrop = Backdrop.of(plan);
        fixed = FixedPart.ofTheSite(plan);
    }

    /** @throws IllegalStateException if audit and solver disagree */
    public Solution confirm(Candidate candidate) {
        Assessment assessment = Audit.assess(plan, candidate.schedule());
        if (!assessment.isValid()) {
            Violation first = assessment.violations().get(0);
            throw new IllegalStateException(
                    "the audit rejects the solver's schedule: " + first.message() + " (" + first.location() + ")");
        }
        double turnover = assessment.bill().stream()
                .mapToDouble(item -> Math.abs(item.amount()))
                .sum();
        candidate.claimed().forEach((measure, claimed) -> {
            double audited = assessment.measure(measure);
            // Income and expense can cancel, and leave a sum that is small beside its rounding errors.
            if (!isNoise(
                    Math.abs(claimed - audited), measure, measure.kind() == Measure.Kind.MONEY ? turnover : audited)) {
                throw new IllegalStateException("the solver puts " + measure.key() + " at " + Numbers.plain(claimed)
                        + ", but the audit at " + Numbers.plain(audited));
            }
        });
        return solution(candidate.schedule(), assessment);
    }

    /** A base load must not hide a fault in the rest. It is priced only for a difference that rounding does not explain. */
    private boolean isNoise(double difference, Measure measure, double size) {
        return difference <= Tolerance.margin(size)
                || difference
                        <= Tolerance.around(size, Stage.changeable(size, Math.abs(fixed.in(MeasureSum.of(measure)))));
    }

    /** For a schedule from elsewhere, which may break rules. */
    public Solution price(Schedule schedule) {
        return solution(schedule, Audit.assess(plan, schedule));
    }

    private Solution solution(Schedule schedule, Assessment assessment) {
        return new Solution(
                schedule, assessment, Objective.valuesOf(plan.objectives(), assessment.measures()), backdrop);
    }
}
