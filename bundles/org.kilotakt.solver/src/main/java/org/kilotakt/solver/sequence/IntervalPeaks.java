package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** The mean purchased power of each of the meter's intervals in one case, with its peaks and caps. */
final class IntervalPeaks {
    /** At its smoothest, a peak is the mean of this share of the intervals. */
    private static final double AVERAGED = 0.08;

    private final double[] figures;
    private final double probability;
    private final int[] intervalOf;
    private final int[] starts;
    private final boolean bySlot;
    private final double[] means;
    private final double[] caps;
    /** Below this, a mean matters to no cap and no peak. */
    private final double[] harmless;

    private final Peak[] peaks;
    /** The excess at which half a fee counts. */
    private double feeWidth = FigureIndex.NOISE;

    private enum Kind {
        CHARGE,
        FEE,
        MEASURE
    }

    private record Peak(Kind kind, SoftMaximum maximum, double above, double price) {}

    IntervalPeaks(Plan plan, SiteRules rules, double probability, double[] figures) {
        this.figures = figures;
        this.probability = probability;
        Tariff.Peaks tariff = plan.tariff().peaks();
        List<Span> intervals = tariff.intervals();
        intervalOf = new int[plan.slots()];
        starts = new int[intervals.size() + 1];
        for (int interval = 0; interval < intervals.size(); interval++) {
            starts[interval + 1] = intervals.get(interval).to();
            Arrays.fill(intervalOf, starts[interval], starts[interval + 1], interval);
        }
        bySlot = intervals.size() == plan.slots();
        means = new double[intervals.size()];
        harmless = new double[means.length];
        caps = rules.meterCaps();
        List<Peak> all = new ArrayList<>();
        if (rules.pricesPeaks()) {
            tariff.charges()
                    .forEach(charge -> all.add(new Peak(
                            Kind.CHARGE,
                            maximum(intervals, charge.during(), charge.period(), charge.above()),
                            charge.above(),
                            charge.price())));
            tariff.fees()
                    .forEach(fee -> all.add(new Peak(
                            Kind.FEE,
                            maximum(intervals, fee.during(), fee.period(), fee.above()),
                            fee.above(),
                            fee.fee())));
        }
        if (rules.measuresPeak()) {
            all.add(new Peak(Kind.MEASURE, maximum(intervals, null, null, 0), 0, 1));
        }
        peaks = all.toArray(Peak[]::new);
    }

    private SoftMaximum maximum(
            List<Span> intervals, @Nullable Window during, Tariff.@Nullable Period period, double above) {
        return new SoftMaximum(means, index -> Tariff.Peaks.counts(intervals.get(index), during, period), above);
    }

    void clear() {
        Arrays.fill(means, 0);
        for (double cap : caps) {
            figures[FigureIndex.POWER_EXCESS] += Math.max(0, -cap);
        }
        for (Peak peak : peaks) {
            peak.maximum.setLevel(peak.above);
        }
        findHarmless();
    }

    /** The site buys so many kW more in these slots. */
    void add(int from, int to, double power) {
        if (bySlot) {
            for (int slot = from; slot < to; slot++) {
                change(slot, power);
            }
        } else {
            for (int interval = intervalOf[from]; starts[interval] < to; interval++) {
                int overlap = Math.min(to, starts[interval + 1]) - Math.max(from, starts[interval]);
                change(interval, power * overlap / (starts[interval + 1] - starts[interval]));
            }
        }
    }

    private void change(int interval, double power) {
        double before = means[interval];
        double after = before + power;
        means[interval] = after;
        if (before > harmless[interval] || after > harmless[interval]) {
            double cap = caps[interval];
            figures[FigureIndex.POWER_EXCESS] += (after > cap ? after - cap : 0) - (before > cap ? before - cap : 0);
            for (Peak peak : peaks) {
                peak.maximum.change(interval, before, after);
            }
        }
    }

    /**
     * The first start that could keep the caps, for work that begins at {@code start} and draws this power from
     * {@code from} to {@code to}.
     */
    int nextStart(int start, int from, int to, double power) {
        for (int interval = intervalOf[to - 1]; interval >= intervalOf[from]; interval--) {
            int overlap = Math.min(to, starts[interval + 1]) - Math.max(from, starts[interval]);
            double room = (caps[interval] - means[interval]) * (starts[interval + 1] - starts[interval]) / power;
            if (overlap > room) {
                return Math.max(start + 1, starts[interval + 1] - (int) Math.max(0, room));
            }
        }
        return start;
    }

    boolean exceedsCaps(int from, int to) {
        boolean exceeds = false;
        for (int interval = intervalOf[from]; interval <= intervalOf[to - 1]; interval++) {
            exceeds |= means[interval] > caps[interval];
        }
        return exceeds;
    }

    /** @param power about what one operation draws */
    void smooth(double smoothness, double power) {
        double most = AVERAGED * means.length;
        feeWidth = (Math.pow(Math.max(1, most), smoothness) - 0.9) * power;
        for (Peak peak : peaks) {
            if (peak.kind == Kind.FEE) {
                peak.maximum.setLevel(peak.above);
            } else {
                peak.maximum.smooth(most, smoothness, 1e-3 * power);
            }
        }
        findHarmless();
    }

    void addPeaks(double[] target, boolean exactly) {
        for (Peak peak : peaks) {
            double value;
            if (peak.kind != Kind.FEE) {
                value = (exactly ? peak.maximum.exact() : peak.maximum.soft()) - peak.above;
            } else if (exactly) {
                value = Tolerance.oversteps(peak.maximum.exact(), peak.above) ? 1 : 0;
            } else {
                value = peak.maximum.excess / (peak.maximum.excess + feeWidth);
            }
            target[peak.kind == Kind.MEASURE ? FigureIndex.PEAK : FigureIndex.PEAK_COST] +=
                    probability * peak.price * value;
        }
    }

    /** Adds the part of the smoothed peaks that a move could take away. */
    void addExcess(double[] target) {
        for (Peak peak : peaks) {
            double excess =
                    peak.kind == Kind.FEE ? Math.signum(peak.maximum.excess) : peak.maximum.soft() - peak.maximum.level;
            target[peak.kind == Kind.MEASURE ? FigureIndex.PEAK : FigureIndex.PEAK_COST] +=
                    probability * peak.price * excess;
        }
    }

    private void findHarmless() {
        System.arraycopy(caps, 0, harmless, 0, caps.length);
        for (Peak peak : peaks) {
            for (int interval = 0; interval < harmless.length; interval++) {
                harmless[interval] = peak.maximum.counts(interval) && peak.maximum.level < harmless[interval]
                        ? peak.maximum.level
                        : harmless[interval];
            }
        }
    }
}
