package org.kilotakt.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Variable;

/** Improves the best solution by solving parts of it again while the rest stays as it is. */
final class LargeNeighbourhoodSearch {
    private static final double SECONDS_EACH = 0.5;
    private static final double FIRST_SECONDS = 5;

    private enum Shape {
        WINDOW,
        TWO_WINDOWS,
        MACHINES,
        MACHINES_IN_WINDOW
    }

    private final Portfolio portfolio;
    private final SolutionMapper solutions;
    private final Random random;
    private final List<String> machines;
    private final int slots;
    private boolean rested;

    /** For each shape, the share of the schedule that is freed: more after a quick solve, less after a slow one. */
    private final double[] shares = new double[Shape.values().length];

    LargeNeighbourhoodSearch(Portfolio portfolio, SolutionMapper solutions, Plan plan, long seed) {
        this.portfolio = portfolio;
        this.solutions = solutions;
        random = new Random(seed);
        machines = plan.machines().stream().map(Machine::name).collect(Collectors.toCollection(ArrayList::new));
        slots = plan.slots();
        Arrays.fill(shares, Math.min(0.25, 150.0 / (slots * Math.max(1, machines.size()))));
    }

    /**
     * Returns false if there was nothing to start from.
     *
     * @param sketch a schedule that breaks some rules, but whose set-ups may serve
     */
    boolean turn(@Nullable Schedule sketch) {
        double[] best = solutions.best();
        if (best != null) {
            Shape shape = Shape.values()[random.nextInt(shares.length)];
            double begin = portfolio.clock().busySeconds();
            solutions.solvePart(best, outside(choose(shape, shares[shape.ordinal()])), SECONDS_EACH, random.nextInt());
            boolean quick = portfolio.clock().busySeconds() - begin < SECONDS_EACH / 3;
            shares[shape.ordinal()] = Math.min(0.9, shares[shape.ordinal()] * (quick ? 1.2 : 0.75));
        } else if (!rested) {
            // Where demands are only targets, making nothing is valid, but branching can take long to find that.
            rested = true;
            solutions.solvePart(null, outside(spot -> !spot.optional()), FIRST_SECONDS, random.nextInt());
        } else if (sketch != null && solutions.formulation() instanceof Timetable timetable) {
            solutions.solvePart(null, timetable.setupsRuledOutBy(sketch, any -> true), FIRST_SECONDS, random.nextInt());
        } else {
            return false;
        }
        return true;
    }

    private BitSet outside(Predicate<Variable.Spot> free) {
        List<Variable> variables = solutions.matrix().variables();
        BitSet fixed = new BitSet();
        for (int index = 0; index < variables.size(); index++) {
            Variable.Spot spot = variables.get(index).spot();
            fixed.set(index, spot != null && !free.test(spot));
        }
        return fixed;
    }

    private Predicate<Variable.Spot> choose(Shape shape, double share) {
        return switch (shape) {
            case WINDOW -> window(share);
            case TWO_WINDOWS -> window(share / 2).or(window(share / 2));
            case MACHINES -> someMachines(share);
            case MACHINES_IN_WINDOW -> someMachines(Math.sqrt(share)).and(window(Math.sqrt(share)));
        };
    }

    private Predicate<Variable.Spot> window(double share) {
        int length = Math.max(2, (int) (share * slots));
        int from = Math.max(0, Math.min(slots - length, random.nextInt(slots + length / 2) - length * 3 / 4));
        return spot -> spot.slot() >= from && spot.slot() < from + length;
    }

    /** Assets stay free, to follow what the machines do. */
    private Predicate<Variable.Spot> someMachines(double share) {
        Collections.shuffle(machines, random);
        Set<String> kept = Set.copyOf(machines.subList(
                Math.min(machines.size(), (int) Math.max(1, share * machines.size() + random.nextDouble())),
                machines.size()));
        return spot -> !kept.contains(spot.owner());
    }
}
