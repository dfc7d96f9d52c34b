package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;

/**
 * Lower bounds for one term of a goal, with the machines' orders left out. Changeovers, entries and moved work count as
 * free.
 */
final class OrderFreeBound {
    final Problem problem;
    final Instance instance;
    final double[] weights;
    /** The same, without electricity, which {@link #slopes} prices. */
    private final double[] fuelWeights;

    private final double[] slopes;
    /** What the site costs with its machines off, with the makespan at its least. */
    final double constant;

    private OrderFreeBound(Problem problem, Problem.Sum term, int leastMakespan) {
        this.problem = problem;
        instance = problem.instance;
        weights = term.weights();
        fuelWeights = weights.clone();
        Arrays.fill(fuelWeights, FigureIndex.ENERGY, FigureIndex.FUEL, 0);
        SitePrices site = new SitePrices(problem, weights);
        slopes = site.slopes;
        double spare = IntStream.range(0, instance.jobs())
                .mapToDouble(job -> instance.mostSpare(instance.lastOf(job)))
                .max()
                .orElse(0);
        constant = term.constant()
                + site.constant
                + weights[FigureIndex.MAKESPAN] * (leastMakespan - spare) * instance.slotHours;
    }

    /** Empty if the term rewards something that is left out. */
    static Optional<OrderFreeBound> of(Problem problem, Problem.Sum term, int leastMakespan) {
        boolean sound = problem.slotBalance.drawn > 0
                && (problem.hasBounds
                        || problem.goalTerms.stream()
                                .flatMap(MeasureSum::withSources)
                                .allMatch(measure ->
                                        !(measure instanceof DerivedMeasure) && measure.kind() == Measure.Kind.TIME))
                && IntStream.range(
                                problem.rules.isLinear() ? FigureIndex.SETUP_COST : FigureIndex.POWER_COST,
                                FigureIndex.FIRST_VIOLATION)
                        .allMatch(figure -> term.weights()[figure] >= 0);
        return sound
                ? Optional.of(new OrderFreeBound(problem, term, leastMakespan)).filter(OrderFreeBound::mayIgnoreSurges)
                : Optional.empty();
    }

    private boolean mayIgnoreSurges() {
        List<Way.Surge> surges = Arrays.stream(instance.operations)
                .flatMap(operation -> Arrays.stream(operation.ways()))
                .flatMap(way -> Arrays.stream(way.extras().surges()))
                .toList();
        return surges.isEmpty()
                || surges.stream().allMatch(surge -> surge.usage().leastPower >= 0)
                        && Arrays.stream(slopes).allMatch(slope -> slope >= 0);
    }

    /** Infinite for a job that cannot be left out. */
    double valueWithout(int job) {
        return instance.ties.mayDrop[job]
                ? weights[FigureIndex.DROPPED] * instance.ties.priceOf(job)
                : Double.POSITIVE_INFINITY;
    }

    /** What a usage draws and costs in one slot is worth. */
    double valueOf(SlotUsage usage, int slot) {
        return slopes[slot] * usage.powerAt(slot)
                + usage.drawValue(slot, slot + 1, fuelWeights)
                + weights[FigureIndex.SETUP_COST] * usage.timeCost(slot, slot + 1);
    }

    /** For each slot, the least that the machine costs while it runs no operation. With several places, it is never above 0. */
    double[] restValues(Workstation machine) {
        double[] values = new double[instance.slots];
        StateRoutes.State[] states = machine.graph.states;
        boolean rests = machine.places == 1 && Arrays.stream(states).anyMatch(state -> !state.produces());
        Arrays.fill(values, rests ? Double.POSITIVE_INFINITY : 0);
        for (int state = 0; state < states.length; state++) {
            SlotUsage usage = states[state].usage();
            boolean scaled = machine.graph.changeoverStep(state) == 0;
            double share = scaled ? machine.setups.greatestShare() : 1;
            for (int slot = 0; slot < values.length && (!states[state].produces() || machine.places > 1); slot++) {
                double value = valueOf(usage, slot);
                values[slot] = Math.min(values[slot], scaled ? Math.min(0, share * value) : value);
            }
        }
        return values;
    }

