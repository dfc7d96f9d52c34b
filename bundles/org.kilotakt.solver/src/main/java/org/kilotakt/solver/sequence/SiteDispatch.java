package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.EngineListener;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;

/** Solves what generators, batteries and renewables do for a given load of the machines: a timetable of the site alone. */
final class SiteDispatch {
    private static final String MACHINES = "(machines)";
    private static final double GAP = 1e-5;
    /** Once it has a dispatch, it gets no more than this share of the time that is left. */
    private static final double PATIENCE = 0.1;

    private static final double LEAST_SECONDS = 0.2;

    private final Problem problem;
    private final Plan plan;
    private final double[] power;
    private final Map<Gauge, Profile> bursts;
    /** What the machines add to each measure, besides their electricity. */
    private final Map<Measure, Double> own;

    record Solved(Schedule schedule, Map<Measure, Double> measures) {}

    SiteDispatch(Problem problem, double[] figures, SiteLoad load) {
        this.problem = problem;
        power = load.power;
        bursts = load.bursts();
        plan = problem.instance.plan;
        double[] apart = figures.clone();
        IntStream.of(
                        FigureIndex.ENERGY,
                        FigureIndex.POWER_COST,
                        FigureIndex.POWER_EMISSIONS,
                        FigureIndex.PEAK_COST,
                        FigureIndex.PEAK)
                .forEach(figure -> apart[figure] = 0);
        own = FigureIndex.measuresOf(apart);
        for (Measure measure : plan.derivedMeasures()) {
            if (measure instanceof DerivedMeasure.Tail tail && own.keySet().containsAll(tail.sources())) {
                own.put(tail, tail.sum().valueFor(own) - tail.sum().constant());
            }
        }
    }

    /** Whether the site has terms that the search does not know, and that can only add to its figures. */
    static boolean isNeededForPrices(Plan plan) {
        return Stream.of(Feature.TIERED_CHARGES, Feature.CHARGES_ON_BLOCKS, Feature.EXPORT_LIMITS)
                .anyMatch(feature -> feature.isIn(plan));
    }

    /** Whether the site has no terms that the search does not know and that could lower its figures. */
    static boolean keepsBounds(Plan plan) {
        return plan.derivedMeasures().stream().noneMatch(DerivedMeasure.Tail.class::isInstance)
                && Stream.of(
                                Feature.BLOCKS_SOLD_BACK,
                                Feature.DISCOUNTS,
                                Feature.GENERATORS_METERED_SEPARATELY,
                                Feature.RESERVES,
                                Feature.CHOSEN_SIZES,
                                Feature.UNCERTAIN_MARKETS,
                                Feature.ADAPTING_ASSETS)
                        .noneMatch(feature -> feature.isIn(plan));
    }

    /** Whether the assets keep their own rules and their past if nothing steers them. */
    static boolean mayRest(Plan plan) {
        Anchor anchor = plan.anchor();
        return plan.assets(Asset.Battery.class).stream()
                        .map(Asset.Battery::charge)
                        .allMatch(charge -> charge.opening() >= Math.max(charge.floor(), charge.closing())
                                && charge.opening() <= charge.capacity())
                && (anchor == null || hasRested(plan, anchor));
    }

    private static boolean hasRested(Plan plan, Anchor anchor) {
        Span past = new Span(0, anchor.frozen());
        return plan.steeredAssets().stream()
                        .allMatch(asset -> IntStream.range(0, anchor.heldSlotsOf(asset))
                                .allMatch(slot -> anchor.outputOf(asset, slot) == 0))
                && anchor.earlier().renewables().values().stream()
                        .allMatch(use -> past.slots().noneMatch(use.soldSeparately()::get)
                                && use.curtailed().stream().allMatch(curtailed -> curtailed.sum(past) == 0));
    }

    static Schedule atRest(Plan plan, Map<String, MachineSchedule> machines) {
        Map<String, Profile> dispatch = new LinkedHashMap<>();
        plan.steeredAssets().forEach(asset -> dispatch.put(asset, Profile.constant(plan.slots(), 0)));
        return new Schedule(machines, dispatch, Map.of());
    }

