package org.kilotakt.study.routine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kilotakt.audit.RoundAudit;
import org.kilotakt.cyclic.RoundCandidate;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Costing;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.model.result.Trace;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Lots;
import org.kilotakt.study.optimize.Referee;

/** Like {@link Referee}, for the rounds of a cycle or of lots. */
public final class RoundReferee {
    private final Plan plan;
    private final Objective objective;

    public RoundReferee(Plan plan, Objective objective) {
        this.plan = plan;
        this.objective = objective;
    }

    /**
     * For a round from elsewhere, which may break rules.
     *
     * @throws IllegalArgumentException if it is not one for this plan; the message says why
     */
    public RoundReview price(Round round) {
        return review(List.of(policy("given", round, RoundAudit.assess(plan, round))), List.of());
    }

    /** @throws IllegalStateException if audit and optimizer disagree */
    Repetition.Policy confirm(RoundCandidate candidate) {
        Costing costing = RoundAudit.assess(plan, candidate.round());
        if (!costing.violations().isEmpty()) {
            throw new IllegalStateException("the audit rejects the solver's round: "
                    + costing.violations().get(0).message());
        }
        MeasureSum goal = objective.toMinimize();
        double audited = goal.valueFor(costing.measures()) - goal.constant();
        if (!Tolerance.same(candidate.value(), audited)) {
            throw new IllegalStateException("the solver puts " + objective.name() + " at "
                    + Numbers.plain(candidate.value()) + ", but the audit at " + Numbers.plain(audited));
        }
        return policy(candidate.policy(), candidate.round(), costing);
    }

    /** Empty if it breaks a rule other than the plan's given length. */
    Optional<Repetition.Policy> ofAnyLength(String name, Round round) {
        return Optional.of(RoundAudit.assess(plan, round))
                .filter(costing -> costing.violations().stream()
                        .allMatch(violation -> violation.rule().equals("length")))
                .map(costing -> policy(name, round, costing));
    }

    /** Of the first of the policies. */
    RoundReview review(List<Repetition.Policy> policies, List<Trace> curves) {
        Round round = policies.get(0).round();
        Costing costing = RoundAudit.assess(plan, round);
        Map<String, String> units = new LinkedHashMap<>();
        if (plan.routine() instanceof Cycle cycle) {
            cycle.items().forEach(item -> units.put(item.name(), item.unit()));
        } else if (plan.routine() instanceof Lots lots) {
            units.put(lots.name(), lots.unit());
        }
        Account account = new Account(
                Objective.valuesOf(plan.objectives(), costing.measures()),
                costing.measures(),
                costing.bill(),
                Backdrop.of(plan));
        return new RoundReview(
                plan.title(),
                new Answer(
                        account,
                        new Repetition(round, units, costing.power(), costing.stocks(), policies, curves),
                        null),
                costing.violations());
    }

    private Repetition.Policy policy(String name, Round round, Costing costing) {
        return new Repetition.Policy(name, round, objective.value().valueFor(costing.measures()), costing.bill());
    }
}
