package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** The peaks of purchased power or fuel in one case, and the charges and fees on them. */
final class MeterPeaks {
    private final TimetableContext site;
    private final Program program;
    private final Tariff.Peaks peaks;
    private final List<Linear> averages;
    private final Map<Optional<Span>, Linear> known = new HashMap<>();

    MeterPeaks(TimetableContext site, Tariff.Peaks peaks, List<Linear> bought) {
        this.site = site;
        this.peaks = peaks;
        program = site.program();
        averages = peaks.intervals().stream()
                .map(interval -> Linear.sum(bought.subList(interval.from(), interval.to()))
                        .times(1.0 / interval.length()))
                .toList();
    }

    /** @param inCase null for all cases */
    void measure(@Nullable Integer inCase, RowOrigin origin) {
        site.accounts()
                .add(
                        Measure.PEAK_POWER,
                        inCase,
                        period -> known.computeIfAbsent(
                                Optional.ofNullable(period),
                                key -> highest(interval -> period == null || period.overlaps(interval), origin)));
    }

    /** @param full null for a fuel */
    void pay(@Nullable FullLoadCuts full, ChargeRows bill) {
        for (Tariff.PeakCharge charge : peaks.charges()) {
            bill.pay(
                    charge.label(),
                    peak(charge, full).plus(charge.due() - charge.above()).times(charge.price()));
        }
        for (Tariff.PeakFee fee : peaks.fees()) {
            RowOrigin cause = new RowOrigin("peak-fee", fee.location());
            Linear peak = highest(interval -> Tariff.Peaks.counts(interval, fee.during(), fee.period()), cause);
            bill.pay(null, program.exceeds(peak, fee.above(), cause).times(fee.fee()));
        }
    }

    private Linear highest(Predicate<Span> counts, RowOrigin cause) {
        return program.max(
                IntStream.range(0, averages.size())
                        .filter(i -> counts.test(peaks.intervals().get(i)))
                        .mapToObj(averages::get)
                        .toList(),
                cause);
    }

    /** The peak that a charge is paid for, which is at least its free level. */
    private Linear peak(Tariff.PeakCharge charge, @Nullable FullLoadCuts full) {
        List<Span> intervals = peaks.intervals();
        List<Linear> levels = new ArrayList<>();
        List<Integer> nearFull = new ArrayList<>();
        for (int index = 0; index < intervals.size(); index++) {
            Span interval = intervals.get(index);
            if (Tariff.Peaks.counts(interval, charge.during(), charge.period())) {
                Linear average = averages.get(index);
                if (full != null && interval.length() == 1 && full.isNear(charge.above(), interval.from())) {
                    nearFull.add(interval.from());
                    average = full.above(charge.above(), interval.from())
                            .within(Double.NEGATIVE_INFINITY, Math.max(charge.above(), average.high()));
                }
                levels.add(average);
            }
        }
        levels.add(Linear.of(charge.above()));
        RowOrigin cause = new RowOrigin("peak-charge", charge.location());
        Linear peak = program.max(levels, cause);
        if (full != null && !nearFull.isEmpty()) {
            program.sharpen(peak, () -> full.steps(peak, charge.above(), nearFull, cause));
        }
        return peak;
    }
}
