package org.kilotakt.solver;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Revision;
import org.kilotakt.model.StockLeeway;
import org.kilotakt.solver.engine.DualBound;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;

/**
 * A relaxation for plans whose timetable is too large: each machine may be in any state and make any of its products in each
 * slot, for nothing. Of the changeovers, only the fewest that the demands call for are paid.
 */
public final class FreeMachines {
    /** The measures that the relaxation understates. */
    private static final List<Measure> UNDERSTATED =
            List.of(Measure.SETUP_COST, Measure.CHANGEOVER_TIME, Measure.LABOUR_COST);

    /** More would take over a gigabyte. */
    private static final double MOST_VARIABLES = 1_000_000;

    private final Plan original;
    private final Plan relaxed;

    public FreeMachines(Plan plan) {
        original = plan;
        Revision revision = new Revision(plan);
        revision.machines().replaceAll(machine -> isFreed(machine) ? freed(machine) : machine);
        revision.requirements().removeIf(requirement -> !bounds(requirement.excess()));
        relaxed = revision.plan();
    }

    /** Whether its least value of the sum is a bound on that of the plan. */
    private static boolean bounds(MeasureSum sum) {
        return UNDERSTATED.stream()
                .allMatch(measure -> sum.factorOf(measure) >= 0
                        && sum.factors().entrySet().stream()
                                .noneMatch(term -> term.getKey() instanceof DerivedMeasure
                                        && Measure.restsOn(term.getKey(), measure)));
    }

    /** What can be added to that bound. Each product that must be made needs a changeover to it, unless a machine opens with it. */
    private double leastChangeovers(MeasureSum sum) {
        Map<String, Double> cheapest = new HashMap<>();
        int freeOpenings = 0;
        for (Machine machine : original.machines()) {
            Changeover changeover = machine.changeover();
            if (changeover == null || !isFreed(machine)) {
                machine.products().forEach(product -> cheapest.put(product, 0.0));
                continue;
            }
            freeOpenings += changeover.opening() == null ? 1 : 0;
            Optional.ofNullable(changeover.opening()).ifPresent(product -> cheapest.put(product, 0.0));
            double entries = changeover.states().stream()
                    .mapToDouble(
                            state -> machine.state(state).expense().perEntry().min())
                    .sum();
            changeover
                    .pairs()
                    .forEach(pair ->
                            cheapest.merge(pair.to(), pair.cost() + (pair.isDirect() ? 0 : entries), Math::min));
        }
        return sum.factorOf(Measure.SETUP_COST)
                * original.products().stream()
                        .filter(this::mustBeMade)
                        .map(product -> cheapest.getOrDefault(product.name(), 0.0))
                        .sorted(Comparator.reverseOrder())
                        .skip(freeOpenings)
                        .mapToDouble(cost -> cost)
                        .sum();
    }

    private boolean mustBeMade(Product product) {
        return !product.hasTarget()
                && !original.byProducts().contains(product.name())
                && product.demanded() - product.storage().opening() - product.received()
                        > new StockLeeway(original, product).below(original.slots());
    }

    /** What ends inside a slot costs by what follows it, and a job or a frozen past names states and set-ups. */
    private boolean isFreed(Machine machine) {
        return !machine.endsEarly() && original.jobs().isEmpty() && original.anchor() == null;
    }

    private Machine freed(Machine machine) {
        return machine.with(Machine::changeover, null)
                .with(Machine::initial, new Machine.Initial(machine.initial().state(), 0, null))
                .withStates(state -> state.with(Machine.State::stay, Machine.Stay.ANY)
                        .with(Machine.State::quotas, List.of())
                        .with(Machine.State::services, List.of())
                        .with(
                                Machine.State::expense,
                                new Machine.Expense(
                                        Profile.constant(original.slots(), 0),
                                        state.expense().perHour(),
                                        state.expense().crew()))
                        .with(
                                Machine.State::successors,
                                machine.states().stream()
                                        .map(Machine.State::name)
                                        .filter(name -> !name.equals(state.name()))
                                        .toList()));
    }

    /** Minus infinity where it has nothing to say. */
    public double bound(MeasureSum sum, Stopwatch clock, double seconds) {
        if (!bounds(sum) || Timetable.variablesOf(relaxed) > MOST_VARIABLES) {
            return Double.NEGATIVE_INFINITY;
        }
        Timetable timetable = new Timetable(relaxed);
        Program program = timetable.program();
        Matrix matrix = program.lean(program.minimize(timetable.total(sum), List.of()));
        return DualBound.of(new EngineTask(matrix, null, new BitSet(), clock, seconds, 0, 0), relaxed.slots())
                + leastChangeovers(sum);
    }
}
