package org.kilotakt.cyclic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.routine.Standby;

/**
 * Items that run every 1, 2, 4 … basic periods. Within a period the frequent ones come first. What precedes an item then
 * repeats at least as often as it does, so its runs are equally spaced and each begins just as its stock runs out.
 */
final class PeriodPattern {
    private final CycleTerms terms;
    private final int[] every;
    private final int periods;
    private final int[] sequence;
    private final int[] dearestFirst;
    private final int[] firstPeriod;
    private final double[] shares;
    private final double[] free;

    PeriodPattern(CycleTerms terms, int[] every) {
        this.terms = terms;
        this.every = every.clone();
        periods = Arrays.stream(every).max().orElseThrow();
        sequence = sorted(Comparator.comparingInt((Integer item) -> every[item])
                .thenComparingDouble(
                        item -> -terms.leastShare(item, terms.slacks().low())));
        dearestFirst = sorted(Comparator.comparingDouble(item -> -every[item] * terms.holding[item]));
        firstPeriod = new int[terms.count];
        shares = new double[terms.count];
        free = new double[periods];
    }

    /** Per hour; infinite if the runs do not fit. */
    double cost(double period, double slack) {
        Arrays.fill(
                free,
                period - (terms.rest == Standby.Rest.OFF ? terms.cycle.standby().restartHours() : 0));
        for (int item : sequence) {
            shares[item] = terms.leastShare(item, slack);
            firstPeriod[item] = 0;
            for (int other = 1; other < every[item]; other++) {
                firstPeriod[item] = free[other] > free[firstPeriod[item]] ? other : firstPeriod[item];
            }
            take(item, terms.cycle.items().get(item).setup().hours() + every[item] * period * shares[item]);
            if (free[firstPeriod[item]] < 0) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double cost = terms.restart / period;
        for (int item : dearestFirst) {
            double between = every[item] * period;
            if (between * terms.holding[item] > terms.running) {
                double more = Math.min(terms.mostShare[item] - shares[item], Math.max(0, room(item)) / between);
                shares[item] += more;
                take(item, more * between);
            }
            cost += terms.setup[item] / between
                    + between * terms.holding[item] * (1 - shares[item])
                    + terms.running * shares[item];
        }
        return cost + terms.fixedCost(terms.slackOf(shares));
    }

    RoundCandidate candidate(double period, double slack) {
        double value = cost(period, slack);
        PhaseSequence phases = new PhaseSequence(0);
        for (int index = 0; index < periods; index++) {
            for (int item : sequence) {
                if (index % every[item] == firstPeriod[item]) {
                    terms.run(item, every[item] * period, shares[item], phases);
                }
            }
            phases.restUntil((index + 1) * period, terms.rest, terms.cycle.standby());
        }
        return new RoundCandidate(
                "basic period, " + terms.restName(),
                new Round(periods * period, 0, List.of(phases.of(terms.cycle.name()))),
                value,
                null);
    }

    private double room(int item) {
        double room = Double.POSITIVE_INFINITY;
        for (int index = firstPeriod[item]; index < periods; index += every[item]) {
            room = Math.min(room, free[index]);
        }
        return room;
    }

    private void take(int item, double hours) {
        for (int index = firstPeriod[item]; index < periods; index += every[item]) {
            free[index] -= hours;
        }
    }

    private int[] sorted(Comparator<Integer> order) {
        return IntStream.range(0, terms.count)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