    /** Each job as early as it can be, and each department's least energy in its cheapest slots. */
    double byLoad() {
        double bound = constant;
        for (int job = 0; job < instance.jobs(); job++) {
            bound += Math.min(
                    valueWithout(job),
                    instance.endValue(
                            job,
                            instance.earliestEnd(instance.lastOf(job)) - instance.mostSpare(instance.lastOf(job)),
                            weights));
        }
        if (IntStream.rangeClosed(FigureIndex.ENERGY, FigureIndex.SETUP_COST)
                .allMatch(figure -> weights[figure] == 0)) {
            return bound;
        }
        Map<Object, Double> rests = new HashMap<>();
        for (Workstation machine : instance.machines) {
            bound += rests.computeIfAbsent(
                    machine.restKind(),
                    kind -> Arrays.stream(restValues(machine))
                            .map(value -> Math.min(0, value))
                            .sum());
        }
        int[] cheapest = IntStream.range(0, instance.slots)
                .boxed()
                .sorted(Comparator.comparingDouble(slot -> slopes[slot]))
                .mapToInt(slot -> slot)
                .toArray();
        for (BitSet department : instance.departments()) {
            bound += byLoad(department, cheapest);
        }
        return bound;
    }

    private double byLoad(BitSet department, int[] cheapest) {
        Map<SlotCalendar, double[]> highest = new HashMap<>();
        Map<SlotUsage, Double> fuels = new HashMap<>();
        double least = 0;
        double most = 0;
        double bound = 0;
        for (Operation operation : instance.operations) {
            if (department.get(operation.ways()[0].machine().index)) {
                double leastEnergy = Double.POSITIVE_INFINITY;
                double mostEnergy = 0;
                double leastFuel = Double.POSITIVE_INFINITY;
                for (Way way : operation.ways()) {
                    double[] powers =
                            highest.computeIfAbsent(way.calendar(), any -> new double[instance.machines.length]);
                    powers[way.machine().index] = Math.max(
                            powers[way.machine().index],
                            way.usage().mostPower
                                    + Arrays.stream(way.extras().surges())
                                            .mapToDouble(surge -> surge.usage().mostPower)
                                            .max()
                                            .orElse(0));
                    leastEnergy = Math.min(leastEnergy, way.leastEnergy());
                    mostEnergy = Math.max(mostEnergy, way.usage().mostPower * way.slots());
                    double fuel = fuels.computeIfAbsent(way.usage(), this::leastFuelValue);
                    leastFuel = Math.min(leastFuel, fuel * (way.slots() - 1 + way.lastShare()));
                }
                boolean optional = instance.ties.mayDrop[operation.job()];
                least += optional ? 0 : leastEnergy;
                most += mostEnergy;
                bound += optional ? Math.min(0, leastFuel) : leastFuel;
            }
        }
        for (int index = 0; index < cheapest.length && (least > 0 || slopes[cheapest[index]] < 0); index++) {
            int slot = cheapest[index];
            double drawn = Math.min(slopes[slot] < 0 ? most : least, mostPower(department, highest, slot));
            bound += drawn * slopes[slot];
            least -= drawn;
            most -= drawn;
        }
        return bound;
    }

    private double leastFuelValue(SlotUsage usage) {
        boolean burns = Arrays.stream(usage.draws).anyMatch(draw -> draw.figure() == FigureIndex.FUEL);
        return burns
                ? IntStream.range(0, instance.slots)
                        .mapToDouble(slot -> usage.drawValue(slot, slot + 1, fuelWeights))
                        .min()
                        .orElse(0)
                : 0;
    }

    private double mostPower(BitSet department, Map<SlotCalendar, double[]> highest, int slot) {
        double total = 0;
        for (int machine = department.nextSetBit(0); machine >= 0; machine = department.nextSetBit(machine + 1)) {
            double most = 0;
            for (Map.Entry<SlotCalendar, double[]> open : highest.entrySet()) {
                most = open.getKey().isOpen(slot, slot + 1) ? Math.max(most, open.getValue()[machine]) : most;
            }
            total += most * instance.machines[machine].places;
        }
        return total;
    }
}
