package org.kilotakt.report.chart;

import java.util.stream.IntStream;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.kilotakt.model.Profile;

/** Picks the slots of a curve that matter at a chart's width: in each column of pixels, the lowest, the highest and the last. */
final class Downsampling {
    /**
     * The slots that are in view, with one more on each side, in columns.
     *
     * @param width of a column, in slots
     */
    record Columns(int from, int to, int width) {
        /** Columns begin at multiples of their width, so that a curve keeps its shape while it is panned. */
        static Columns of(Range range, double pixels, int slots) {
            int width = (int) Math.max(1, Math.ceil(range.getLength() / Math.max(1, pixels)));
            int from = (int) Math.max(0, Math.min(slots - 1, range.getLowerBound() - 2));
            return new Columns(from - from % width, (int) Math.min(slots, range.getUpperBound() + 2), width);
        }
    }

    private Downsampling() {}

    /** A point where each kept step begins, and one more, so that the last has its width. */
    static void steps(Profile values, Columns columns, XYSeries series) {
        series.clear();
        kept(values, columns).forEach(slot -> series.add(slot, values.at(slot), false));
        series.add(columns.to, values.at(columns.to - 1), false);
    }

    /** For values that hold at the ends of their slots. Where a level stays the same, its first and last point are enough. */
    static void levels(Profile values, Columns columns, XYSeries series) {
        series.clear();
        kept(values, columns).forEach(slot -> {
            series.add(slot + 1, values.at(slot), false);
            int end = values.endOfStep(slot, columns.to);
            if (end > slot + columns.width) {
                series.add(end, values.at(slot), false);
            }
        });
    }

    /** The first slots of steps. A step that reaches into the next column is always kept. */
    private static IntStream kept(Profile values, Columns columns) {
        IntStream.Builder kept = IntStream.builder();
        for (int slot = columns.from; slot < columns.to; ) {
            int end = Math.min(columns.to, slot - slot % columns.width + columns.width);
            int lowest = slot;
            int highest = slot;
            int last = slot;
            for (; slot < end; slot = values.endOfStep(slot, columns.to)) {
                lowest = values.at(slot) < values.at(lowest) ? slot : lowest;
                highest = values.at(slot) > values.at(highest) ? slot : highest;
                last = slot;
            }
            IntStream.of(lowest, highest, last).sorted().distinct().forEach(kept);
        }
        return kept.build();
    }
}
