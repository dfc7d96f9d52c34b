package org.kilotakt.cyclic;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Standby;

/**
 * A cycle's cost per hour for one way of resting, as terms in its length and in the items' shares of the machine's time.
 * The peak enters as a {@code slack}: 1 over the kW above the idle power, in which all limits are linear.
 */
final class CycleTerms {
    final Cycle cycle;
    final Standby.Rest rest;
    final int count;
    /** For each run of an item. */
    final double[] setup;
    /** Times the hours between its runs and the share of them in which it is not made. */
    final double[] holding;

    final double[] mostShare;
    /** For each rest. */
    final double restart;
    /** Times the share of the time in which anything is made. */
    final double running;

    private final double[] leastShare;
    private final double[] power;
    private final double constant;
    private final double peakPrice;
    private final double leastPeak;

    CycleTerms(Cycle cycle, Standby.Rest rest, ObjectiveCoefficients prices) {
        this.cycle = cycle;
        this.rest = rest;
        count = cycle.items().size();
        boolean off = rest == Standby.Rest.OFF;
        Standby standby = cycle.standby();
        double alwaysDrawn = off ? 0 : standby.idlePower();
        setup = each(item -> prices.setup() * item.setup().cost()
                + prices.energy()
                        * (item.setup().power() - alwaysDrawn)
                        * item.setup().hours());
        holding = each(item -> prices.holding() * item.holding() * item.demand() / 2);
        leastShare = each(Cycle.Item::leastShare);
        mostShare = each(item -> item.demand() / item.rates().low());
        power = each(item -> item.energy() * item.demand());
        restart = off ? prices.energy() * standby.restartEnergy() : 0;
        running = off ? prices.energy() * standby.idlePower() : 0;
        constant = prices.energy() * (alwaysDrawn + Arrays.stream(power).sum());
        peakPrice = prices.peak();
        leastPeak = Math.max(
                off ? standby.restartPower() : 0,
                Arrays.stream(each(item -> cycle.setupsInPeak() && item.setup().hours() > 0
                                ? item.setup().power()
                                : 0))
                        .max()
                        .orElseThrow());
    }

    double leastShare(int item, double slack) {
        return Math.max(leastShare[item], power[item] * slack);
    }

    /** The range of slacks worth trying: from one that slows no item to the greatest that still lowers the peak and lets each run. */
    Interval slacks() {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.POSITIVE_INFINITY;
        for (int item = 0; item < count; item++) {
            least = Math.min(least, leastShare[item] / power[item]);
            most = Math.min(most, mostShare[item] / power[item]);
        }
        double above = leastPeak - cycle.standby().idlePower();
        return Double.isInfinite(least)
                ? Interval.of(0)
                : new Interval(least, Math.max(least, above > 0 ? Math.min(most, 1 / above) : most));
    }

    /** What depends on neither the length nor the shares. A slack of 0 means that no item's power depends on its rate. */
    double fixedCost(double slack) {
        return constant + peakPrice * Math.max(leastPeak, cycle.standby().idlePower() + (slack > 0 ? 1 / slack : 0));
    }

    /** The greatest slack that these shares keep. */
    double slackOf(double[] shares) {
        double slack = Double.POSITIVE_INFINITY;
        for (int item = 0; item < count; item++) {
            slack = Math.min(slack, shares[item] / power[item]);
        }
        return slack;
    }

    void run(int index, double hoursBetween, double share, PhaseSequence phases) {
        Cycle.Item item = cycle.items().get(index);
        phases.add(Round.State.SETUP, item.name(), item.setup().hours(), 0);
        phases.add(Round.State.MAKING, item.name(), hoursBetween * share, item.demand() / share);
    }

    String restName() {
        return rest == Standby.Rest.OFF ? "off" : "idle";
    }

    private double[] each(ToDoubleFunction<Cycle.Item> term) {
        return cycle.items().stream().mapToDouble(term).toArray();
    }
}
