package org.kilotakt.study.baseline;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.FeatureConsumer;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Sizing;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Span;
import org.kilotakt.model.Study;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.optimize.TimeBudget;

/** Finds what attention to energy gained: what the same plan costs if it is planned as well, but at levelled prices. */
public final class Baselines {
    private static final String AGAINST = "the same plan, blind to how prices and carbon vary and to peak charges";

    /** A baseline is good at once, and its proof is not worth a wait. */
    private static final Duration ENOUGH = Duration.ofMillis(700);

    /** For a baseline that can start from that of another run. */
    private static final Duration ENOUGH_AGAIN = Duration.ofMillis(150);

    /** Where the short search gave nothing, so that no saving could be stated. */
    private static final Duration AT_LENGTH = Duration.ofSeconds(10);

    /** Of the time, for the windows of a rolling horizon. */
    private static final double ROLLING_SHARE = 0.9;

    private final StudyRequest request;
    private final BaselineObjectives aims;

    /** Without the deviation from demands, since a baseline's output is fixed, and without risk. */
    private final BaselineObjectives blindAims;

    private final List<Found> found = new ArrayList<>();

    /** The best of each blind plan, without the limits of any point. */
    private final Map<Plan, BlindPlanner.Draft> unlimited = new HashMap<>();

    /** @param own the run's schedule, from which the search for {@code baseline} began */
    private record Found(Plan blind, BlindPlanner.Draft own, BlindPlanner.Draft baseline) {}

    public Baselines(StudyRequest request) {
        this.request = request;
        aims = BaselineObjectives.of(request.study());
        blindAims = aims.without(Set.of(Measure.DEMAND_DEVIATION)).withoutRisk();
    }

    /** Whether objectives or requirements see anything that levelling changes. If not, each schedule is its own baseline. */
    private boolean needSearch() {
        Plan plan = request.plan();
        return Stream.concat(
                        aims.measures().stream(),
                        plan.requirements().stream()
                                .flatMap(each -> each.excess().withSources()))
                .anyMatch(BlindPrices.varying(plan)::contains);
    }

    /** The remarks with the solution's baseline, or with the reason why it has none. */
    public Remarks addTo(Remarks remarks, Solution solution, boolean optimal, TimeBudget budget)
            throws InterruptedException {
        Optional<String> refusal = FeatureConsumer.BASELINES.refusalOf(request.plan());
        if (refusal.isPresent()) {
            return remarks.withoutBaseline(refusal.get());
        } else if (!BlindPrices.matter(request.plan())) {
            return remarks.withoutBaseline("no energy in the plan has a price or emits");
        } else if (!needSearch()) {
            return remarks.with(itself(
                    solution,
                    true,
                    "No price or carbon factor that the study looks at varies, so timing gains nothing."));
        } else if (budget.isSpent()) {
            return remarks.withoutBaseline(Remarks.NO_TIME_FOR_BASELINE);
        }
        Plan whole = whole(solution.schedule());
        Plan blind = blind(whole, solution);
        Schedule own = solution.schedule()
                .with(
                        Schedule::decisions,
                        solution.schedule().decisions().stream()
                                .filter(each -> each.kind() != Decision.Kind.RESERVE)
                                .toList());
        Assessment levelled = Audit.assess(blind, own);
        if (!levelled.isValid()) {
            return remarks.withoutBaseline("the schedule's output cannot be held fixed: "
                    + levelled.violations().get(0).message());
        }
        BlindPlanner.Draft draft = search(blind, new BlindPlanner.Draft(own, levelled.measures(), false), budget);
        if (!draft.proven() && draft.schedule().equals(own)) {
            return remarks.withoutBaseline(
                    budget.isSpent()
                            ? Remarks.NO_TIME_FOR_BASELINE
                            : "a short search found no other schedule for it; a variant or the list of what ran can be named as the baseline");
        }
        Assessment priced = Audit.assess(whole, draft.schedule());
        if (priced.isValid()
                && aims.isNoWorse(priced.measures(), solution.assessment().measures())) {
            return remarks.with(itself(
                    solution, draft.proven(), "A blind schedule does at least as well, so this one gained nothing."));
        }
        List<String> notes = new ArrayList<>();
        if (!draft.proven()) {
            notes.add("It is the best found in the time. A longer search might change the saving.");
        }
        if (!optimal && !blindAims.isNoWorse(levelled.measures(), draft.measures())) {
            notes.add("This schedule is not proven optimal. What the baseline's search improved lessens the saving.");
        }
        return remarks.with(new Baseline(
                priced.measures(), priced.bill(), draft.proven(), against(), aims.measures(), List.copyOf(notes)));
    }