    /** With each of the assets' decisions at its least, if that keeps the rules. It takes no solver, so a first schedule comes sooner. */
    Optional<Solved> unsteered(Map<String, MachineSchedule> machines) {
        Timetable site = new Timetable(sitePlan(), new Program(), bursts);
        Matrix matrix = matrixOf(site);
        double[] least = matrix.variables().stream()
                .mapToDouble(variable ->
                        variable.spot() != null && variable.spot().owner().equals(MACHINES)
                                ? variable.high()
                                : variable.low())
                .toArray();
        return Optional.of(matrix.settle(least)).filter(matrix::accepts).map(values -> read(site, values, machines));
    }

    Optional<Solved> solve(Map<String, MachineSchedule> machines, SearchHost host) {
        Timetable site = new Timetable(sitePlan(), new Program(), bursts);
        Matrix matrix = matrixOf(site);
        Stopwatch clock = host.clock();
        double enough = clock.seconds() + Math.max(LEAST_SECONDS, PATIENCE * host.secondsLeft());
        List<double[]> found = new ArrayList<>();
        Highs.run(
                new EngineTask(
                        matrix,
                        null,
                        new BitSet(),
                        clock,
                        Math.max(LEAST_SECONDS, host.secondsLeft()),
                        GAP * host.changeableShare(),
                        0),
                EngineListener.ofSolutions(
                        raw -> Optional.of(matrix.settle(raw))
                                .filter(matrix::accepts)
                                .ifPresent(found::add),
                        () -> host.shouldStop() || !found.isEmpty() && clock.seconds() > enough));
        return found.stream()
                .min(Comparator.comparingDouble(matrix.objective()::valueIn))
                .map(values -> read(site, values, machines));
    }

    private Matrix matrixOf(Timetable site) {
        return site.minimize(
                problem.goalTerms.stream().map(this::shifted).toList(),
                problem.goalLimits.stream().map(this::shifted).toList(),
                plan.tariff().location());
    }

    private Solved read(Timetable site, double[] values, Map<String, MachineSchedule> machines) {
        Map<Measure, Double> measures = Measure.inOrder(own);
        measures.replaceAll((measure, value) ->
                value + site.measures().getOrDefault(measure, Linear.ZERO).valueIn(values));
        return new Solved(site.schedule(values).with(Schedule::machines, machines), measures);
    }

    private MeasureSum shifted(MeasureSum sum) {
        return new MeasureSum(sum.factors(), sum.valueFor(own));
    }

    /** All machines become one, which has one state and draws what they do. */
    private Plan sitePlan() {
        Location location = plan.tariff().location();
        Machine.State drawing = Machine.State.drawing(
                MACHINES,
                Profile.from(plan.slots(), slot -> power[slot] < FigureIndex.NOISE ? 0 : power[slot]),
                location);
        Revision revision = new Revision(plan.with(Plan::sameOrders, List.of()));
        Stream.of(revision.jobs(), revision.products(), revision.machines(), revision.resources())
                .forEach(List::clear);
        revision.machines()
                .add(new Machine(
                        MACHINES,
                        List.of(drawing),
                        new Machine.Initial(MACHINES, 0, null),
                        null,
                        null,
                        Map.of(),
                        List.of(),
                        1,
                        Machine.Slots.WHOLE,
                        null,
                        false,
                        location));
        revision.requirements()
                .replaceAll(each -> each.periods().isEmpty()
                        ? new Requirement(shifted(each.excess()), List.of(), each.location())
                        : each);
        Anchor anchor = plan.anchor();
        if (anchor != null) {
            MachineSchedule resting = MachineSchedule.ofSegments(
                    null, List.of(new MachineSchedule.Segment(0, plan.slots(), Activity.in(MACHINES))));
            Schedule earlier = anchor.earlier().with(Schedule::machines, Map.of(MACHINES, resting));
            revision.change(site -> site.with(Plan::anchor, anchor.with(Anchor::earlier, earlier)));
        }
        return revision.plan();
    }
}
