package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places one operation after another, each in the first gap that has room for it on machine, resources and site. */
final class SerialGeneration {
    /** Where states or periods decide, a start is tried out. So many tries, at growing distances, are enough or none is. */
    private static final int TRIALS = 20;

    private static final int MOST_RETRIES = 100;

    private final Instance instance;
    private final IncrementalCosts costs;
    private final Sequences sequences;
    private final LaneTiming timing;
    private final boolean limitsPeriods;
    private final boolean limitsLoad;
    private final int[] notBefore;
    /** For each way and lane of the operation at hand. */
    private final Option[] options;

    /** What a slot of work or changeover counts in choosing a way, beside a slot by which it ends later. */
    double thrift;

    private static final class Option {
        int way;
        int lane;
        int before;
        int start;
        int route;
        double score;
        boolean confirmed;
    }

    SerialGeneration(Problem problem, IncrementalCosts costs) {
        this.costs = costs;
        instance = problem.instance;
        sequences = costs.sequences;
        timing = new LaneTiming(sequences, costs.router);
        limitsPeriods = !problem.rules.periods().isEmpty() || problem.rules.hasMeterCaps() && !problem.rules.isLinear();
        limitsLoad = problem.rules.restrictsLoad();
        notBefore = new int[instance.size()];
        int most = Arrays.stream(instance.operations)
                .mapToInt(operation -> Arrays.stream(operation.ways())
                        .mapToInt(way -> way.machine().places)
                        .sum())
                .max()
                .orElse(0);
        options = Stream.generate(Option::new).limit(most).toArray(Option[]::new);
    }

    /** Begins a schedule, with only what is frozen or pinned. */
    void begin() {
        costs.clear();
        Arrays.fill(notBefore, 0);
        IntStream.range(0, instance.size())
                .filter(op -> instance.operations[op].isFixed())
                .boxed()
                .sorted(Comparator.comparingInt(op -> instance.operations[op].release()))
                .forEach(this::fix);
        commit();
    }

    private void fix(int op) {
        Way way = instance.operations[op].ways()[0];
        int start = instance.operations[op].release();
        int lane = way.machine().firstLane;
        int before = sequences.lastBefore(lane, SlotCalendar.NEVER);
        while (before != Sequences.NONE
                && sequences.end[before] > start
                && lane + 1 < way.machine().firstLane + way.machine().places) {
            before = sequences.lastBefore(++lane, SlotCalendar.NEVER);
        }
        sequences.put(op, way, lane, before, start);
    }

    /** The operation will start in this slot at the earliest. */
    void holdBack(int op, int slot) {
        notBefore[op] = slot;
    }

    /**
     * Places the operation, and with it those of its job that must follow within a longest wait. Where one of them would
     * wait too long, all are placed again, later.
     *
     * @param favourite among equals, this machine is taken
     */
    void place(int first, int favourite) {
        int last = first;
        while (!instance.operations[last].isLast()
                && !sequences.isPlaced(last + 1)
                && mostWait(last + 1) < SlotCalendar.NEVER) {
            last++;
        }
        for (int op = first, retries = 0; op <= last; op++) {
            placeAlone(op, op == first ? favourite : Sequences.NONE);
            int excess = op == first ? 0 : sequences.start[op] - sequences.end[op - 1] - mostWait(op);
            if (excess > 0 && retries++ < MOST_RETRIES) {
                int end = sequences.end[op - 1]
                        + excess
                        + (retries > MOST_RETRIES / 2 ? retries * instance.slots / MOST_RETRIES / 8 : 0);
                notBefore[op - 1] = Math.max(sequences.start[op - 1], sequences.way[op - 1].latestStart(end - 1)) + 1;
                sequences.lift(op);
                sequences.lift(op - 1);
                commit();
                op -= 2;
            }
        }
    }

    private int mostWait(int op) {
        int most = SlotCalendar.NEVER;
        for (Operation.Arc arc : instance.operations[op].predecessors()) {
            most = arc.other() == op - 1 ? arc.mostWait() : most;
        }
        return most;
    }

