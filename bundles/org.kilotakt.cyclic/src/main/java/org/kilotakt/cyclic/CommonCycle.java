package org.kilotakt.cyclic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Standby;

/**
 * The best cycle in which each item runs once. For a given length and peak, the rates are a continuous knapsack; its value
 * is convex in the peak's slack; and so the length is the only direction that needs a global search.
 */
public final class CommonCycle {
    private static final int GOLDEN_STEPS = 52;

    private final CycleTerms terms;
    private final double perRound;
    private final double lostHours;
    private final Interval slacks;
    /** The dearest to keep first: spare time goes to these, since a slow run builds less stock. */
    private final int[] order;

    private final double[] shares;

    public CommonCycle(Cycle cycle, Standby.Rest rest, ObjectiveCoefficients prices) {
        terms = new CycleTerms(cycle, rest, prices);
        perRound = Arrays.stream(terms.setup).sum() + terms.restart;
        lostHours = cycle.lostHours(rest);
        slacks = terms.slacks();
        order = IntStream.range(0, terms.count)
                .boxed()
                .sorted(Comparator.comparingDouble(item -> -terms.holding[item]))
                .mapToInt(Integer::intValue)
                .toArray();
        shares = new double[terms.count];
    }

    /** Empty if no length leaves the time for it. */
    public Optional<RoundCandidate> best() {
        Double given = terms.cycle.length();
        double shortest = terms.cycle.shortest(terms.rest);
        if (shortest > (given != null ? given * (1 + 1e-9) : Cycle.LENGTHS.high())) {
            return Optional.empty();
        }
        IntervalBisection.Minimum minimum = IntervalBisection.minimize(
                given != null ? Interval.of(given) : new Interval(shortest, Cycle.LENGTHS.high()),
                this::bound,
                Double.POSITIVE_INFINITY);
        RoundCandidate best = at(minimum.at());
        return Optional.of(new RoundCandidate(best.policy(), best.round(), best.value(), minimum.bound()));
    }

    /** With the best rates for this length, which must leave the time for it. */
    public RoundCandidate at(double length) {
        bound(length, length);
        double value = perRound / length + sharesCost(length) + terms.fixedCost(terms.slackOf(shares));
        PhaseSequence phases = new PhaseSequence(0);
        IntStream.range(0, terms.count).forEach(item -> terms.run(item, length, shares[item], phases));
        phases.restUntil(length, terms.rest, terms.cycle.standby());
        return new RoundCandidate(
                "common cycle, " + terms.restName(),
                new Round(length, 0, List.of(phases.of(terms.cycle.name()))),
                value,
                null);
    }

    /** Each term takes the length that suits it best. It leaves the shares that it found. */
    private double bound(double shortest, double longest) {
        double capacity = 1 - lostHours / longest;
        double most = mostSlack(capacity);
        DoubleUnaryOperator cost = each -> fill(each, shortest, capacity);
        // Mostly the lowest peak is best, and a convex cost that still falls there needs no search.
        double slack = cost.applyAsDouble(most) < cost.applyAsDouble(Math.max(slacks.low(), most * (1 - 1e-8)))
                ? most
                : GoldenSection.lowest(cost, slacks.low(), most, GOLDEN_STEPS);
        return perRound / (perRound >= 0 ? longest : shortest) + cost.applyAsDouble(slack);
    }

    /** The time taken is convex and piecewise linear in the slack, so Newton's steps from above end at the root. */
    private double mostSlack(double capacity) {
        double slack = slacks.high();
        for (int step = 0; step <= terms.count; step++) {
            double taken = 0;
            double yielding = 0;
            for (int item = 0; item < terms.count; item++) {
                double share = terms.leastShare(item, slack);
                taken += share;
                yielding += share > terms.leastShare(item, 0) ? share : 0;
            }
            if (taken <= capacity || yielding == 0) {
                break;
            }
            slack *= 1 - (taken - capacity) / yielding;
        }
        return Math.max(slacks.low(), slack);
    }

    private double fill(double slack, double length, double capacity) {
        double spare = capacity;
        for (int item = 0; item < terms.count; item++) {
            shares[item] = terms.leastShare(item, slack);
            spare -= shares[item];
        }
        for (int item : order) {
            if (spare <= 0 || length * terms.holding[item] <= terms.running) {
                break;
            }
            double more = Math.min(spare, terms.mostShare[item] - shares[item]);
            shares[item] += more;
            spare -= more;
        }
        return sharesCost(length) + terms.fixedCost(slack);
    }

    private double sharesCost(double length) {
        double cost = 0;
        for (int item = 0; item < terms.count; item++) {
            cost += length * terms.holding[item] * (1 - shares[item]) + terms.running * shares[item];
        }
        return cost;
    }
}
