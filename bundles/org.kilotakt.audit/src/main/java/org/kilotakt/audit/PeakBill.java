package org.kilotakt.audit;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** Bills the charges and fees on the meter's peaks. */
final class PeakBill {
    private PeakBill() {}

    /** @param averages the mean purchased power in each of the meter's intervals */
    static void pay(Tariff tariff, double[] averages, Ledger.Account account) {
        List<Span> intervals = tariff.peaks().intervals();
        ToDoubleBiFunction<@Nullable Window, Tariff.@Nullable Period> peak =
                (during, period) -> IntStream.range(0, averages.length)
                        .filter(i -> Window.touches(during, intervals.get(i))
                                && Tariff.Period.touches(period, intervals.get(i)))
                        .mapToDouble(i -> averages[i])
                        .max()
                        .orElse(0);
        for (Tariff.PeakCharge charge : tariff.peaks().charges()) {
            Ledger.Line line = line(
                    label("Peak charge", charge.above(), charge.during(), charge.period()),
                    "kW",
                    charge.billed(),
                    charge.period());
            account.recall(line, charge.incurred(), charge.price());
            account.pay(
                    line,
                    Ledger.HORIZON,
                    Math.max(0, peak.applyAsDouble(charge.during(), charge.period()) - charge.above()),
                    charge.price());
        }
        for (Tariff.PeakFee fee : tariff.peaks().fees()) {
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
