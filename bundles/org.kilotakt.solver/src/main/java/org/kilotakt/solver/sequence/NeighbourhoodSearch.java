package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.BitSet;
import org.kilotakt.solver.engine.RandomSource;

/** Frees a window of time, or some jobs, and has CP-SAT plan them again. A neighbourhood grows while it is solved in time. */
final class NeighbourhoodSearch {
    private static final double FIRST_SIZE = 25;
    private static final double GROWTH = 1.1;

    private final Problem problem;
    private final Instance instance;
    private final IncrementalCosts costs;
    private final Incumbent incumbent;
    private final SearchHost host;
    private final RandomSource random;
    /** The operations that a window frees, and those that a choice of jobs does. */
    private final double[] sizes = {FIRST_SIZE, FIRST_SIZE};

    NeighbourhoodSearch(
            Problem problem, IncrementalCosts costs, Incumbent incumbent, SearchHost host, RandomSource random) {
        this.problem = problem;
        this.costs = costs;
        this.incumbent = incumbent;
        this.host = host;
        this.random = random;
        instance = problem.instance;
    }

    /** It takes each valid answer that is no worse. */
    void run(Placements start, double seconds) {
        double end = host.clock().seconds() + seconds;
        Placements current = start;
        costs.load(current);
        double value = problem.valueFor(costs.figures(true));
        if (!problem.isKeptBy(costs.figures(true))) {
            return;
        }
        do {
            int shape = random.chance(0.7) ? 0 : 1;
            BitSet free = shape == 0 ? window(current, (int) sizes[0]) : jobs((int) sizes[1]);
            int begin = shape == 0
                    ? free.stream().map(op -> costs.sequences.start[op]).min().orElse(0)
                    : 0;
            IntervalNeighbourhood.Outcome outcome = new IntervalNeighbourhood(problem, costs.sequences, free, begin)
                    .solve(host.clock(), Math.min(seconds, host.secondsLeft()), random.below(Integer.MAX_VALUE));
            sizes[shape] = Math.max(
                    2, Math.min(instance.size(), outcome.proven() ? sizes[shape] * GROWTH : sizes[shape] / GROWTH));
            Placements found = outcome.placements();
            if (found != null) {
                costs.load(found);
                double[] figures = costs.figures(true);
                if (problem.isKeptBy(figures) && problem.valueFor(figures) <= value) {
                    value = problem.valueFor(figures);
                    current = found;
                    incumbent.keepIfBest();
                    incumbent.reportIfDue();
                } else {
                    costs.load(current);
                }
            }
        } while (host.clock().seconds() < end && !host.shouldStop());
    }

    private BitSet window(Placements current, int size) {
        int[] order = current.inOrder();
        int first = Math.max(0, Math.min(order.length - size, random.below(order.length) - size / 2));
        BitSet free = new BitSet();
        Arrays.stream(order).skip(first).limit(size).forEach(free::set);
        return free;
    }

    private BitSet jobs(int size) {
        BitSet free = new BitSet();
        while (free.cardinality() < Math.min(size, instance.size())) {
            int job = random.below(instance.jobs());
            free.set(instance.firstOfJob[job], instance.firstOfJob[job + 1]);
        }
        return free;
    }
}
