package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.kilotakt.model.Span;

/** Something that adds up over each of some periods, and must not exceed a limit in any. The periods may overlap. */
final class PeriodSums implements SharedLoad {
    private final double[] figures;
    private final int figure;
    private final double limit;
    private final double[] sums;
    /** For each slot, the first period that has it, and the one after the last. */
    private final int[] firsts;

    private final int[] ends;

    /** @param periods none lies inside another */
    PeriodSums(List<Span> periods, double limit, int slots, double[] figures, int figure) {
        this.figures = figures;
        this.figure = figure;
        this.limit = limit;
        List<Span> ordered = periods.stream()
                .sorted(Comparator.comparingInt(Span::from).thenComparingInt(Span::to))
                .toList();
        sums = new double[ordered.size()];
        firsts = new int[slots];
        ends = new int[slots];
        int first = 0;
        int end = 0;
        for (int slot = 0; slot < slots; slot++) {
            while (end < sums.length && ordered.get(end).from() <= slot) {
                end++;
            }
            while (first < end && ordered.get(first).to() <= slot) {
                first++;
            }
            firsts[slot] = first;
            ends[slot] = end;
        }
    }

    @Override
    public void clear() {
        Arrays.fill(sums, 0);
        figures[figure] += sums.length * Math.max(0, -limit);
    }

    @Override
    public void add(int from, int to, double amount) {
        for (int slot = from; slot < to; slot++) {
            for (int period = firsts[slot]; period < ends[slot]; period++) {
                figures[figure] += Math.max(limit, sums[period] + amount) - Math.max(limit, sums[period]);
                sums[period] += amount;
            }
        }
    }
}
