package org.kilotakt.solver.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Span;

/** The measures that add up, and the requirements on their parts in periods. */
final class Tally {
    /** What is booked in the slot in which it arises. */
    private final Journal journal;

    private final Breaches breaches;
    private final double[] totals;
    private final Cap[] caps;

    private record Cap(int rule, double[] factors, int[][] periodsOfSlot, double[] excess, double scale) {
        double breach(int period) {
            return excess[period] > 1e-9 * scale ? excess[period] / scale : 0;
        }
    }

    Tally(Plan plan, Journal journal, Breaches breaches, Scales scales) {
        this.journal = journal;
        this.breaches = breaches;
        totals = journal.amounts(Measure.values().length);
        caps = plan.requirements().stream()
                .filter(requirement -> !requirement.periods().isEmpty())
                .map(requirement -> capOf(requirement, plan.slots(), scales))
                .toArray(Cap[]::new);
    }

    void add(Measure measure, double amount) {
        if (amount != 0) {
            journal.add(totals, measure.ordinal(), amount);
        }
    }

    void book(int measure, int slot, double amount) {
        if (amount == 0) {
            return;
        }
        journal.add(totals, measure, amount);
        for (Cap cap : caps) {
            if (cap.factors[measure] != 0) {
                for (int period : cap.periodsOfSlot[slot]) {
                    double before = cap.breach(period);
                    journal.add(cap.excess, period, cap.factors[measure] * amount);
                    breaches.change(cap.rule, before, cap.breach(period));
                }
            }
        }
    }

    void copyTo(double[] measures) {
        System.arraycopy(totals, 0, measures, 0, totals.length);
    }

    private Cap capOf(Requirement requirement, int slots, Scales scales) {
        List<Span> periods = requirement.periods();
        List<IntStream.Builder> ofSlot =
                Stream.generate(IntStream::builder).limit(slots).toList();
        Cap cap = new Cap(
                breaches.newRule(),
                Scales.factorsOf(requirement.excess()),
                new int[slots][],
                journal.amounts(periods.size()),
                scales.of(requirement.excess()));
        IntStream.range(0, periods.size()).forEach(period -> {
            periods.get(period).slots().forEach(slot -> ofSlot.get(slot).add(period));
            cap.excess[period] = requirement.excess().constant();
            breaches.change(cap.rule, 0, cap.breach(period));
        });
        Arrays.setAll(cap.periodsOfSlot, slot -> ofSlot.get(slot).build().toArray());
        return cap;
    }
}
