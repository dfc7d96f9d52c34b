package org.kilotakt.bench.baseline;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;

/** What is left of the resources, of the limit on power, and of the energy of each metering interval. */
final class Availability {
    private static final double ROUNDING = 1e-9;

    private final Map<String, double[]> resources = new HashMap<>();
    private final double[] power;
    private final double[] energy;
    private final int[] intervalOf;

    Availability(NumberedShop shop) {
        Profile base = shop.baseLoad();
        shop.plan()
                .resources()
                .forEach(each ->
                        resources.put(each.name(), each.capacity().stream().toArray()));
        power = IntStream.range(0, base.slots())
                .mapToDouble(slot -> shop.limit(slot) - base.at(slot))
                .toArray();
        List<Span> intervals = shop.plan().tariff().peaks().intervals();
        double limit = shop.meteredLimit();
        energy = new double[intervals.size()];
        intervalOf = new int[base.slots()];
        for (int index = 0; index < energy.length; index++) {
            for (int slot = intervals.get(index).from();
                    slot < intervals.get(index).to();
                    slot++) {
                intervalOf[slot] = index;
                energy[index] += limit - base.at(slot);
            }
        }
    }

    /** Whether there is enough in so many of the calendar's slots, from {@code start} on. */
    boolean suffices(SlotSubset calendar, int start, int length, Map<String, Double> needs, double draw) {
        int first = calendar.before(start);
        int interval = -1;
        double used = 0;
        for (int number = first; number < first + length; number++) {
            int slot = calendar.slot(number);
            used = draw + (intervalOf[slot] == interval ? used : 0);
            interval = intervalOf[slot];
            if (draw > power[slot] + ROUNDING || used > energy[interval] + ROUNDING) {
                return false;
            }
            for (Map.Entry<String, Double> need : needs.entrySet()) {
                if (need.getValue() > requireNonNull(resources.get(need.getKey()))[slot]) {
                    return false;
                }
            }
        }
        return true;
    }

    void take(SlotSubset calendar, int start, int length, Map<String, Double> needs, double draw) {
        for (int done = 0; done < length; done++) {
            int slot = calendar.slot(calendar.before(start) + done);
            power[slot] -= draw;
            energy[intervalOf[slot]] -= draw;
            needs.forEach((name, count) -> requireNonNull(resources.get(name))[slot] -= count);
        }
    }
}
