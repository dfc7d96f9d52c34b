package org.kilotakt.study.baseline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.TimeBudget;
import org.kilotakt.study.rolling.RollingStudy;

/**
 * Plans for a study's objectives at levelled prices, and then takes the earliest among equals. No step makes the schedule
 * that it starts from worse at those prices, so whatever its answer costs more at the true ones comes from how they vary.
 */
final class BlindPlanner {
    /** Of the time, for the objectives. The rest moves the work forward. */
    private static final double OBJECTIVES_SHARE = 0.4;

    /**
     * By what share of their level prices rise over the horizon. A steep rise moves work fastest, but may outweigh a true
     * difference between sources of energy. The next is then tried.
     */
    private static final List<Double> RISES = List.of(1.0, 1e-2, 1e-4);

    private static final Objective EARLINESS = minimizing("earliness", MeasureSum.of(Measure.ENERGY_COST));

    private final Plan blind;
    private final double priceScale;
    private final BaselineObjectives aims;
    private final SolveSettings settings;
    private final ProgressPublisher unseen = ProgressPublisher.silent();

    /** The costs of set-ups and crews that no objective weighs. Chance would else put them into the saving. */
    private final Objective unweighed;

    /**
     * @param measures at levelled prices
     * @param proven whether more time would change nothing
     */
    record Draft(Schedule schedule, Map<Measure, Double> measures, boolean proven) {}

    /** @param priceScale the size of the true prices, whose mean may be nothing */
    BlindPlanner(Plan blind, double priceScale, BaselineObjectives aims, SolveSettings settings) {
        this.blind = blind;
        this.priceScale = priceScale;
        this.aims = aims;
        this.settings = settings;
        unweighed = minimizing(
                "other costs",
                Stream.of(Measure.SETUP_COST, Measure.LABOUR_COST)
                        .filter(measure -> !aims.weigh(measure))
                        .map(MeasureSum::of)
                        .reduce(MeasureSum.of(0), MeasureSum::plus));
    }

    /** A schedule to start from where the horizon is too long to search as a whole; none if a window has none. */
    List<Schedule> rolled(Rolling rolling, TimeBudget budget) throws InterruptedException {
        List<Objective> objectives = new ArrayList<>(aims.objectives());
        if (!aims.weigh(Measure.ENERGY_COST)) {
            objectives.add(EARLINESS);
        }
        Run run = new RollingStudy(rising(RISES.get(1)), objectives, rolling, settings, unseen).run("", budget);
        return Stream.ofNullable(run.solution()).map(Solution::schedule).toList();
    }

    /** @param others further schedules to start from, where they are as good */
    Draft plan(Draft own, List<Schedule> others, TimeBudget budget) throws InterruptedException {
        TimeBudget first = budget.part(OBJECTIVES_SHARE);
        List<Objective> all = Joined.append(aims.objectives(), unweighed);
        Optimizer optimizer = new Optimizer(blind, all, settings, unseen);
        others.forEach(optimizer::startFrom);
        optimizer.startFrom(own.schedule());
        List<MeasureSum> limits = aims.ranked() ? List.of() : aims.heldAt(own.measures());
        Draft best = improve(optimizer, aims.objectives(), limits, own, first);
        double allowed = unweighed.value().valueFor(own.measures());
        if (Tolerance.exceeds(unweighed.value().valueFor(best.measures()), allowed)) {
            Draft thrifty =
                    improve(optimizer, List.of(unweighed), aims.heldAt(best.measures()), best, budget.part(0.5));
            best = new Draft(thrifty.schedule(), thrifty.measures(), best.proven() && thrifty.proven());
        }
        return earliest(best, Math.max(allowed, unweighed.value().valueFor(best.measures())), budget);
    }

    private Draft improve(
            Optimizer optimizer, List<Objective> objectives, List<MeasureSum> limits, Draft start, TimeBudget budget)
            throws InterruptedException {
        if (objectives.isEmpty()) {
            return new Draft(start.schedule(), start.measures(), true);
        }
        Run run = optimizer.run(
                new Optimizer.Task("", Optimizer.lexicographic(objectives, 0), limits, 0), budget.slice(1), any -> {});
        Solution found = run.solution();
        return found == null
                ? start
                : new Draft(found.schedule(), found.assessment().measures(), run.status() == Status.OPTIMAL);
    }

    /** The energy cost now measures delay. So the energy and all else are held, and the audit tells whether that was enough. */
    private Draft earliest(Draft best, double unweighedCosts, TimeBudget budget) throws InterruptedException {
        List<Objective> held = new ArrayList<>(aims.objectives());
        held.add(minimizing("energy", MeasureSum.of(Measure.ENERGY)));
        BaselineObjectives rest = new BaselineObjectives(held, false).without(Set.of(Measure.ENERGY_COST));
        List<MeasureSum> limits = new ArrayList<>(rest.heldAt(best.measures()));
        if (!unweighed.value().factors().isEmpty()) {
            limits.add(Optimizer.atMost(unweighed.value(), unweighedCosts));
        }
        List<Objective> all = Joined.lists(rest.objectives(), List.of(unweighed, EARLINESS));
        boolean oneSource = blind.onlyDrawsPower() && blind.fuels().isEmpty();
        for (int index = oneSource ? 0 : 1; index < RISES.size() && !budget.isSpent(); index++) {
            Optimizer optimizer = new Optimizer(rising(RISES.get(index)), all, settings, unseen);
            optimizer.startFrom(best.schedule());
            Draft early = improve(optimizer, List.of(EARLINESS), limits, best, budget);
            Assessment levelled = Audit.assess(blind, early.schedule());
            if (levelled.isValid()
                    && new BaselineObjectives(aims.objectives(), false)
                            .isNoWorse(levelled.measures(), best.measures())) {
                return new Draft(
                        early.schedule(), levelled.measures(), early != best && best.proven() && early.proven());
            }
        }
        return new Draft(best.schedule(), best.measures(), best.proven() && !budget.isSpent());
    }

    /** Without the requirements that would see the rise. */
    private Plan rising(double share) {
        Revision revision = new Revision(BlindPrices.rising(blind, share * priceScale));
        revision.requirements()
                .removeIf(requirement -> requirement.excess().factors().keySet().stream()
                        .anyMatch(measure -> Measure.restsOn(measure, Measure.ENERGY_COST)));
        return revision.plan();
    }

    private static Objective minimizing(String name, MeasureSum sum) {
        return new Objective(name, false, sum, "", null, Location.startOf(""));
    }
}
