package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.kilotakt.solver.engine.RandomSource;

/** What some random moves do to the goal and to the rules. It gives a search its temperatures and its first penalties. */
final class MoveSample {
    private static final int MOST_MOVES = 2000;
    private static final int MOVES_PER_OPERATION = 40;
    private static final double SECONDS_PER_MOVE = 4e-6;

    private final double[] changes;
    /** Without the loads, whose wages and peaks could hide the small changes of prices. */
    private final double[] directChanges;

    private final double[][] penalties;

    MoveSample(
            Problem problem,
            IncrementalCosts costs,
            PenalizedObjective objective,
            PushMoves moves,
            RandomSource random) {
        int count = Math.min(MOST_MOVES, MOVES_PER_OPERATION * problem.instance.size());
        changes = new double[count];
        directChanges = new double[count];
        penalties = new double[objective.kinds][count];
        double[] before = costs.figures(false).clone();
        for (int move = 0; move < count; move++) {
            if (moves.propose(random.among(problem.instance.movable), before[FigureIndex.OVERRUN] > 0)) {
                costs.book();
                directChanges[move] = problem.valueFor(costs.figures(false)) - problem.valueFor(before);
                costs.bookings.occupy();
                double[] after = costs.figures(false);
                changes[move] = problem.valueFor(after) - problem.valueFor(before);
                for (int kind = 0; kind < objective.kinds; kind++) {
                    penalties[kind][move] = objective.breach(kind, after) - objective.breach(kind, before);
                }
            }
            costs.undo();
        }
    }

    double seconds() {
        return changes.length * SECONDS_PER_MOVE;
    }

    double usualChange() {
        return quantile(changes, 0.5).orElse(1);
    }

    double smallChange() {
        double small = quantile(changes, 0.2).orElse(1);
        return Math.min(small, quantile(directChanges, 0.2).orElse(small));
    }

    double[] usualBreaches() {
        return Arrays.stream(penalties)
                .mapToDouble(each -> quantile(each, 0.5).orElse(1))
                .toArray();
    }

    /** A quantile of the absolute changes, without those that are 0. */
    private static OptionalDouble quantile(double[] values, double share) {
        double[] sizes = Arrays.stream(values)
                .map(Math::abs)
                .filter(size -> size > FigureIndex.NOISE)
                .sorted()
                .toArray();
        return sizes.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(sizes[(int) (share * sizes.length)]);
    }
}
