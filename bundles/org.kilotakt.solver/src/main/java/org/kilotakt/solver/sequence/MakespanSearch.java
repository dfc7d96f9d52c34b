package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.RandomSource;

/** Runs the tabu search again and again, from the best sequences so far or from a mix of two good ones. */
final class MakespanSearch {
    private static final int STEPS_BETWEEN_CHECKS = 64;
    /** A descent ends after so many steps without a gain. */
    private static final int PATIENCE = 20000;

    private static final int POPULATION = 4;

    /** By up to so many mean operations, each job is moved in time. */
    private static final double SHAKING = 4;

    private static final double MIXING_NOISE = 0.5;
    private static final double SECONDS_BETWEEN_REPORTS = 0.25;

    private final Instance instance;
    private final IncrementalCosts costs;
    private final Incumbent incumbent;
    private final SearchHost host;
    private final RandomSource random;
    private final TabuSearch tabu;
    private final boolean endsEarly;
    private final List<Member> population = new ArrayList<>();
    private int shortest = SlotCalendar.NEVER;

    private record Member(Placements placements, int makespan) {}

    MakespanSearch(Problem problem, IncrementalCosts costs, Incumbent incumbent, SearchHost host, RandomSource random) {
        this.costs = costs;
        this.incumbent = incumbent;
        this.host = host;
        this.random = random;
        instance = problem.instance;
        tabu = new TabuSearch(instance, random);
        endsEarly = instance.plan.operationsEndEarly();
    }

    /** Whether a short schedule is a valid one: all jobs have one deadline, and nothing else limits them. */
    static boolean repairs(Problem problem) {
        Instance instance = problem.instance;
        return problem.limits.length == 0
                && IntStream.range(0, instance.size())
                                .map(op -> problem.deadlines[op] + instance.tails[op])
                                .distinct()
                                .count()
                        == 1
                && DisjunctiveGraph.describes(problem);
    }

    /** @param known the best sequences of all threads */
    void turn(Placements known) {
        tabu.begin(known);
        if (tabu.graph.makespan < shortest && !population.isEmpty()) {
            shortest = tabu.graph.makespan;
            admit(new Member(known, shortest));
        }
        if (!population.isEmpty()) {
            int first = random.below(population.size());
            Placements one = population.get(first).placements;
            tabu.begin(
                    population.size() < POPULATION
                            ? shaken(one)
                            : mixed(
                                    one,
                                    population.get((first + 1 + random.below(POPULATION - 1)) % POPULATION)
                                            .placements));
        }
        admit(descend());
    }

    /** Runs the tabu search until it has not gained for a while. */
    private Member descend() {
        DisjunctiveGraph graph = tabu.graph;
        Placements best = new Placements(instance.size());
        graph.copyTo(best);
        int makespan = graph.makespan;
        int patience = Math.min(PATIENCE, 50 * instance.size());
        double nextReport = 0;
        for (int step = 1, gained = 0; step - gained < patience && tabu.step(); step++) {
            if (graph.makespan < makespan) {
                makespan = graph.makespan;
                graph.copyTo(best);
                gained = step;
            }
            if (step % STEPS_BETWEEN_CHECKS == 0) {
                host.clock().spend(tabu.takeWork() / TabuSearch.WORK_PER_SECOND);
                if (host.shouldStop()) {
                    break;
                }
                double now = host.clock().seconds();
                if (now >= nextReport && report(best, makespan)) {
                    nextReport = now + Math.min(SECONDS_BETWEEN_REPORTS, host.secondsLeft() / 3);
                }
            }
        }
        host.clock().spend((instance.size() + tabu.takeWork()) / TabuSearch.WORK_PER_SECOND);
        // Schedules that take as many slots may yet end earlier inside the last one.
        if (!report(best, makespan) && makespan == shortest && endsEarly) {
            costs.load(best);
            incumbent.keepIfBest();
        }
        return new Member(best, makespan);
    }

    private boolean report(Placements placements, int makespan) {
        boolean shorter = makespan < shortest;
        if (shorter) {
            shortest = makespan;
            costs.load(placements);
            incumbent.keepIfBest();
            incumbent.report();
        }
        return shorter;
    }

    private void admit(Member member) {
        population.add(0, member);
        population.sort(Comparator.comparingInt(Member::makespan));
        if (population.size() > POPULATION) {
            population.remove(POPULATION);
        }
    }

    /** Each job is moved in time as a whole, which keeps its own order and changes that of the machines. */
    private Placements shaken(Placements source) {
        Placements shaken = new Placements(instance.size());
        int reach = 1 + (int) (SHAKING * instance.meanSlots);
        for (int job = 0; job < instance.jobs(); job++) {
            int offset = random.below(reach);
            for (int op = instance.firstOfJob[job]; op < instance.firstOfJob[job + 1]; op++) {
                shaken.ways[op] = source.ways[op];
                shaken.starts[op] = source.starts[op] + offset;
            }
        }
        return inOrder(shaken);
    }

    /** A point on the path between two schedules: each start is a weighted mean of theirs. */
    private Placements mixed(Placements one, Placements other) {
        Placements mixed = new Placements(instance.size());
        double share = 0.3 + 0.4 * random.share();
        for (int job = 0; job < instance.jobs(); job++) {
            int offset = random.below(1 + (int) (MIXING_NOISE * instance.meanSlots));
            for (int op = instance.firstOfJob[job]; op < instance.firstOfJob[job + 1]; op++) {
                mixed.ways[op] = (random.chance(share) ? one : other).ways[op];
                mixed.starts[op] = (int) (share * one.starts[op] + (1 - share) * other.starts[op]) + offset;
            }
        }
        return inOrder(mixed);
    }

    /** The starts only say the order, but that must keep the precedences. */
    private Placements inOrder(Placements placements) {
        for (int op : instance.order) {
            for (Operation.Arc arc : instance.operations[op].predecessors()) {
                placements.starts[op] = Math.max(placements.starts[op], placements.starts[arc.other()] + 1);
            }
        }
        return placements;
    }
}
