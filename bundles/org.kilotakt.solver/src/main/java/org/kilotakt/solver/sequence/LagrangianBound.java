package org.kilotakt.solver.sequence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;

/**
 * Puts a price on each slot of each group of machines, of each resource and of the meter. Under these prices each job is
 * timed by itself, exactly, and the prices follow the subgradient. Any prices give a proven bound.
 */
final class LagrangianBound {
    /** The starts that one round may try. A larger shop has only the bound from its load. */
    private static final double MOST_STARTS = 3e7;

    private static final double MOST_PRICES = 1e7;
    private static final double STARTS_PER_SECOND = 1.2e8;
    private static final double DEFLECTION = 0.85;
    /** So many rounds without a gain shorten the steps. */
    private static final int PATIENCE = 4;

    /** In shares of the step that would close the gap if the bound rose linearly. */
    private static final double FIRST_STEP = 0.15;

    private static final double LEAST_STEP = 1e-4;

    private final OrderFreeBound relaxation;
    private final Instance instance;
    private final int slots;
    private final List<PricedLimit> capacities = new ArrayList<>();
    private final Map<Integer, PricedLimit> resources = new HashMap<>();
    private final List<PricedLimit> meters = new ArrayList<>();
    private final Map<List<Object>, Kind> kinds = new LinkedHashMap<>();
    private final Option[][] options;
    private double constant;
    private double starts;
    private double step = FIRST_STEP;
    private int stalled;
    private double best = Double.NEGATIVE_INFINITY;

    /** Ways that cost the same in each slot. The sums run over its open slots only. */
    private record Kind(
            PricedLimit machines,
            double[] rest,
            SlotUsage usage,
            SlotCalendar calendar,
            double[] sums,
            double[] draws) {}

    private record Option(Kind kind, Way way) {}

    private LagrangianBound(OrderFreeBound relaxation, List<List<Workstation>> groups) {
        this.relaxation = relaxation;
        instance = relaxation.instance;
        slots = instance.slots;
        constant = relaxation.constant;
        Map<Workstation, PricedLimit> machines = new HashMap<>();
        Map<Workstation, double[]> rests = new HashMap<>();
        for (List<Workstation> group : groups) {
            Workstation leader = group.get(0);
            double[] rest = relaxation.restValues(leader);
            constant += group.size() * Arrays.stream(rest).sum();
            rests.put(leader, leader.places == 1 ? rest : new double[slots]);
            machines.put(leader, add(PricedLimit.bySlot(slots, slot -> group.size() * leader.places)));
        }
        addResources();
        addMeters();
        options = new Option[instance.size()][];
        Arrays.setAll(
                options,
                op -> Arrays.stream(instance.operations[op].ways())
                        .filter(way -> machines.containsKey(way.machine()))
                        .map(way -> new Option(
                                kindOf(
                                        way,
                                        requireNonNull(machines.get(way.machine())),
                                        requireNonNull(rests.get(way.machine()))),
                                way))
                        .toArray(Option[]::new));
    }

    /** Empty if a round would take too long. */
    static Optional<LagrangianBound> of(OrderFreeBound relaxation) {
        Instance instance = relaxation.instance;
        List<List<Workstation>> groups = instance.alikeMachines();
        Set<Workstation> leaders = groups.stream().map(group -> group.get(0)).collect(Collectors.toSet());
        Set<List<Object>> kinds = new HashSet<>();
        double starts = 0;
        for (int op = 0; op < instance.size(); op++) {
            for (Way way : instance.operations[op].ways()) {
                if (leaders.contains(way.machine())) {
                    kinds.add(keyOf(way));
                    starts += Math.max(0, relaxation.problem.deadlines[op] - instance.heads[op]);
                }
            }
        }
        if (starts > MOST_STARTS
                || (double) instance.slots * (kinds.size() + groups.size() + instance.resources.size()) > MOST_PRICES) {
            return Optional.empty();
        }
        LagrangianBound bound = new LagrangianBound(relaxation, groups);
        bound.starts = starts + 4.0 * instance.slots * (kinds.size() + bound.capacities.size());
        return Optional.of(bound);
    }

    private static List<Object> keyOf(Way way) {
        return List.of(way.machine(), way.usage(), way.calendar());
    }

    private Kind kindOf(Way way, PricedLimit machines, double[] rest) {
        int open = way.calendar().rank(slots);
        return kinds.computeIfAbsent(
                keyOf(way),
                key -> new Kind(machines, rest, way.usage(), way.calendar(), new double[open + 1], new double[open]));
    }

