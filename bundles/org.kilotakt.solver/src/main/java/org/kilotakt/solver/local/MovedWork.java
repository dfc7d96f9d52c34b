package org.kilotakt.solver.local;

import java.util.List;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.result.Activity;

/** Counts the anchor's work that the draft does not do where and when it was done. Without an anchor there is none. */
final class MovedWork {
    private final MeasureTotals measureTotals;
    private final double hours;

    /** By machine and slot. */
    private final List<List<Activity>> earlier;

    private final List<Product> products;

    MovedWork(Plan plan, MeasureTotals measureTotals) {
        this.measureTotals = measureTotals;
        hours = plan.slotHours();
        products = plan.products();
        Anchor anchor = plan.anchor();
        earlier = anchor == null
                ? List.of()
                : plan.machines().stream()
                        .map(machine -> anchor.of(machine).activities())
                        .toList();
        measureTotals.add(
                Measure.MOVED_WORK,
                hours
                        * earlier.stream()
                                .flatMap(List::stream)
                                .mapToInt(activity -> activity.stocked() == null
                                        ? activity.tasks().size()
                                        : 1)
                                .sum());
    }

    /** @param sign 1 where the mode is taken up, and −1 where it is given up */
    void enter(int machine, int slot, Mode mode, int sign) {
        if (!earlier.isEmpty()
                && mode.kind() == Mode.Kind.MAKING
                && products.get(mode.product())
                        .name()
                        .equals(earlier.get(machine).get(slot).stocked())) {
            measureTotals.add(Measure.MOVED_WORK, -sign * hours);
        }
    }

    void enter(int machine, int slot, Activity.Task task, int sign) {
        if (!earlier.isEmpty() && earlier.get(machine).get(slot).tasks().contains(task)) {
            measureTotals.add(Measure.MOVED_WORK, -sign * hours);
        }
    }
}
