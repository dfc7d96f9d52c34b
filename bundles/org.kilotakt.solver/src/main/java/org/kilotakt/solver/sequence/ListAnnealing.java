package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.RandomSource;
import org.kilotakt.solver.engine.Stopwatch;

/**
 * Simulated annealing on the order in which serial generation places the operations. Each move costs a whole schedule,
 * but keeps every limit, which pays in a small shop whose machines compete for people or power.
 */
final class ListAnnealing implements Annealer {
    private static final int MOST_OPERATIONS = 200;
    private static final int WORK_PER_PLACEMENT = 40;
    private static final int MOVES_PER_STAGE = 50;
    /** The temperatures, in what it costs to end one mean operation later. */
    private static final double HOTTEST = 0.1;

    private static final double COLDEST = 0.01;
    /** The weight of the machines' mean end, which breaks ties. */
    private static final double TIE_BREAK = 0.2;

    private final Problem problem;
    private final Instance instance;
    private final IncrementalCosts costs;
    private final Sequences sequences;
    private final SerialGeneration generation;
    private final Incumbent incumbent;
    private final SearchHost host;
    private final RandomSource random;
    private final int[] list;
    private final int[] former;
    private final int[] places;
    /** What it costs if a job ends a slot later. */
    private final double slotValue;
    /** A slot beyond a limit counts like one beyond a deadline. */
    private final double[] limitPrices;
    /** So many operations of the list are placed as it says. */
    private int placed;

    private long work;

    ListAnnealing(Problem problem, IncrementalCosts costs, Incumbent incumbent, SearchHost host, RandomSource random) {
        this.problem = problem;
        this.costs = costs;
        this.incumbent = incumbent;
        this.host = host;
        this.random = random;
        instance = problem.instance;
        sequences = costs.sequences;
        generation = new SerialGeneration(problem, costs);
        list = instance.movable.clone();
        former = list.clone();
        places = new int[instance.size()];
        double[] weights = problem.terms[0].weights();
        slotValue = instance.slotHours
                * (weights[FigureIndex.MAKESPAN]
                        + (weights[FigureIndex.FLOW_TIME] + weights[FigureIndex.TARDINESS])
                                * Arrays.stream(instance.weights).average().orElse(1));
        limitPrices = Arrays.stream(problem.limits)
                .mapToDouble(limit -> slotValue
                        * instance.meanSlots
                        / instance.slotHours
                        / Math.max(
                                FigureIndex.NOISE,
                                Arrays.stream(limit.weights()).sum()))
                .toArray();
    }

    static boolean suits(Problem problem) {
        Instance instance = problem.instance;
        return problem.sumsTimes()
                && instance.isClassic
                && problem.terms[0].used().length > 0
                && problem.sharesResources()
                && !instance.hasBoundedWaits
                && instance.movable.length > 1
                && instance.size() <= MOST_OPERATIONS;
    }

    @Override
    public double run(double heat, double planned, double seconds) {
        Stopwatch clock = host.clock();
        double begin = clock.seconds();
        System.arraycopy(
                IntStream.of(sequences.copy().inOrder())
                        .filter(op -> !instance.operations[op].isFixed())
                        .toArray(),
                0,
                list,
                0,
                list.length);
        Arrays.fill(places, -1);
        keepList(0, list.length - 1);
        generation.workWeight = random.between(0.05, 1);
        generation.begin();
        placed = 0;
        work = 0;
        double current = decode();
        double lowest = Double.POSITIVE_INFINITY;
        for (double progress = 0; progress < 1 && !host.shouldStop(); ) {
            double temperature = slotValue
                    * instance.meanSlots
                    * heat
                    * HOTTEST
                    * Math.pow(Math.min(1, COLDEST / HOTTEST / heat), progress);
            long before = work;
            for (int move = 0; move < MOVES_PER_STAGE; move++) {
                double next = tryMove(current - temperature * Math.log(random.share()));
                current = Double.isFinite(next) ? next : current;
                if (Double.isFinite(next)
                        && (next < lowest || problem.valueFor(costs.figures(true)) < incumbent.value())) {
                    lowest = Math.min(lowest, next);
                    incumbent.keepIfBest();
                }
            }
            clock.spend((work - before) / WORK_PER_SECOND);
            progress = Math.max(work / planned, (clock.seconds() - begin) / seconds);
            incumbent.reportIfDue();
        }
        decode();
        return work;
    }

    /** Returns the new value, or infinity if the move was impossible or worse than the threshold. */
    private double tryMove(double threshold) {
        int from = random.below(list.length);
        int to = from
                + random.side() * (random.chance(0.5) ? random.spread(list.length) : 1 + random.below(list.length));
        work += WORK_PER_PLACEMENT / 4;
        if (to < 0 || to >= list.length || !mayPass(list[from], to)) {
            return Double.POSITIVE_INFINITY;
        }
        int op = list[from];
        int low = Math.min(from, to);
        int high = Math.max(from, to);
        if (random.chance(0.5) && mayPass(list[to], from)) {
            list[from] = list[to];
        } else {
            System.arraycopy(former, from < to ? from + 1 : to, list, from < to ? from : to + 1, high - low);
        }
        list[to] = op;
        placed = Math.min(placed, low);
        double value = decode();
        if (value <= threshold) {
            keepList(low, high);
            return value;
        }
        System.arraycopy(former, low, list, low, high - low + 1);
        placed = Math.min(placed, low);
        return Double.POSITIVE_INFINITY;
    }

    private boolean mayPass(int op, int place) {
        boolean possible = true;
        for (Operation.Arc arc : instance.operations[op].predecessors()) {
            possible &= places[arc.other()] < place;
        }
        for (Operation.Arc arc : instance.operations[op].successors()) {
            possible &= places[arc.other()] > place || places[arc.other()] < 0;
        }
        return possible;
    }

    private void keepList(int low, int high) {
        for (int place = low; place <= high; place++) {
            former[place] = list[place];
            places[list[place]] = place;
        }
    }

    /** Places the rest of the list. Where a makespan ties, the schedule whose machines end sooner is the better one. */
    private double decode() {
        for (int place = placed; place < list.length; place++) {
            if (sequences.isPlaced(list[place])) {
                sequences.lift(list[place]);
            }
        }
        generation.commit();
        work += (long) WORK_PER_PLACEMENT * (list.length - placed);
        while (placed < list.length) {
            generation.place(list[placed++], 0, Sequences.NONE);
        }
        double[] figures = costs.figures(true);
        double breach = 0;
        for (int figure = FigureIndex.FIRST_VIOLATION; figure < FigureIndex.COUNT; figure++) {
            breach += figures[figure];
        }
        double value = problem.valueFor(figures) + slotValue * instance.meanSlots * breach;
        for (int limit = 0; limit < limitPrices.length; limit++) {
            value += limitPrices[limit] * Math.max(0, problem.limits[limit].valueFor(figures));
        }
        for (Workstation machine : instance.machines) {
            value += TIE_BREAK
                    * slotValue
                    / instance.machines.length
                    * sequences.freeAfter(machine, sequences.lastBefore(machine.firstLane, SlotCalendar.NEVER));
        }
        return value;
    }
}
