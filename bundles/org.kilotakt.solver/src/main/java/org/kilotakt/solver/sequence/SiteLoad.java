package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;

/**
 * The machines' power in each slot, and what it does on the site beyond its price: peaks, limits, and the difference
 * that own output, blocks and tracking make.
 */
final class SiteLoad {
    /** Kept only where the rules need each slot. */
    final double[] power;
    /** What the meter sees of it, and the limits. */
    private final double[] onMeter;

    private final double[] running;

    /** What generators and batteries deliver in each slot, as it was last solved for. */
    final double[] supply;

    private final SlotBalance slotBalance;
    private final SiteRules rules;
    private final double[] figures;
    private final double hours;
    private final IntervalPeaks[] meters;
    private final boolean metered;
    private final boolean bySlot;
    private final boolean wastesSurplus;
    private final PeriodSums[] periods;
    private final double[][] periodWeights;

    /** @param wastesSurplus whether power that cannot be sold is no fault, since a dispatch may yet take care of it */
    SiteLoad(Plan plan, SlotBalance slotBalance, SiteRules rules, boolean wastesSurplus, double[] figures) {
        this.slotBalance = slotBalance;
        this.rules = rules;
        this.figures = figures;
        this.wastesSurplus = wastesSurplus;
        hours = plan.slotHours();
        power = new double[plan.slots()];
        onMeter = new double[plan.slots()];
        running = new double[plan.slots()];
        supply = new double[plan.slots()];
        meters = plan.cases().stream()
                .map(probability -> new IntervalPeaks(plan, rules, probability, figures))
                .toArray(IntervalPeaks[]::new);
        metered = rules.pricesPeaks() || rules.measuresPeak() || rules.hasMeterCaps();
        bySlot = !rules.isLinear()
                || rules.slotCaps() != null
                || !rules.periods().isEmpty();
        periods = rules.periods().stream()
                .map(each -> new PeriodSums(
                        each.periods(), -each.excess().constant(), plan.slots(), figures, FigureIndex.PERIOD_EXCESS))
                .toArray(PeriodSums[]::new);
        periodWeights = rules.periods().stream()
                .map(each -> FigureIndex.weightsOf(each.excess()))
                .toArray(double[][]::new);
    }

    /** Books the site with its machines off. */
    void clear() {
        Stream.of(power, onMeter, running).forEach(each -> Arrays.fill(each, 0));
        Arrays.stream(meters).forEach(IntervalPeaks::clear);
        Arrays.stream(periods).forEach(PeriodSums::clear);
        figures[FigureIndex.POWER_COST] += slotBalance.fixedCharges;
        for (int slot = 0; slot < power.length; slot++) {
            double cost = slotBalance.fixedCosts[slot];
            double bought = 0;
            for (int index = 0; index < slotBalance.cases; index++) {
                double exchange = slotBalance.residual[index][slot] - supply[slot];
                cost += slotBalance.probabilities[index] * slotBalance.cost(slot, exchange);
                bought += slotBalance.probabilities[index] * Math.max(0, exchange);
                figures[FigureIndex.POWER_EXCESS] += excess(slot, exchange, exchange);
                meters[index].add(slot, slot + 1, Math.max(0, exchange));
            }
            book(slot, 0, cost, bought);
        }
    }

    /** @param share of its power in the slot's mean, like {@code meterShare} on the meter and {@code runningShare} under the limits */
    void add(SlotUsage usage, int from, int to, double share, double meterShare, double runningShare) {
        if (!bySlot && usage.shape == null) {
            meters[0].add(from, to, meterShare * usage.power);
            return;
        }
        for (int slot = from; slot < to; slot++) {
            double change = share * usage.powerAt(slot);
            double nextOnMeter = onMeter[slot] + meterShare * usage.powerAt(slot);
            double nextRunning = running[slot] + runningShare * usage.powerAt(slot);
            double cost = slotBalance.recoveryCosts[slot] * change;
            double bought = 0;
            for (int index = 0; index < slotBalance.cases; index++) {
                double rest = slotBalance.residual[index][slot] - supply[slot];
                double before = slotBalance.drawn * power[slot] + rest;
                double after = before + slotBalance.drawn * change;
                cost += slotBalance.probabilities[index]
                        * (slotBalance.cost(slot, after) - slotBalance.cost(slot, before));
                bought += slotBalance.probabilities[index] * (positive(after) - positive(before));
                figures[FigureIndex.POWER_EXCESS] += excess(slot, after, slotBalance.drawn * nextRunning + rest)
                        - excess(slot, before, slotBalance.drawn * running[slot] + rest);
                if (metered) {
                    meters[index].add(
                            slot,
                            slot + 1,
                            positive(slotBalance.drawn * nextOnMeter + rest)
                                    - positive(slotBalance.drawn * onMeter[slot] + rest));
                }
            }
            power[slot] += change;
            onMeter[slot] = nextOnMeter;
            running[slot] = nextRunning;
            book(slot, change, cost, bought);
        }
    }

