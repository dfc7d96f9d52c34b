package org.kilotakt.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Tariff;

/**
 * A plan's rules with other prices, so that its cheapest schedule is the earliest: each slot of work costs its distance
 * from the start. Among equally early schedules, the one that buys least wins, and assets run only where they must.
 */
final class Earliness {
    /** A fuel, since a machine that divides its slots has no states to pay for. */
    private static final String LATENESS = "(lateness)";

    /** What a slot at the highest power costs, beside a slot's delay at 1. */
    private static final double POWER_WEIGHT = 0.01;

    private static final double ASSET_SURCHARGE = 100;

    static final Objective OBJECTIVE = new Objective(
            "earliness",
            false,
            MeasureSum.of(Measure.SETUP_COST).plus(MeasureSum.of(Measure.ENERGY_COST)),
            "",
            null,
            Location.startOf(""));

    private final Profile zero;
    private final Profile delay;
    private final Profile price;

    private Earliness(Plan plan, double highestPower) {
        double hours = plan.timeline().slotHours();
        zero = Profile.constant(plan.slots(), 0);
        delay = Profile.from(plan.slots(), slot -> (slot + 1) / hours);
        price = Profile.constant(plan.slots(), POWER_WEIGHT / (hours * Math.max(1e-3, highestPower)));
    }

    /** Requirements on money are left out, since they look at prices. */
    static Plan of(Plan plan, double highestPower) {
        Earliness earliness = new Earliness(plan, highestPower);
        Revision revision = new Revision(plan).tariff(earliness::tariff);
        revision.machines().replaceAll(earliness::machine);
        revision.assets().replaceAll(earliness::asset);
        revision.fuels().replaceAll(fuel -> new Fuel(fuel.name(), earliness.price, fuel.emits(), fuel.location()));
        if (plan.machines().stream().anyMatch(machine -> machine.slots() == Machine.Slots.DIVIDED)) {
            revision.fuels()
                    .add(new Fuel(
                            LATENESS,
                            earliness.delay,
                            earliness.zero,
                            plan.tariff().location()));
        }
        revision.requirements()
                .removeIf(requirement -> requirement.excess().factors().keySet().stream()
                        .anyMatch(measure ->
                                measure.kind() == Measure.Kind.MONEY || measure == Measure.DEMAND_DEVIATION));
        return revision.plan();
    }

    private Tariff tariff(Tariff tariff) {
        return new Tariff(
                tariff.name(),
                price,
                tariff.sell() == null ? null : price.times(0.5),
                tariff.emits(),
                zero,
                new Tariff.Peaks(tariff.peaks().intervals(), List.of(), List.of()),
                tariff.limits(),
                List.of(),
                List.of(),
                tariff.location());
    }

    /** A changeover costs a slot's delay, so that none is made for nothing. */
    private Machine machine(Machine machine) {
        boolean divided = machine.slots() == Machine.Slots.DIVIDED;
        Map<String, Map<String, Double>> inputs = new LinkedHashMap<>(machine.inputs());
        machine.settings().filter(any -> divided).forEach(setting -> {
            Map<String, Double> own = new LinkedHashMap<>(machine.inputsOf(setting.product()));
            own.put(LATENESS, 1 / setting.fastest().rate());
            inputs.put(setting.product(), own);
        });
        Changeover changeover = machine.changeover();
        return new Machine(
                machine.name(),
                machine.states().stream()
                        .map(state -> state.with(
                                state.stay(),
                                new Machine.Expense(
                                        zero,
                                        state.produces() && !divided ? delay : zero,
                                        state.expense().crew()),
                                state.quotas()))
                        .toList(),
                machine.initial(),
                machine.last(),
                changeover == null
                        ? null
                        : new Changeover(
                                changeover.states(),
                                changeover.atShiftStart(),
                                changeover.opening(),
                                changeover.pairs().stream()
                                        .map(pair -> new Changeover.Pair(
                                                pair.from(), pair.to(), pair.slots(), pair.energyShare(), 1))
                                        .toList(),
                                changeover.otherSetups(),
                                changeover.location()),
                inputs,
                machine.closures(),
                machine.places(),
                machine.slots(),
                machine.location());
    }

    private Asset asset(Asset asset) {
        Profile dear = price.times(ASSET_SURCHARGE);
        if (asset instanceof Asset.Cogeneration unit) {
            return new Asset.Cogeneration(
                    unit.name(), unit.modes(), zero, unit.fuelEmits(), dear, unit.leastSlots(), 0, unit.location());
        } else if (asset instanceof Asset.Battery battery) {
            return battery.with(battery.charge(), dear);
        } else if (asset instanceof Asset.Renewable renewable) {
            return new Asset.Renewable(
                    renewable.name(),
                    renewable.output(),
                    zero,
                    renewable.curtailable(),
                    renewable.meteredSeparately(),
                    renewable.location());
        }
        return asset instanceof Asset.Recovery recovery
                ? new Asset.Recovery(recovery.name(), recovery.yield(), zero, recovery.location())
                : asset;
    }
}
