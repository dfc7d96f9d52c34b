package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places one operation after another, each in the first gap that has room for it on machine, resources and site. */
final class SerialGeneration {
    /** Where states or periods decide, a start is tried out. So many tries, at growing distances, are enough or none is. */
    private static final int TRIALS = 20;

    private final Instance instance;
    private final IncrementalCosts costs;
    private final Sequences sequences;
    private final LaneTiming timing;
    private final boolean limitsPeriods;
    private final boolean limitsLoad;

    /** For each way and lane of the operation at hand. */
    private final Option[] options;

    /** In choosing a way, the weight of a slot of work or changeover. A slot by which it ends later weighs 1. */
    double workWeight;
    /** Whether the operation at hand goes behind all others on its machine. */
    private boolean appends;

    private static final class Option {
        int way;
        int lane;
        int before;
        int start;
        int route;
        double penalty;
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

        int most = Arrays.stream(instance.operations)
                .mapToInt(operation -> Arrays.stream(operation.ways())
                        .mapToInt(way -> way.machine().lanes)
                        .sum())
                .max()
                .orElse(0);
        options = Stream.generate(Option::new).limit(most).toArray(Option[]::new);
    }

    /** Begins a schedule, with only what is frozen or pinned. */
    void begin() {
        costs.clear();
        IntStream.range(0, instance.size())
                .filter(op -> instance.operations[op].isFixed())
                .boxed()
                .sorted(Comparator.comparingInt(op -> instance.operations[op].release()))
                .forEach(this::fix);
        commit();
    }

    private void fix(int op) {
        fix(op, instance.operations[op].ways()[0], instance.operations[op].release());
    }

    /** It must start no sooner than all that is on its machine so far. */
    void fix(int op, Way way, int start) {
        int lane = way.machine().firstLane;
        int before = sequences.lastBefore(lane, SlotCalendar.NEVER);
        while (before != Sequences.NONE
                && sequences.end[before] > start
                && lane + 1 < way.machine().firstLane + way.machine().lanes) {
            before = sequences.lastBefore(++lane, SlotCalendar.NEVER);
        }
        sequences.putOrJoin(op, way, lane, before, start);
    }

    /**
     * Places the operation after those of its predecessors that are placed.
     *
     * @param favourite among equals, this machine is taken
     */
    void place(int op, int notBefore, int favourite) {
        Way[] ways = instance.operations[op].ways();
        int ready = Math.max(notBefore, sequences.readyAt(op));
        int leader = instance.ties.campaignBefore[op];
        int count = 0;
        // What comes after it in a campaign or in the same order needs room too.
        appends =
                instance.ties.isInCampaign(op) && leader == Sequences.NONE || instance.ties.inSameOrder[op].length > 0;
        for (int index = 0; index < ways.length; index++) {
            Workstation machine = ways[index].machine();
            for (int lane = machine.firstLane; lane < machine.firstLane + machine.lanes; lane++) {
                Option option = options[count++];
                option.way = index;
                option.lane = lane;
                option.route = 0;
                option.confirmed = false;
                option.penalty =
                        leader != Sequences.NONE && sequences.lane[leader] != lane ? 2.0 * SlotCalendar.NEVER : 0;
                findGap(ways[index], option, Math.max(ready, materialsFrom(ways[index])), false);
                rate(ways[index], option, favourite);
            }
        }
        // Resources can only delay an option, so they are looked at for the best alone, until that stays the best.
        Option best = best(count);
        for (; !best.confirmed; best = best(count)) {
            Way way = ways[best.way];
            findGap(way, best, best.start, true);
            boolean sound = way.machine().isPlain
                            && !limitsPeriods
                            && (!limitsLoad || way.extras().surges().length == 0)
                    || tryOut(op, way, best);
            rate(way, best, favourite);
            best.score += sound ? 0 : SlotCalendar.NEVER;
            best.confirmed = true;
        }
        if (!joinsLoad(op, ready, best.score)) {
            put(op, ways[best.way], best);
        }
        commit();
    }

    /** It takes the first load that has room and is long enough, if that ends sooner than its score. */
    private boolean joinsLoad(int op, int ready, double score) {
        Way chosen = null;
        int mate = Sequences.NONE;
        double limit = score;
        for (Way way : instance.operations[op].ways()) {
            int lane = way.machine().firstLane;
            for (int load = way.machine().loads
                            ? sequences.following(lane, sequences.lastBefore(lane, Math.max(ready, materialsFrom(way))))
                            : Sequences.NONE;
                    load != Sequences.NONE && sequences.end[load] <= limit;
                    load = sequences.next[sequences.lastOfLoad(load)]) {
                Way lasting = way.lasting(sequences.way[load].slots());
                int start = sequences.start[load];
                if (way.slots() <= lasting.slots()
                        && start <= instance.operations[op].latestStart()
                        && sequences.mayJoin(op, way, load)
                        && lasting.earliestStart(start) == start
                        && nextStart(lasting, start) == start) {
                    chosen = way;
                    mate = load;
                    limit = sequences.end[load] - 1;
                }
            }
        }
        if (chosen != null) {
            sequences.join(op, chosen, mate);
        }
        return chosen != null;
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
        option.score = option.penalty
                + way.endFrom(option.start)
                + workWeight * (way.slots() + changeover)
                - (machine.index == favourite ? 0.5 : 0);
    }

    private void findGap(Way way, Option option, int ready, boolean withLoads) {
        Workstation machine = way.machine();
        int slot = ready;
        int before = sequences.lastBefore(option.lane, appends ? SlotCalendar.NEVER : slot);
        while (true) {
            int after = sequences.following(option.lane, before);
            int start = after != Sequences.NONE
                            && (sequences.start[after] - sequences.freeAfter(machine, before) < way.slots()
                                    || before != Sequences.NONE && instance.ties.campaignAfter[before] == after)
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

    int materialsFrom(Way way) {
        return costs.bookings.materialsFrom(way, true);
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
        costs.commit();
    }

    /** In the first gap of this way's machine, from a slot on, in which its materials and resources are free. */
    void placeOn(int op, Way way, int notBefore) {
        int ready = Math.max(Math.max(notBefore, sequences.readyAt(op)), materialsFrom(way));
        appends = false;
        for (int lane = 0; lane < way.machine().lanes; lane++) {
            Option option = options[lane];
            option.lane = way.machine().firstLane + lane;
            option.route = 0;
            findGap(way, option, ready, true);
            option.score = option.start;
        }
        Option best = best(way.machine().lanes);
        if (!way.machine().loads || !joinsLoad(op, ready, way.endFrom(best.start))) {
            put(op, way, best);
        }
        commit();
    }
}
