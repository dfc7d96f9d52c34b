package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;

/**
 * What a goal makes of the site's load.
 *
 * @param slotCaps the most kW that may be bought in each slot; null if there is no such limit
 * @param meterCaps likewise for the mean of each of the meter's intervals; infinite where there is none
 * @param periods the requirements on the energy, cost and emissions of periods
 * @param isLinear whether each kW of the machines is simply bought
 */
record SiteRules(
        double @Nullable [] slotCaps,
        double[] meterCaps,
        List<Requirement> periods,
        boolean pricesPeaks,
        boolean measuresPeak,
        boolean isLinear)
        implements Copyable<SiteRules> {
    /** Rounding errors only. */
    private static final double SLACK = 1e-10;

    /** @param named the measures whose values count */
    static SiteRules of(Plan plan, List<MeasureSum> limits, Set<Measure> named) {
        Tariff tariff = plan.tariff();
        List<Span> intervals = tariff.peaks().intervals();
        double[] meterCaps = new double[intervals.size()];
        Arrays.fill(meterCaps, Double.POSITIVE_INFINITY);
        BiConsumer<MeasureSum, List<Span>> cap = (excess, periods) -> {
            BitSet touched = new BitSet();
            periods.forEach(period -> touched.set(period.from(), period.to()));
            double most = loosened(-excess.constant() / excess.factorOfOnly(Measure.PEAK_POWER));
            IntStream.range(0, meterCaps.length)
                    .filter(index ->
                            periods.isEmpty() || intervals.get(index).slots().anyMatch(touched::get))
                    .forEach(index -> meterCaps[index] = Math.min(meterCaps[index], most));
        };
        plan.requirements().stream()
                .filter(each -> isCap(each.excess()))
                .forEach(each -> cap.accept(each.excess(), each.periods()));
        limits.stream()
                .filter(limit -> isCap(limit) && plan.cases().size() == 1)
                .forEach(limit -> cap.accept(limit, List.of()));
        double[] slotCaps = IntStream.range(0, tariff.limits().isEmpty() ? 0 : plan.slots())
                .mapToDouble(slot -> tariff.limits().stream()
                        .filter(limit -> limit.holdsIn(slot))
                        .mapToDouble(limit -> loosened(limit.power().at(slot)))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        boolean onlyBuys = plan.onlyDrawsPower()
                && tariff.blocks().isEmpty()
                && tariff.trackings().isEmpty()
                && plan.cases().size() == 1;
        return new SiteRules(
                slotCaps.length == 0 ? null : slotCaps,
                meterCaps,
                plan.requirements().stream()
                        .filter(each -> !each.periods().isEmpty() && !isCap(each.excess()))
                        .toList(),
                (named.contains(Measure.TOTAL_COST) || named.contains(Measure.ENERGY_COST))
                        && !(tariff.peaks().charges().isEmpty()
                                && tariff.peaks().fees().isEmpty()),
                named.contains(Measure.PEAK_POWER),
                onlyBuys
                        && plan.assets(Asset.BaseLoad.class).stream()
                                .allMatch(load -> load.power().min() >= 0));
    }

    static boolean isCap(MeasureSum excess) {
        return excess.factorOfOnly(Measure.PEAK_POWER) > 0;
    }

    private static double loosened(double cap) {
        return cap + SLACK * Math.max(1, Math.abs(cap));
    }

    boolean hasMeterCaps() {
        return Arrays.stream(meterCaps).anyMatch(Double::isFinite);
    }

    boolean restrictsLoad() {
        return slotCaps != null || !periods.isEmpty() || hasMeterCaps();
    }

    /** Whether prefix sums alone are not enough. */
    boolean needsLoad() {
        return !isLinear || pricesPeaks || measuresPeak || restrictsLoad();
    }
}
