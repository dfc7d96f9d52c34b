package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Span;

/** The measures that add up, and the requirements on their parts in periods. */
final class MeasureTotals {
    private final UndoTrail trail;

    private final AdaptivePenalties penalties;
    private final double[] totals;
    private final Cap[] caps;

    private record Cap(int rule, double[] factors, int[][] periodsOfSlot, double[] excess, double scale) {
        double breach(int period) {
            return excess[period] > 1e-9 * scale ? excess[period] / scale : 0;
        }
    }

    MeasureTotals(Plan plan, UndoTrail trail, AdaptivePenalties penalties, TypicalChanges scales) {
        this.trail = trail;
        this.penalties = penalties;
        totals = trail.amounts(Measure.ALL.size());
        totals[Measure.ENERGY_COST.index()] = plan.tariff().fixedCharges();
        caps = plan.requirements().stream()
                .filter(requirement -> !requirement.periods().isEmpty())
                .map(requirement -> capOf(requirement, plan.slots(), scales))
                .toArray(Cap[]::new);
    }

    void add(Measure measure, double amount) {
        if (amount != 0) {
            trail.add(totals, measure.index(), amount);
        }
    }

    void book(int measure, int slot, double amount) {
        if (amount == 0) {
            return;
        }
        trail.add(totals, measure, amount);
        for (Cap cap : caps) {
            if (cap.factors[measure] != 0) {
                for (int period : cap.periodsOfSlot[slot]) {
                    double before = cap.breach(period);
                    trail.add(cap.excess, period, cap.factors[measure] * amount);
                    penalties.change(cap.rule, before, cap.breach(period));
                }
            }
        }
    }

    void copyTo(double[] measures) {
        System.arraycopy(totals, 0, measures, 0, totals.length);
    }

    private Cap capOf(Requirement requirement, int slots, TypicalChanges scales) {
        List<Span> periods = requirement.periods();
        List<IntStream.Builder> ofSlot =
                Stream.generate(IntStream::builder).limit(slots).toList();
        Cap cap = new Cap(
                penalties.newRule(),
                TypicalChanges.factorsOf(requirement.excess()),
                new int[slots][],
                trail.amounts(periods.size()),
                scales.of(requirement.excess()));
        IntStream.range(0, periods.size()).forEach(period -> {
            periods.get(period).slots().forEach(slot -> ofSlot.get(slot).add(period));
            cap.excess[period] = requirement.excess().constant();
            penalties.change(cap.rule, 0, cap.breach(period));
        });
        Arrays.setAll(cap.periodsOfSlot, slot -> ofSlot.get(slot).build().toArray());
        return cap;
    }
}