    private static double positive(double power) {
        return power > 0 ? power : 0;
    }

    /** The machines' power has been booked already as if it were all bought. */
    private void book(int slot, double change, double cost, double bought) {
        figures[FigureIndex.POWER_COST] += cost - slotBalance.unitCosts[slot] * change;
        figures[FigureIndex.POWER_EMISSIONS] += slotBalance.unitEmissions[slot] * (bought - change);
        for (int index = 0; index < periods.length; index++) {
            double[] weights = periodWeights[index];
            periods[index].add(
                    slot,
                    slot + 1,
                    weights[FigureIndex.ENERGY] * change * hours
                            + weights[FigureIndex.POWER_COST] * cost
                            + weights[FigureIndex.POWER_EMISSIONS] * slotBalance.unitEmissions[slot] * bought);
        }
    }

    /** @param highest the exchange while all machines run */
    private double excess(int slot, double exchange, double highest) {
        double[] caps = rules.slotCaps();
        double above = caps != null && highest > caps[slot] ? highest - caps[slot] : 0;
        return exchange < 0 && slotBalance.unitIncome == null && !wastesSurplus ? above - exchange : above;
    }

    /** The first start from which work that runs in these slots could keep the caps; {@code start} if it does. */
    int nextStart(SlotUsage usage, int start, int from, int to) {
        double[] caps = rules.slotCaps();
        int next = start;
        for (int index = 0; index < slotBalance.cases; index++) {
            for (int slot = to - 1; caps != null && slot >= from && slot >= next; slot--) {
                double exchange = slotBalance.drawn * (running[slot] + usage.powerAt(slot))
                        + slotBalance.residual[index][slot]
                        - supply[slot];
                next = exchange > caps[slot] ? slot + 1 : next;
            }
            if (metered && rules.isLinear() && usage.shape == null) {
                next = Math.max(next, meters[index].nextStart(start, from, to, usage.power));
            }
        }
        return next;
    }

    boolean exceedsCaps(int from, int to) {
        boolean exceeds = false;
        for (int index = 0; index < slotBalance.cases; index++) {
            for (int slot = from; bySlot && slot < to; slot++) {
                double rest = slotBalance.residual[index][slot] - supply[slot];
                exceeds |=
                        excess(slot, slotBalance.drawn * power[slot] + rest, slotBalance.drawn * running[slot] + rest)
                                > FigureIndex.NOISE;
            }
            exceeds |= meters[index].exceedsCaps(from, to);
        }
        return exceeds;
    }

    /** The kW that each gauge sees beyond the mean. */
    Map<Gauge, Profile> bursts() {
        Function<double[], Profile> beyondMean = seen -> Profile.from(
                power.length,
                slot -> Math.abs(seen[slot] - power[slot]) < FigureIndex.NOISE ? 0 : seen[slot] - power[slot]);
        return Map.of(Gauge.METER, beyondMean.apply(onMeter), Gauge.RUNNING, beyondMean.apply(running));
    }

    void smooth(double smoothness, double typicalPower) {
        for (IntervalPeaks meter : meters) {
            meter.smooth(smoothness, typicalPower);
        }
    }

    void addPeaks(double[] target, boolean exactly) {
        for (IntervalPeaks meter : meters) {
            meter.addPeaks(target, exactly);
        }
    }

    void addExcess(double[] target) {
        for (IntervalPeaks meter : meters) {
            meter.addExcess(target);
        }
    }
}
