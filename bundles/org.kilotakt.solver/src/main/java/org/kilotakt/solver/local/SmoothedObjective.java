package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Tariff;

/** Tells a search how good a draft is for one goal: smoothly and with penalties to guide it, and exactly to judge it. */
public final class SmoothedObjective {
    /** A peak is smoothed over this share of a machine's power for each slot of work that the temperature is worth. */
    private static final double PEAK_SMOOTHING = 10;

    private static final double LEAST_PEAK_SMOOTHING = 1e-4;
    private static final double MOST_PEAK_SMOOTHING = 0.6;

    /** How much the largest of the terms is smoothed, in temperatures. With a sharp maximum, no single move would gain. */
    private static final double TERM_SMOOTHING = 100;

    /** Of two drafts that are alike for the goal, the one that draws less wins. */
    private static final double TIE_BREAK = 1e-6;

    private static final int ENERGY = Measure.ENERGY.index();
    private static final int MAKESPAN = Measure.MAKESPAN.index();

    private final DraftSchedule draft;
    private final ScheduleCosts scheduleCosts;
    private final Sum[] terms;
    private final Sum[] limits;
    private final double[] prices;
    private final double[] values;
    private final double[] measures = new double[Measure.ALL.size()];
    private final double scale;
    private final double finest;
    private final double energyWeight;
    private final boolean namesMakespan;
    private final int until;
    /** The logarithms of multipliers, which grow for the terms that stay largest, and so undo the bias of the smoothing. */
    private final double[] logMultipliers;

    private double temperature;
    private double termSmoothing = 1;

    private record Sum(int[] measures, double[] factors, double constant, double scale) {
        static Sum of(MeasureSum sum, TypicalChanges scales) {
            double[] all = TypicalChanges.factorsOf(sum);
            int[] used = IntStream.range(0, all.length)
                    .filter(measure -> all[measure] != 0)
                    .toArray();
            return new Sum(
                    used,
                    Arrays.stream(used).mapToDouble(measure -> all[measure]).toArray(),
                    sum.constant(),
                    scales.of(sum));
        }

        double valueFor(double[] values) {
            double value = constant;
            for (int term = 0; term < measures.length; term++) {
                value += factors[term] * values[measures[term]];
            }
            return value;
        }

        boolean isExceededBy(double[] values) {
            return valueFor(values) > 1e-9 * scale;
        }
    }

    /**
     * @param goal the largest of these is minimized
     * @param goalLimits none of these may be positive
     */
    public SmoothedObjective(DraftSchedule draft, List<MeasureSum> goal, List<MeasureSum> goalLimits) {
        this.draft = draft;
        scheduleCosts = draft.scheduleCosts;
        Plan plan = draft.plan;
        List<MeasureSum> all = Stream.concat(
                        goalLimits.stream(),
                        plan.requirements().stream()
                                .filter(requirement -> requirement.periods().isEmpty())
                                .map(Requirement::excess))
                .toList();
        terms = (goal.isEmpty() ? Stream.of(MeasureSum.of(0)) : goal.stream())
                .map(term -> Sum.of(term, draft.scales))
                .toArray(Sum[]::new);
        limits = all.stream().map(limit -> Sum.of(limit, draft.scales)).toArray(Sum[]::new);
        prices = new double[limits.length];
        values = new double[terms.length];
        logMultipliers = new double[terms.length];
        scale = Arrays.stream(terms).mapToDouble(Sum::scale).max().orElseThrow();
        finest = Arrays.stream(terms).mapToDouble(Sum::scale).min().orElseThrow();
        energyWeight = TIE_BREAK * finest / draft.scales.of(MeasureSum.of(Measure.ENERGY));
        Predicate<Measure> named = measure -> Stream.concat(goal.stream(), all.stream())
                .anyMatch(sum -> sum.factors().containsKey(measure));
        namesMakespan = named.test(Measure.MAKESPAN);
        scheduleCosts.peaks.measure(named.test(Measure.PEAK_POWER));
        until = all.stream().mapToInt(plan::slotsWithin).min().orElse(plan.slots());
        priceRoutes(plan);
    }

    /** What a slot of work changes in the goal's coarsest term. */
    public double scale() {
        return scale;
    }

    /** The same for its finest. */
    public double finest() {
        return finest;
    }

    /** Lets the draft take over a schedule that works for longer than this goal allows. */
    public void openHorizon() {
        Arrays.stream(draft.machineDrafts).forEach(machineDraft -> machineDraft.closeFrom(machineDraft.slots));
    }