    private Baseline itself(Solution solution, boolean proven, String note) {
        Assessment own = solution.assessment();
        return new Baseline(own.measures(), own.bill(), proven, against(), aims.measures(), List.of(note));
    }

    private String against() {
        return AGAINST + (request.plan().reserves().isEmpty() ? "" : ", and without reserves");
    }

    /** A re-plan's past was planned with an eye on prices too. It stays only if the plan as it reads now would not allow it. */
    private Plan whole(Schedule schedule) {
        Plan plan = Sizing.asIn(request.plan(), schedule);
        Plan free = plan.with(Plan::anchor, null);
        return plan.anchor() == null || Audit.violations(free, schedule).isEmpty() ? free : plan;
    }

    /** A budget of money or carbon that the schedule keeps only by its timing is widened until it keeps it blind. */
    private static Plan blind(Plan whole, Solution solution) {
        Revision revision = new Revision(BlindPrices.levelled(ClosingConditions.fixedAt(whole, solution)));
        revision.requirements()
                .removeIf(each -> each.excess().withSources().anyMatch(Measure.DEMAND_DEVIATION::equals));
        if (!revision.requirements().isEmpty()) {
            ToDoubleBiFunction<MeasureSum, Span> excess = Audit.byPeriod(revision.plan(), solution.schedule());
            revision.requirements().replaceAll(each -> widened(each, excess, whole.slots()));
        }
        return revision.plan();
    }

    private static Requirement widened(
            Requirement requirement, ToDoubleBiFunction<MeasureSum, Span> excess, int slots) {
        double missed = (requirement.periods().isEmpty() ? List.of(new Span(0, slots)) : requirement.periods())
                .stream()
                        .mapToDouble(period -> excess.applyAsDouble(requirement.excess(), period))
                        .max()
                        .orElseThrow();
        return missed <= 0
                ? requirement
                : new Requirement(
                        requirement.excess().plus(MeasureSum.of(-missed - 0.01 * Tolerance.around(missed))),
                        requirement.periods(),
                        requirement.location());
    }

    private BlindPlanner.Draft search(Plan blind, BlindPlanner.Draft own, TimeBudget budget)
            throws InterruptedException {
        List<Found> alike =
                found.stream().filter(each -> each.blind().equals(blind)).toList();
        for (Found earlier : alike) {
            if (serves(earlier, own)) {
                return earlier.baseline();
            }
        }
        if (request.study() instanceof Study.Pareto) {
            // At levelled prices, one schedule is often best in all objectives, and so serves the whole front.
            if (!unlimited.containsKey(blind)) {
                unlimited.put(
                        blind,
                        planner(blind, new BaselineObjectives(blindAims.objectives(), true))
                                .plan(own, List.of(), budget.atMost(ENOUGH)));
            }
            BlindPlanner.Draft best = requireNonNull(unlimited.get(blind));
            if (best.proven() && blindAims.isNoWorse(best.measures(), own.measures())) {
                return best;
            }
        }
        BlindPlanner planner = planner(blind, blindAims);
        Rolling rolling = request.rolling();
        List<Schedule> starts = rolling != null
                ? planner.rolled(rolling, budget.part(ROLLING_SHARE))
                : alike.stream().map(each -> each.baseline().schedule()).toList();
        BlindPlanner.Draft draft = planner.plan(own, starts, budget.atMost(alike.isEmpty() ? ENOUGH : ENOUGH_AGAIN));
        if (alike.isEmpty() && !draft.proven() && draft.schedule().equals(own.schedule()) && !budget.isSpent()) {
            draft = planner.plan(own, starts, budget.atMost(AT_LENGTH));
        }
        found.add(new Found(blind, own, draft));
        return draft;
    }

    private BlindPlanner planner(Plan blind, BaselineObjectives its) {
        SolveSettings given = request.settings();
        return new BlindPlanner(
                blind,
                BlindPrices.scale(request.plan()),
                its,
                given.with(SolveSettings::gap, 0).with(SolveSettings::methods, EnumSet.allOf(Method.class)));
    }

    /** Runs that differ only in the first objective, which the search minimizes, share a baseline. */
    private boolean serves(Found earlier, BlindPlanner.Draft own) {
        return blindAims.isNoWorse(earlier.baseline().measures(), own.measures())
                && !earlier.baseline().schedule().equals(earlier.own().schedule())
                && blindAims.objectives().stream()
                        .skip(1)
                        .allMatch(each -> Tolerance.same(
                                each.value().valueFor(earlier.own().measures()),
                                each.value().valueFor(own.measures())));
    }
}
