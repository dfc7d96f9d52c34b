package org.kilotakt.cyclic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Standby;

/** A local search over how often each item runs. It proves nothing. */
public final class BasicPeriodSearch {
    private static final int RAREST = 16;
    private static final int GRID = 12;
    private static final int GOLDEN_STEPS = 14;

    private final CycleTerms terms;
    private final Interval slacks;
    private final double commonLength;
    private final BooleanSupplier outOfTime;
    private final Map<String, Trial> tried = new HashMap<>();

    private record Trial(int[] every, double period, double slack, double cost) {}

    /** @param commonLength that of the best common cycle */
    public BasicPeriodSearch(
            Cycle cycle,
            Standby.Rest rest,
            ObjectiveCoefficients prices,
            double commonLength,
            BooleanSupplier outOfTime) {
        terms = new CycleTerms(cycle, rest, prices);
        slacks = terms.slacks();
        this.commonLength = commonLength;
        this.outOfTime = outOfTime;
    }

    /** Empty if no pattern that it tries fits. */
    public Optional<RoundCandidate> best() {
        return IntStream.rangeClosed(-2, 6)
                .mapToObj(halves -> improved(trial(nearOwnLengths(commonLength / Math.pow(2, halves / 2.0)))))
                .filter(trial -> Double.isFinite(trial.cost()))
                .min(Comparator.comparingDouble(Trial::cost))
                .map(trial -> new PeriodPattern(terms, trial.every()).candidate(trial.period(), trial.slack()));
    }

    /** Each item runs about as often as it would on a machine of its own. */
    private int[] nearOwnLengths(double period) {
        return IntStream.range(0, terms.count)
                .map(item -> {
                    double own = Math.sqrt(Math.max(0, terms.setup[item]) / terms.holding[item]);
                    return Integer.highestOneBit((int) Math.max(1, Math.min(RAREST, Math.sqrt(2) * own / period)));
                })
                .toArray();
    }

    private Trial improved(Trial start) {
        Trial best = start;
        for (int item = 0, unimproved = 0;
                unimproved < terms.count && !outOfTime.getAsBoolean();
                item = (item + 1) % terms.count) {
            unimproved++;
            for (int other : List.of(best.every()[item] / 2, best.every()[item] * 2)) {
                int[] every = best.every().clone();
                every[item] = Math.max(1, Math.min(RAREST, other));
                Trial trial = trial(every);
                if (trial.cost() < best.cost() * (1 - 1e-9)) {
                    best = trial;
                    unimproved = 0;
                }
            }
        }
        return best;
    }

    private Trial trial(int[] every) {
        return tried.computeIfAbsent(Arrays.toString(every), key -> {
            PeriodPattern pattern = new PeriodPattern(terms, every);
            DoubleUnaryOperator cost = period -> pattern.cost(period, slackFor(pattern, period));
            double rough = IntStream.rangeClosed(0, GRID)
                    .mapToObj(step -> 2 * commonLength / Math.pow(2, step / 2.0))
                    .map(period -> Map.entry(period, cost.applyAsDouble(period)))
                    .min(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            // From the long side, since it is short periods that do not fit.
            double period = GoldenSection.lowest(cost, rough * Math.sqrt(2), rough / Math.sqrt(2), GOLDEN_STEPS);
            return new Trial(every, period, slackFor(pattern, period), cost.applyAsDouble(period));
        });
    }

    private double slackFor(PeriodPattern pattern, double period) {
        return GoldenSection.lowest(slack -> pattern.cost(period, slack), slacks.low(), slacks.high(), GOLDEN_STEPS);
    }
}