    /** @param penalty for a slot's worth of any breach */
    public void begin(double penalty, BooleanSupplier flipsFee) {
        for (MachineDraft machineDraft : draft.machineDrafts) {
            machineDraft.closeFrom(until);
            IntStream.range(until, machineDraft.slots).forEach(slot -> draft.clear(machineDraft, slot));
            draft.keepIf(draft.settle());
        }
        Arrays.fill(prices, penalty);
        Arrays.fill(logMultipliers, 0);
        scheduleCosts.penalties.priceAll(penalty);
        scheduleCosts.peaks.waiveFees(flipsFee);
    }

    public void cool(double to) {
        temperature = to;
        termSmoothing = TERM_SMOOTHING * to;
        scheduleCosts.peaks.soften(
                Math.max(LEAST_PEAK_SMOOTHING, Math.min(MOST_PEAK_SMOOTHING, PEAK_SMOOTHING * to / scale)));
        scheduleCosts.penalties.addUp();
        draft.keep();
    }

    /** Raises the penalty of each broken rule. Those of the others fall only if {@code mayFall}. */
    public void adapt(boolean mayFall) {
        double least = Math.max(temperature, finest / 2);
        scheduleCosts.penalties.adapt(least, mayFall);
        draft.measure(measures);
        for (int index = 0; index < limits.length; index++) {
            prices[index] =
                    AdaptivePenalties.adapted(prices[index], limits[index].isExceededBy(measures), least, mayFall);
        }
        double largest = largest();
        Arrays.setAll(
                logMultipliers,
                index -> logMultipliers[index] + 0.3 * Math.max(-1, (values[index] - largest) / termSmoothing));
        double most = Arrays.stream(logMultipliers).max().orElseThrow();
        Arrays.setAll(logMultipliers, index -> Math.max(-6, logMultipliers[index] - most));
    }

    public double penalizedValue() {
        scheduleCosts.measureTotals.copyTo(measures);
        scheduleCosts.peaks.addSoftly(measures);
        double penalizedValue = scheduleCosts.penalties.penalty() + energyWeight * measures[ENERGY];
        measures[MAKESPAN] = namesMakespan ? draft.makespan(false) : 0;
        for (int index = 0; index < limits.length; index++) {
            penalizedValue += prices[index] * Math.max(0, limits[index].valueFor(measures)) / limits[index].scale;
        }
        measures[MAKESPAN] = namesMakespan ? draft.makespan(true) : 0;
        double largest = largest();
        if (terms.length == 1) {
            return penalizedValue + largest;
        }
        // Like a peak, the largest term alone would leave the others without a slope.
        double sum = 0;
        for (int index = 0; index < terms.length; index++) {
            double exponent = (values[index] - largest) / termSmoothing + logMultipliers[index];
            sum += exponent < -20 ? 0 : Math.exp(exponent);
        }
        return penalizedValue + largest + termSmoothing * Math.log(sum);
    }

    /** Whether the draft keeps all rules. The goal's limits may still be broken. */
    public boolean hasNoPenalty() {
        return scheduleCosts.penalties.isNone();
    }

    /** Infinite if the draft breaks a rule or a limit. */
    public double value() {
        draft.measure(measures);
        for (Sum limit : limits) {
            if (limit.isExceededBy(measures)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return hasNoPenalty() ? largest() : Double.POSITIVE_INFINITY;
    }

    private double largest() {
        double largest = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < terms.length; index++) {
            values[index] = terms[index].valueFor(measures);
            largest = Math.max(largest, values[index]);
        }
        return largest;
    }

    /** Gaps are filled at prices that mix all terms and limits. */
    private void priceRoutes(Plan plan) {
        double[] factors = new double[measures.length];
        factors[ENERGY] = energyWeight;
        factors[Measure.CHANGEOVER_TIME.index()] = TIE_BREAK * finest;
        BiConsumer<Sum, Double> add = (sum, weight) -> IntStream.range(0, sum.measures.length)
                .forEach(term -> factors[sum.measures[term]] += weight * sum.factors[term]);
        Arrays.stream(terms).forEach(term -> add.accept(term, 1.0 / terms.length));
        Arrays.stream(limits).forEach(limit -> add.accept(limit, scale / limit.scale / 2));
        Tariff tariff = plan.tariff();
        Profile perKilowatt = Profile.from(
                plan.slots(),
                slot -> plan.slotHours()
                        * (factors[ENERGY]
                                + factors[Measure.EMISSIONS.index()]
                                        * tariff.emits().at(slot)
                                + factors[Measure.ENERGY_COST.index()]
                                        * (tariff.buy().at(slot)
                                                + tariff.emits().at(slot)
                                                        * tariff.carbonPrice().at(slot))));
        Arrays.stream(draft.machineDrafts)
                .forEach(machineDraft -> machineDraft.gapFiller.price(factors, perKilowatt::at));
    }
}
