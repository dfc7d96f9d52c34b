package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;

/** Adds up amounts that each hold in every slot of a span. */
final class SpanSums {
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(int from, int to, double amount) {}

    void add(Span span, double perSlot) {
        add(span.from(), span.to(), perSlot);
    }

    void add(Span span, Profile perSlot, double factor) {
        for (int from = span.from(), to; from < span.to(); from = to) {
            to = perSlot.endOfStep(from, span.to());
            add(from, to, perSlot.at(from) * factor);
        }
    }

    private void add(int from, int to, double perSlot) {
        if (perSlot != 0 && from < to) {
            entries.add(new Entry(from, to, perSlot));
        }
    }

    double sum(Span period) {
        double sum = 0;
        for (Entry entry : entries) {
            sum += entry.amount * Math.max(0, Math.min(entry.to, period.to()) - Math.max(entry.from, period.from()));
        }
        return sum;
    }

    /** Each step gets a sum of its own. A running sum would leave rounding errors where nothing is left. */
    Profile profile(int slots) {
        if (entries.isEmpty()) {
            return Profile.constant(slots, 0);
        }
        BitSet changes = new BitSet();
        changes.set(slots);
        changes.set(0);
        for (Entry entry : entries) {
            changes.set(entry.from);
            changes.set(entry.to);
        }
        int[] starts = changes.stream().toArray();
        double[] sums = new double[starts.length - 1];
        for (Entry entry : entries) {
            for (int step = Arrays.binarySearch(starts, entry.from); starts[step] < entry.to; step++) {
                sums[step] += entry.amount;
            }
        }
        Profile.Builder profile = new Profile.Builder();
        for (int step = 0; step < sums.length; step++) {
            profile.until(starts[step + 1], sums[step]);
        }
        return profile.build();
    }
}
