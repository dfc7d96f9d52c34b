package org.kilotakt.solver.lots;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A Lagrangian relaxation in which each lot has a reward, and need not be made exactly once. What is left is a shortest path through
 * time, set-up and the number of the lot that comes next. A run thus makes lots that follow each other, each before it is due, and
 * a path cannot save changeovers by making one product all the time.
 */
final class LotRelaxation {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    /** So much of a direction is the one before it, or the rewards would swing. */
    private static final double MOMENTUM = 0.9;

    private static final int ROUNDS_BEFORE_SHORTER_STEPS = 60;
    private static final double SHORTER = 0.7;
    private static final double SHORTEST_STEP = 1e-4;

    private final LotProblem problem;
    private final LotCosts costs;
    /** By product: the place of its first lot. Each product has one more place than lots, for when all are made. */
    private final int[] first;

    private final double[] direction;
    private double[] rewards;
    private double[] bestRewards;
    /** By time and place: the least cost, less rewards, of getting there. */
    private final double[][] reach;
    /** By time and product: the place with the least of those. */
    private final int[][] cheapest;

    private double bound = Double.NEGATIVE_INFINITY;
    private double step = 0.3;
    private int roundsWithoutGain;

    LotRelaxation(LotProblem problem, LotCosts costs) {
        this.problem = problem;
        this.costs = costs;
        first = new int[problem.count() + 1];
        for (int product = 0; product < problem.count(); product++) {
            first[product + 1] = first[product] + problem.needed[product][problem.slots] + 1;
        }
        rewards = new double[first[problem.count()]];
        for (int product = 0; product < problem.count(); product++) {
            for (int time = 1; time <= problem.slots; time++) {
                Arrays.fill(
                        rewards,
                        first[product] + problem.needed[product][time - 1],
                        first[product] + problem.needed[product][time],
                        costs.making[product][time - 1]);
            }
        }
        bestRewards = rewards.clone();
        direction = new double[rewards.length];
        reach = new double[problem.slots + 1][rewards.length];
        cheapest = new int[problem.slots + 1][problem.count()];
    }

    double bound() {
        return bound;
    }

    boolean hasConverged() {
        return step < SHORTEST_STEP || bound == NEVER;
    }

    /** What one round looks at. */
    long work() {
        return (long) problem.slots * (rewards.length + problem.count() * problem.count());
    }

    /** One step of the subgradient method. */
    void improve(double known) {
        double value = measure();
        roundsWithoutGain = value > bound ? 0 : roundsWithoutGain + 1;
        if (value > bound) {
            bound = value;
            bestRewards = rewards.clone();
        } else if (roundsWithoutGain % ROUNDS_BEFORE_SHORTER_STEPS == 0) {
            step *= SHORTER;
        }
        if (value == NEVER) {
            return;
        }
        int[] made = timesMade();
        double square = 0;
        for (int product = 0; product < problem.count(); product++) {
            for (int place = first[product]; place < first[product + 1] - 1; place++) {
                direction[place] = MOMENTUM * direction[place] + (1 - MOMENTUM) * (1 - made[place]);
                square += (1 - made[place]) * (1 - made[place]);
            }
        }
        double target = Double.isFinite(known) ? known : bound + 1 + Math.abs(bound) / 10;
        step = square == 0 ? 0 : step;
        double length = step * (target - bound) / Math.max(1, square) / (1 - MOMENTUM);
        Arrays.setAll(rewards, place -> rewards[place] + length * direction[place]);
    }

    /** Makes {@link #reward} and {@link #reach} those of the best bound. */
    void settle() {
        rewards = bestRewards.clone();
        measure();
    }

    double reward(int product, int lot) {
        return rewards[first[product] + lot];
    }

    /** With the rewards of all lots made by then, a lower bound on the cost until this time. */
    double reach(int time, int product, int made) {
        return reach[time][first[product] + made];
    }

    private double measure() {
        for (int time = 0; time <= problem.slots; time++) {
            for (int product = 0; product < problem.count(); product++) {
                fill(time, product);
            }
        }
        return costs.atRest
                + Arrays.stream(rewards).sum()
                + reach[problem.slots][cheapest[problem.slots][lastProduct()]];
    }

    private int lastProduct() {
        double[] last = reach[problem.slots];
        return IntStream.range(0, problem.count())
                .boxed()
                .min(Comparator.comparingDouble(product -> last[cheapest[problem.slots][product]]))
                .orElseThrow();
    }

    private void fill(int time, int product) {
        double[] now = reach[time];
        int end = first[product + 1] - 1;
        int least = first[product] + problem.needed[product][time];
        Arrays.fill(now, first[product], end + 1, NEVER);
        cheapest[time][product] = least;
        if (time == 0) {
            now[least] = problem.mayOpenWith(product) ? 0 : NEVER;
            return;
        }
        double[] before = reach[time - 1];
        double switched = entering(time, product, origin(time, product, true), true);
        double changed = entering(time, product, origin(time, product, false), false);
        double making = problem.mayWork[time - 1] ? costs.making[product][time - 1] : NEVER;
        int leastBefore = first[product] + problem.needed[product][time - 1];
        for (int place = least; place <= end; place++) {
            double best = lesser(before[place], changed);
            if (place > leastBefore) {
                best = lesser(best, lesser(before[place - 1], switched) + making - rewards[place - 1]);
            }
            if (place == end && problem.surplus[product]) {
                best = lesser(best, lesser(before[place], switched) + making);
            }
            now[place] = best;
            cheapest[time][product] = best < now[cheapest[time][product]] ? place : cheapest[time][product];
        }
    }

    /** The product from which it is cheapest to have come to this one: by a switch in the slot before, or by a changeover that ends now. */
    private int origin(int time, int product, boolean direct) {
        int best = product;
        double least = NEVER;
        for (int from = 0; from < problem.count(); from++) {
            double cost =
                    problem.changeSlots[from][product] == 0 == direct ? entering(time, product, from, direct) : NEVER;
            if (cost < least) {
                least = cost;
                best = from;
            }
        }
        return best;
    }

    private double entering(int time, int product, int from, boolean direct) {
        double cost =
                from == product ? NEVER : direct ? costs.changes[from][product] : costs.ofChange(from, product, time);
        int start = time - (direct ? 1 : problem.changeSlots[from][product]);
        return cost == NEVER ? NEVER : cost + reach[start][cheapest[start][from]];
    }

    /** By place, along the shortest path. */
    private int[] timesMade() {
        int[] made = new int[rewards.length];
        int product = lastProduct();
        int place = cheapest[problem.slots][product];
        for (int time = problem.slots; time > 0; ) {
            double here = reach[time][place];
            int changer = origin(time, product, false);
            if (here == reach[time - 1][place]) {
                time--;
            } else if (here == entering(time, product, changer, false)) {
                time -= problem.changeSlots[changer][product];
                product = changer;
                place = cheapest[time][product];
            } else {
                int switcher = origin(time, product, true);
                double switched = entering(time, product, switcher, true);
                time--;
                boolean extra = place == first[product + 1] - 1
                        && problem.surplus[product]
                        && here == lesser(reach[time][place], switched) + costs.making[product][time];
                place -= extra ? 0 : 1;
                made[place]++;
                if (switched < reach[time][place]) {
                    product = switcher;
                    place = cheapest[time][product];
                }
            }
        }
        return made;
    }

    /** Quicker than {@link Math#min}, which must mind NaN. */
    private static double lesser(double one, double other) {
        return one < other ? one : other;
    }
}
