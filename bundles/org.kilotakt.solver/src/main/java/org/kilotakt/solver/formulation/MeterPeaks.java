package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Window;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** The peaks of purchased power in one case, and the charges and fees on them. */
final class MeterPeaks {
    private final TimetableContext site;
    private final Program program;
    private final Tariff.Peaks peaks;
    private final int inCase;
    private final List<Linear> averages;

    MeterPeaks(TimetableContext site, int inCase, List<Linear> bought) {
        this.site = site;
        this.inCase = inCase;
        program = site.program();
        peaks = site.plan().tariff().peaks();
        averages = peaks.intervals().stream()
                .map(interval -> Linear.sum(bought.subList(interval.from(), interval.to()))
                        .times(1.0 / interval.length()))
                .toList();
    }

    void book(FullLoadCuts full, RowOrigin trace) {
        site.accounts()
                .add(
                        Measure.PEAK_POWER,
                        inCase,
                        period -> highest(interval -> period == null || period.overlaps(interval), trace));
        for (Tariff.PeakCharge charge : peaks.charges()) {
            pay(peak(charge, full).plus(-charge.above()).times(charge.price()));
        }
        for (Tariff.PeakFee fee : peaks.fees()) {
            RowOrigin cause = new RowOrigin("peak-fee", fee.location());
            Linear peak = highest(
                    interval -> Window.touches(fee.during(), interval) && Tariff.Period.touches(fee.period(), interval),
                    cause);
            pay(program.exceeds(peak, fee.above(), cause).times(fee.fee()));
        }
    }

    private void pay(Linear amount) {
        site.accounts().once(Measure.ENERGY_COST, inCase, amount);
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
    private Linear peak(Tariff.PeakCharge charge, FullLoadCuts full) {
        List<Span> intervals = peaks.intervals();
        List<Linear> levels = new ArrayList<>();
        List<Integer> nearFull = new ArrayList<>();
        for (int index = 0; index < intervals.size(); index++) {
            Span interval = intervals.get(index);
            if (Window.touches(charge.during(), interval) && Tariff.Period.touches(charge.period(), interval)) {
                Linear average = averages.get(index);
                if (interval.length() == 1 && full.isNear(charge.above(), interval.from())) {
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
        if (!nearFull.isEmpty()) {
            program.sharpen(peak, () -> full.steps(peak, charge.above(), nearFull, cause));
        }
        return peak;
    }
}
