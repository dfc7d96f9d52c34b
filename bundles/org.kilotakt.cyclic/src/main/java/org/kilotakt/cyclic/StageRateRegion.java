package org.kilotakt.cyclic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.kilotakt.model.routine.Interval;

/** The hours per unit that two stages may take together: a convex polygon, whose corners are best for any linear cost. */
record StageRateRegion(List<Pace> corners) {
    record Pace(double first, double second) {}

    /** The first stage is never the slower one. */
    static StageRateRegion of(Interval firstRates, Interval secondRates) {
        return new StageRateRegion(List.of(
                        new Pace(1 / firstRates.high(), 1 / secondRates.high()),
                        new Pace(1 / firstRates.high(), 1 / secondRates.low()),
                        new Pace(1 / firstRates.low(), 1 / secondRates.low()),
                        new Pace(1 / firstRates.low(), 1 / secondRates.high())))
                .where(pace -> pace.second() - pace.first());
    }

    /** The part in which a linear function is not negative. */
    StageRateRegion where(ToDoubleFunction<Pace> margin) {
        List<Pace> kept = new ArrayList<>();
        for (int index = 0; index < corners.size(); index++) {
            Pace one = corners.get(index);
            Pace next = corners.get((index + 1) % corners.size());
            double here = margin.applyAsDouble(one);
            double there = margin.applyAsDouble(next);
            if (here >= 0) {
                kept.add(one);
            }
            if (Math.signum(here) * Math.signum(there) < 0) {
                double share = here / (here - there);
                kept.add(new Pace(
                        one.first() + share * (next.first() - one.first()),
                        one.second() + share * (next.second() - one.second())));
            }
        }
        return new StageRateRegion(kept);
    }

    /** Infinite for an empty polygon. */
    double least(ToDoubleFunction<Pace> cost) {
        double least = Double.POSITIVE_INFINITY;
        for (Pace corner : corners) {
            least = Math.min(least, cost.applyAsDouble(corner));
        }
        return least;
    }

    Pace best(ToDoubleFunction<Pace> cost) {
        return Collections.min(corners, Comparator.comparingDouble(cost));
    }
}