    private void placeAlone(int op, int favourite) {
        Way[] ways = instance.operations[op].ways();
        int ready = Math.max(notBefore[op], sequences.readyAt(op));
        int count = 0;
        for (int index = 0; index < ways.length; index++) {
            Workstation machine = ways[index].machine();
            for (int lane = machine.firstLane; lane < machine.firstLane + machine.places; lane++) {
                Option option = options[count++];
                option.way = index;
                option.lane = lane;
                option.route = 0;
                option.confirmed = false;
                findGap(ways[index], option, ready, false);
                rate(ways[index], option, favourite);
            }
        }
        // Resources can only delay an option, so they are looked at for the best alone, until that stays the best.
        Option best = best(count);
        for (; !best.confirmed; best = best(count)) {
            Way way = ways[best.way];
            findGap(way, best, best.start, true);
            boolean sound = way.machine().isPlain && !limitsPeriods || tryOut(op, way, best);
            rate(way, best, favourite);
            best.score += sound ? 0 : SlotCalendar.NEVER;
            best.confirmed = true;
        }
        put(op, ways[best.way], best);
        commit();
    }

    private Option best(int count) {
        Option best = options[0];
        for (int index = 1; index < count; index++) {
            best = options[index].score < best.score || options[index].score == best.score && options[index].confirmed
                    ? options[index]
                    : best;
        }
        return best;
    }

    private void rate(Way way, Option option, int favourite) {
        Workstation machine = way.machine();
        int changeover = Math.max(0, machine.setups.slots(sequences.setupAfter(machine, option.before), way.setup()));
        option.score = way.endFrom(option.start)
                + thrift * (way.slots() + changeover)
                - (machine.index == favourite ? 0.5 : 0);
    }

    private void findGap(Way way, Option option, int ready, boolean withLoads) {
        Workstation machine = way.machine();
        int slot = ready;
        int before = sequences.lastBefore(option.lane, slot);
        while (true) {
            int after = sequences.following(option.lane, before);
            int start = after != Sequences.NONE
                            && sequences.start[after] - sequences.freeAfter(machine, before) < way.slots()
                    ? SlotCalendar.NEVER / 2
                    : timing.earliest(before, way, slot);
            if (after != Sequences.NONE
                    && (start > sequences.start[after]
                            || machine.changedOver(way.endFrom(start), way.setup(), sequences.way[after].setup())
                                    > sequences.start[after])) {
                before = after;
                continue;
            }
            slot = withLoads ? nextStart(way, start) : start;
            if (slot == start) {
                option.before = before;
                option.start = start;
                return;
            }
        }
    }

    /** For at least how many slots work that could start in this one must wait for resources or power. */
    int waitForLoads(Way way, int slot) {
        int start = way.earliestStart(slot);
        return nextStart(way, start) - start;
    }

    /** The first start that the loads may allow; {@code start} if they do. */
    private int nextStart(Way way, int start) {
        SlotUsage usage = way.usage();
        SiteLoad site = costs.bookings.site;
        int end = Math.min(instance.slots, way.endFrom(start));
        int next = start;
        for (int from = start; from < end; from = way.resume(way.runEnd(from, end))) {
            int to = way.runEnd(from, end);
            for (int index = 0; index < usage.resources.length; index++) {
                if (costs.bookings.loads[usage.resources[index]] instanceof ResourceLoad load) {
                    next = Math.max(next, load.lastShortage(from, to, usage.amounts[index]) + 1);
                }
            }
            next = limitsLoad && site != null && usage.power > 0
                    ? Math.max(next, site.nextStart(usage, start, from, to))
                    : next;
        }
        return next;
    }

    /** Looks for a start and route with which no more rules are broken than before. Without one, the option stays as it is. */
    private boolean tryOut(int op, Way way, Option option) {
        int first = option.start;
        double broken = broken();
        for (int trial = 0; trial < TRIALS && option.start < instance.slots; trial++) {
            for (option.route = 0; option.route < (way.machine().hasSetups ? 5 : 1); option.route++) {
                put(op, way, option);
                costs.book();
                costs.bookings.occupy();
                boolean sound = broken() <= broken + FigureIndex.NOISE;
                costs.undo();
                if (sound) {
                    return true;
                }
            }
            findGap(way, option, option.start + Math.max(1, (int) (instance.meanSlots * trial * trial / 40)), true);
        }
        option.route = 0;
        findGap(way, option, first, true);
        return first >= instance.slots;
    }

    private double broken() {
        double[] figures = costs.bookings.figures;
        return figures[FigureIndex.MACHINE_FAULTS]
                + figures[FigureIndex.RESOURCE_EXCESS]
                + figures[FigureIndex.POWER_EXCESS]
                + figures[FigureIndex.PERIOD_EXCESS];
    }

    private void put(int op, Way way, Option option) {
        sequences.put(op, way, option.lane, option.before, option.start);
        sequences.reroute(op, option.route);
    }

    /** Books and keeps what has been lifted or put. */
    void commit() {
        costs.book();
        costs.bookings.occupy();
        costs.keep();
    }
}