    private PricedLimit add(PricedLimit capacity) {
        capacities.add(capacity);
        return capacity;
    }

    /** People are paid at least for the slots in which they work. */
    private void addResources() {
        for (int number = 0; number < instance.resources.size(); number++) {
            if (instance.resources.get(number) instanceof UsageTable.Pool pool) {
                PricedLimit capacity = add(PricedLimit.bySlot(slots, slot -> pool.capacity()[slot]));
                Profile wage = pool.wage();
                for (int slot = 0; wage != null && slot < slots; slot++) {
                    capacity.surcharges[slot] = instance.plan.isStaffed(slot)
                            ? relaxation.weights[FigureIndex.LABOUR_COST] * wage.at(slot) * instance.slotHours
                            : 0;
                }
                resources.put(number, capacity);
            }
        }
    }

    /** A peak charge is a cap whose prices add up to no more than the charge. */
    private void addMeters() {
        Problem problem = relaxation.problem;
        List<Span> intervals = instance.plan.tariff().peaks().intervals();
        if (!problem.rules.isLinear()) {
            return;
        }
        BiConsumer<IntToDoubleFunction, Double> meter = (cap, budget) -> meters.add(add(new PricedLimit(
                intervals,
                index -> cap.applyAsDouble(index) - meanIn(intervals.get(index), problem.slotBalance.residual[0]),
                budget,
                problem.typicalPower)));
        double[] slotCaps = problem.rules.slotCaps();
        if (slotCaps != null || problem.rules.hasMeterCaps()) {
            meter.accept(
                    index -> Math.min(
                            problem.rules.meterCaps()[index],
                            slotCaps == null ? Double.POSITIVE_INFINITY : meanIn(intervals.get(index), slotCaps)),
                    Double.POSITIVE_INFINITY);
        }
        for (Tariff.PeakCharge charge : instance.plan.tariff().peaks().charges()) {
            meter.accept(
                    index -> Tariff.Peaks.counts(intervals.get(index), charge.during(), charge.period())
                            ? charge.above()
                            : Double.POSITIVE_INFINITY,
                    relaxation.weights[FigureIndex.PEAK_COST] * charge.price());
        }
        meter.accept(index -> 0, relaxation.weights[FigureIndex.PEAK]);
        meters.removeIf(PricedLimit::isFree);
        capacities.removeIf(PricedLimit::isFree);
    }

    private static double meanIn(Span interval, double[] bySlot) {
        return interval.slots().mapToDouble(slot -> bySlot[slot]).average().orElse(0);
    }

    boolean hasConverged() {
        return step < LEAST_STEP;
    }

    double secondsOfRound() {
        return starts / STARTS_PER_SECOND;
    }

    /**
     * Returns the best bound so far.
     *
     * @param known the value of a schedule
     */
    double round(double known) {
        double bound = constant;
        for (PricedLimit capacity : capacities) {
            bound -= capacity.begin();
        }
        kinds.values().forEach(this::price);
        JobTiming timing = new JobTiming();
        for (int job = 0; job < instance.jobs(); job++) {
            bound += timing.cheapest(job);
        }
        stalled = bound > best + 1e-4 * (known - bound) ? 0 : stalled + 1;
        best = Math.max(best, bound);
        if (stalled >= PATIENCE) {
            stalled = 0;
            step *= 0.7;
        }
        double length = capacities.stream()
                .mapToDouble(capacity -> capacity.turn(DEFLECTION))
                .sum();
        if (length == 0 || !(bound < known)) {
            step = 0;
        } else {
            double distance = step * (known - best) / length;
            capacities.forEach(capacity -> capacity.advance(distance));
        }
        return best;
    }

    private void price(Kind kind) {
        SlotUsage usage = kind.usage;
        for (int rank = 0; rank < kind.draws.length; rank++) {
            int slot = kind.calendar.slotOfRank(rank);
            double drawn = relaxation.valueOf(usage, slot);
            for (PricedLimit meter : meters) {
                drawn += meter.priceOf(slot) * usage.powerAt(slot);
            }
            double value = drawn - kind.rest[slot] + kind.machines.priceOf(slot);
            for (int index = 0; index < usage.resources.length; index++) {
                PricedLimit resource = resources.get(usage.resources[index]);
                value += resource == null ? 0 : usage.amounts[index] * resource.priceOf(slot);
            }
            // The machine may wait in a state that earns money.
            kind.draws[rank] = drawn - Math.min(0, kind.rest[slot]);
            kind.sums[rank + 1] = kind.sums[rank] + value;
        }
    }

