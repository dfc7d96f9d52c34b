package org.kilotakt.study.replanning;

import java.util.Collections;
import java.util.List;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.PlanNames;

/** Assets that a variant is without, in a form that does what they did in the frozen past and nothing after it. */
final class RemovedAssets {
    private RemovedAssets() {}

    static Asset.BaseLoad load(Asset.BaseLoad load, Span absent) {
        return new Asset.BaseLoad(
                load.name(), load.power().inAllCases(power -> outside(absent, power)), load.location());
    }

    static Asset.Renewable renewable(Asset.Renewable renewable, List<Profile> outputs, Span absent) {
        return renewable.with(
                Asset.Renewable::output,
                outputs.stream().map(output -> outside(absent, output)).toList());
    }

    /**
     * The anchor holds a generator or battery still. It may fail at any time, so it owes no minimum run and no final charge.
     *
     * @param source the plan that has it
     * @param plan the one that is to get it
     * @param delivered in the frozen past, and 0 after it
     */
    static Asset of(Asset asset, Plan source, Plan plan, Profile delivered, int until) {
        if (asset instanceof Asset.Cogeneration unit) {
            unit.modes().stream()
                    .flatMap(mode -> mode.gives().keySet().stream())
                    .filter(product -> !new PlanNames(plan).products().contains(product))
                    .findFirst()
                    .ifPresent(product -> {
                        throw RemovedEquipment.missing("a product " + product + " from " + unit.name());
                    });
            return unit.with(Asset.Cogeneration::leastSlots, 1);
        } else if (asset instanceof Asset.Battery battery) {
            return battery.closingAt(battery.charge().floor());
        } else if (asset instanceof Asset.Renewable renewable) {
            // Where its cases went with it, what it gave on average stands in.
            return renewable(
                    renewable,
                    plan.cases().equals(source.cases())
                            ? renewable.output()
                            : Collections.nCopies(plan.cases().size(), delivered),
                    new Span(until, plan.slots()));
        }
        // A recovery's yield holds for all time, but what it has given is a plain series.
        Asset.Recovery recovery = (Asset.Recovery) asset;
        return new Asset.Renewable(
                recovery.name(),
                Collections.nCopies(plan.cases().size(), delivered),
                recovery.costs(),
                false,
                false,
                null,
                recovery.location());
    }

    private static Profile outside(Span absent, Profile profile) {
        return Profile.from(profile.slots(), slot -> absent.contains(slot) ? 0 : profile.at(slot));
    }
}
