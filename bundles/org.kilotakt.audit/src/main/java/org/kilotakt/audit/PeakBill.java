package org.kilotakt.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** Bills the charges and fees on the meter's peaks. */
final class PeakBill {
    private PeakBill() {}

    static double[] averages(Tariff.Peaks peaks, Profile power) {
        return peaks.intervals().stream()
                .mapToDouble(interval -> power.sum(interval) / interval.length())
                .toArray();
    }

    /**
     * Returns what is billed under each label.
     *
     * @param subject empty for electricity
     * @param averages the mean power in each of the meter's intervals
     */
    static Map<String, Double> pay(Tariff.Peaks peaks, String subject, double[] averages, Ledger.Account account) {
        List<Span> intervals = peaks.intervals();
        Map<String, Double> labelled = new HashMap<>();
        ToDoubleBiFunction<@Nullable Window, Tariff.@Nullable Period> peak =
                (during, period) -> IntStream.range(0, averages.length)
                        .filter(i -> Tariff.Peaks.counts(intervals.get(i), during, period))
                        .mapToDouble(i -> averages[i])
                        .max()
                        .orElse(0);
        for (Tariff.PeakCharge charge : peaks.charges()) {
            String name = charge.label();
            String label = label(
                    (name == null ? "Peak charge" : name + ": peak charge") + subject,
                    charge.above() - charge.due(),
                    charge.during(),
                    charge.period());
            Ledger.Line line = charge.proRata()
                    ? line(label + ", pro rata", "kW", null, null)
                    : line(label, "kW", charge.billed(), charge.period());
            double billed =
                    charge.due() + Math.max(0, peak.applyAsDouble(charge.during(), charge.period()) - charge.above());
            account.recall(line, Tolerance.same(charge.incurred(), 0) ? 0 : charge.incurred(), charge.price());
            account.pay(line, Ledger.HORIZON, billed, charge.price());
            if (name != null) {
                labelled.merge(name, billed * charge.price(), Double::sum);
            }
        }
        for (Tariff.PeakFee fee : peaks.fees()) {
            Ledger.Line line =
                    line(label("Peak fee", fee.above(), fee.during(), fee.period()), "×", fee.billed(), fee.period());
            account.recall(line, 1, fee.incurred());
            account.pay(
                    line,
                    Ledger.HORIZON,
                    fee.incurred() == 0
                                    && Tolerance.oversteps(peak.applyAsDouble(fee.during(), fee.period()), fee.above())
                            ? 1
                            : 0,
                    fee.fee());
        }
        return labelled;
    }

    private static Ledger.Line line(
            String label, String unit, @Nullable String billed, Tariff.@Nullable Period period) {
        return new Ledger.Line(Measure.ENERGY_COST, label, unit, billed, period == null ? null : period.name());
    }

    private static String label(String kind, double above, @Nullable Window during, Tariff.@Nullable Period period) {
        return kind
                + (period == null ? "" : " for " + period.name())
                + (above > 0 ? " above " + Violations.number(above) + " kW" : "")
                + (during == null ? "" : " during " + during.name());
    }
}
