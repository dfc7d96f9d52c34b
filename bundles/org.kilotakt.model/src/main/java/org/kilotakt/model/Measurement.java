package org.kilotakt.model;

import org.kilotakt.model.result.Subject;

/**
 * A product's stock or a battery's charge that replaces the computed one.
 *
 * @param slot it holds at the start of this one
 */
public record Measurement(Subject store, int slot, double amount, Location location) implements Copyable<Measurement> {
    /** The plan that opens with what was measured at its start. A stock below its floor, or above its room, moves that limit. */
    public static Plan asOpening(Plan plan) {
        Revision revision = new Revision(plan);
        for (Measurement each : plan.measurements()) {
            String name = each.store().name();
            if (each.slot() == 0 && each.store().kind() == Subject.Kind.PRODUCT) {
                revision.product(
                        name,
                        product -> product.openingWith(
                                each.amount() - product.storage().overdue(), plan.slots()));
            } else if (each.slot() == 0) {
                revision.assets()
                        .replaceAll(asset -> asset instanceof Asset.Battery battery
                                        && battery.name().equals(name)
                                ? battery.with(
                                        Asset.Battery::charge,
                                        new Asset.Battery.Charge(
                                                Math.min(battery.charge().floor(), each.amount()),
                                                battery.charge().capacity(),
                                                Math.min(battery.charge().capacity(), each.amount()),
                                                battery.charge().closing()))
                                : asset);
            }
        }
        return revision.plan();
    }
}
