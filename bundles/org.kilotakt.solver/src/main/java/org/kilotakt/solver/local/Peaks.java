package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/**
 * The highest metered power, for charges, fees and the measure. A true maximum ignores every slot but one, and so gives a
 * search no slope. So the peak is smoothed with log-sum-exp, less so as the search cools.
 */
final class Peaks {
    private static final double NEGLIGIBLE = -25;
    private static final double LARGEST_EXPONENT = 600;
    private static final double LEAST_SUM = 1e-4;
    private static final double LARGEST_SUM = 1e5;
    private static final int SUM = 0;
    private static final int BASE = 1;

    private final UndoTrail trail;
    private final double power;
    private final int[] intervalOf;
    private final double[] shareOf;
    private final double[][] means;
    private final Peak[] peaks;
    private final Fee[] fees;
    private double softness = 1;
    private boolean measured;

    /** Adds {@code price} times the excess over {@code level} to the measure. */
    private record Peak(int inCase, boolean[] watched, double level, Measure measure, double price, double[] soft) {}

    /** @param waived whether the search takes the fee as paid, which is the only way to get over its step */
    private record Fee(int inCase, boolean[] watched, double level, double amount, double[] excess, boolean[] waived) {}

    Peaks(Plan plan, UndoTrail trail, TypicalChanges scales) {
        this.trail = trail;
        power = scales.power();
        List<Span> intervals = plan.tariff().peaks().intervals();
        intervalOf = new int[plan.slots()];
        shareOf = new double[plan.slots()];
        for (int index = 0; index < intervals.size(); index++) {
            Span interval = intervals.get(index);
            Arrays.fill(intervalOf, interval.from(), interval.to(), index);
            Arrays.fill(shareOf, interval.from(), interval.to(), 1.0 / interval.length());
        }
        means = new double[plan.cases().size()][];
        List<Peak> allPeaks = new ArrayList<>();
        List<Fee> allFees = new ArrayList<>();
        for (int inCase = 0; inCase < means.length; inCase++) {
            means[inCase] = trail.amounts(intervals.size());
            double probability = plan.cases().get(inCase);
            allPeaks.add(new Peak(
                    inCase, watched(intervals, null, null), 0, Measure.PEAK_POWER, probability, trail.amounts(2)));
            for (Tariff.PeakCharge charge : plan.tariff().peaks().charges()) {
                allPeaks.add(new Peak(
                        inCase,
                        watched(intervals, charge.during(), charge.period()),
                        charge.above(),
                        Measure.ENERGY_COST,
                        probability * charge.price(),
                        trail.amounts(2)));
            }
            for (Tariff.PeakFee fee : plan.tariff().peaks().fees()) {
                allFees.add(new Fee(
                        inCase,
                        watched(intervals, fee.during(), fee.period()),
                        fee.above(),
                        probability * fee.fee(),
                        trail.amounts(1),
                        new boolean[1]));
            }
        }
        peaks = allPeaks.toArray(Peak[]::new);
        fees = allFees.toArray(Fee[]::new);
    }

    /** @param wanted whether the search must follow the measure {@code peak_power} */
    void measure(boolean wanted) {
        measured = wanted;
    }

    /** Each fee is taken as paid if it is due now, and now and then the other way round. */
    void waiveFees(BooleanSupplier flips) {
        for (Fee fee : fees) {
            fee.waived[0] = isDue(fee) != flips.getAsBoolean();
        }
    }

    /** @param share of a machine's power, within which slots count as nearly as high */
    void soften(double share) {
        softness = share * power;
        for (Peak peak : peaks) {
            rebase(peak);
        }
    }

    void buy(int inCase, int slot, double more) {
        int interval = intervalOf[slot];
        double before = means[inCase][interval];
        double after = before + more * shareOf[slot];
        trail.set(means[inCase], interval, after);
        for (Peak peak : peaks) {
            if (peak.inCase == inCase && peak.watched[interval] && isFollowed(peak)) {
                trail.add(peak.soft, SUM, weight(peak, after) - weight(peak, before));
            }
        }
        for (Fee fee : fees) {
            if (fee.inCase == inCase && fee.watched[interval]) {
                trail.add(fee.excess, 0, Math.max(0, after - fee.level) - Math.max(0, before - fee.level));
            }
        }
    }

    /** Keeps the sums where adding and subtracting loses no digits. A large one can wait until the move is kept. */
    void settle(boolean kept) {
        for (Peak peak : peaks) {
            if (isFollowed(peak) && (peak.soft[SUM] < LEAST_SUM || kept && peak.soft[SUM] > LARGEST_SUM)) {
                rebase(peak);
            }
        }
    }

    void addSoftly(double[] measures) {
        for (Peak peak : peaks) {
            if (isFollowed(peak)) {
                measures[peak.measure.index()] +=
                        peak.price * (peak.soft[BASE] + softness * Math.log(peak.soft[SUM]) - peak.level);
            }
        }
        for (Fee fee : fees) {
            double excess = fee.excess[0] / power;
            measures[Measure.ENERGY_COST.index()] += fee.amount * (fee.waived[0] ? 1 : excess > 1e-7 ? 1 + excess : 0);
        }
    }

    void addExactly(double[] measures) {
        for (Peak peak : peaks) {
            measures[peak.measure.index()] += peak.price * Math.max(0, highest(peak.inCase, peak.watched) - peak.level);
        }
        for (Fee fee : fees) {
            measures[Measure.ENERGY_COST.index()] += isDue(fee) ? fee.amount : 0;
        }
    }

    private boolean isFollowed(Peak peak) {
        return measured || peak.measure != Measure.PEAK_POWER;
    }

    private boolean isDue(Fee fee) {
        return Tolerance.oversteps(highest(fee.inCase, fee.watched), fee.level);
    }

    private double weight(Peak peak, double mean) {
        double exponent = (mean - peak.soft[BASE]) / softness;
        return exponent < NEGLIGIBLE ? 0 : Math.exp(Math.min(exponent, LARGEST_EXPONENT));
    }

    private void rebase(Peak peak) {
        trail.set(peak.soft, BASE, Math.max(peak.level, highest(peak.inCase, peak.watched)));
        double sum = weight(peak, peak.level);
        for (int interval = 0; interval < peak.watched.length; interval++) {
            sum += peak.watched[interval] ? weight(peak, means[peak.inCase][interval]) : 0;
        }
        trail.set(peak.soft, SUM, sum);
    }

    private double highest(int inCase, boolean[] watched) {
        double highest = 0;
        for (int interval = 0; interval < watched.length; interval++) {
            if (watched[interval] && means[inCase][interval] > highest) {
                highest = means[inCase][interval];
            }
        }
        return highest;
    }

    private static boolean[] watched(List<Span> intervals, @Nullable Window during, Tariff.@Nullable Period period) {
        boolean[] watched = new boolean[intervals.size()];
        for (int index = 0; index < watched.length; index++) {
            watched[index] = Tariff.Peaks.counts(intervals.get(index), during, period);
        }
        return watched;
    }
}