    private void take(Option option, int start) {
        Way way = option.way;
        SlotUsage usage = way.usage();
        for (int step = 0, rank = way.calendar().rank(start); step < way.slots(); step++) {
            int slot = way.calendar().slotOfRank(rank + step);
            option.kind.machines.take(slot, 1);
            for (int index = 0; index < usage.resources.length; index++) {
                PricedLimit resource = resources.get(usage.resources[index]);
                if (resource != null) {
                    resource.take(slot, usage.amounts[index]);
                }
            }
            for (PricedLimit meter : meters) {
                meter.take(slot, usage.powerAt(slot) * (step == way.slots() - 1 ? way.lastShare() : 1));
            }
        }
    }

    /** A dynamic program along a job's operations. Longest waits, and precedences between jobs, are left out. */
    private final class JobTiming {
        /** For each operation of the job and each slot, the least value of all up to it if it ends by then. */
        private double[][] least = new double[0][];

        double cheapest(int job) {
            int first = instance.firstOfJob[job];
            int count = instance.firstOfJob[job + 1] - first;
            if (least.length < count) {
                least = new double[count][slots + 1];
            }
            for (int step = 0; step < count; step++) {
                fill(first + step, step);
            }
            int end = slots;
            double value = least[count - 1][end];
            if (value > relaxation.valueWithout(job)) {
                return relaxation.valueWithout(job);
            }
            for (int step = count - 1; step >= 0 && Double.isFinite(value); step--) {
                while (end > 0 && least[step][end - 1] == least[step][end]) {
                    end--;
                }
                end = takeCheapest(first + step, step, end) - waitOf(first + step);
            }
            return value;
        }

        private void fill(int op, int step) {
            double[] values = least[step];
            Arrays.fill(values, Double.POSITIVE_INFINITY);
            int wait = waitOf(op);
            int deadline = Math.max(0, Math.min(slots, relaxation.problem.deadlines[op]));
            for (Option option : options[op]) {
                Way way = option.way;
                SlotCalendar calendar = way.calendar();
                int first = calendar.rank(instance.heads[op]);
                int last = Math.min(
                        calendar.rank(deadline) - way.slots(), instance.operations[op].isFixed() ? first : slots);
                for (int rank = first; rank <= last; rank++) {
                    int start = calendar.slotOfRank(rank);
                    int end = calendar.slotOfRank(rank + way.slots() - 1) + 1;
                    double value = valueOf(op, option, rank, end) + (step == 0 ? 0 : least[step - 1][start - wait]);
                    if (value < values[end]
                            && (way.pauses() || end - start == way.slots())
                            && (way.starts() == null || way.earliestStart(start) == start)) {
                        values[end] = value;
                    }
                }
            }
            for (int end = instance.heads[op] + 1; end <= slots; end++) {
                values[end] = values[end] < values[end - 1] ? values[end] : values[end - 1];
            }
        }

        /** Takes the capacities for the option that ends here at the least value, and returns its start. */
        private int takeCheapest(int op, int step, int end) {
            Option cheapest = options[op][0];
            double lowest = Double.POSITIVE_INFINITY;
            for (Option option : options[op]) {
                int start = option.way.latestStart(end);
                if (start >= instance.heads[op] && option.way.endFrom(start) == end) {
                    double value = valueOf(op, option, option.way.calendar().rank(start), end)
                            + (step == 0 ? 0 : least[step - 1][start - waitOf(op)]);
                    cheapest = value < lowest ? option : cheapest;
                    lowest = Math.min(lowest, value);
                }
            }
            take(cheapest, cheapest.way.latestStart(end));
            return cheapest.way.latestStart(end);
        }

        private double valueOf(int op, Option option, int rank, int end) {
            Operation operation = instance.operations[op];
            int after = rank + option.way.slots();
            return option.kind.sums[after]
                    - option.kind.sums[rank]
                    + (option.way.lastShare() - 1) * option.kind.draws[after - 1]
                    + (operation.isLast()
                            ? instance.endValue(operation.job(), option.way.trueEnd(end), relaxation.weights)
                            : 0);
        }

        private int waitOf(int op) {
            return Arrays.stream(instance.operations[op].predecessors())
                    .filter(arc ->
                            arc.other() == op - 1 && instance.operations[op - 1].job() == instance.operations[op].job())
                    .mapToInt(Operation.Arc::leastWait)
                    .max()
                    .orElse(0);
        }
    }
}
