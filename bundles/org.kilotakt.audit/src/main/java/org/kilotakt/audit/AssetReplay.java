package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Measurement;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Subject;

/** What each asset delivers, whether it may, and what that costs. */
final class AssetReplay {
    private final Plan plan;
    private final Schedule schedule;
    private final Profile machines;
    private final StockReplay stocks;
    private final Ledger ledger;
    private final Violations findings;
    private final Map<String, Profile> stored = new LinkedHashMap<>();

    /** In kW, for each case: what reaches the site's bus, and what is sold on the asset's own meter. */
    record Delivery(List<Profile> toSite, List<Profile> soldApart) {}

    AssetReplay(
            Plan plan, Schedule schedule, Profile machines, StockReplay stocks, Ledger ledger, Violations findings) {
        this.stocks = stocks;
        this.plan = plan;
        this.schedule = schedule;
        this.machines = machines;
        this.ledger = ledger;
        this.findings = findings;
    }

    Map<String, Delivery> replay() {
        Map<String, Delivery> deliveries = new LinkedHashMap<>();
        for (Asset asset : plan.assets()) {
            if (asset instanceof Asset.Cogeneration unit) {
                deliveries.put(asset.name(), certain(unit, cogenerate(unit), unit.costs()));
            } else if (asset instanceof Asset.Recovery recovery) {
                deliveries.put(asset.name(), certain(recovery, machines.times(recovery.yield()), recovery.costs()));
            } else if (asset instanceof Asset.Battery battery) {
                deliveries.put(asset.name(), certain(battery, cycle(battery), battery.costs()));
            } else if (asset instanceof Asset.Renewable renewable) {
                deliveries.put(asset.name(), harvest(renewable));
            }
        }
        plan.assets(Asset.Battery.class).stream()
                .filter(battery -> battery.source() != null)
                .forEach(battery -> checkSource(battery, deliveries.get(battery.source())));
        return deliveries;
    }

    Map<String, Profile> stored() {
        return stored;
    }

    private Delivery certain(Asset asset, Profile output, Profile costs) {
        payRunning(ledger.always(), asset, output, costs);
        return new Delivery(
                Collections.nCopies(ledger.cases(), output),
                Collections.nCopies(ledger.cases(), Profile.constant(plan.slots(), 0)));
    }

    private void payRunning(Ledger.Account account, Asset asset, Profile output, Profile costs) {
        Ledger.Line line = new Ledger.Line(Measure.ENERGY_COST, "Power from " + asset.name(), "kWh");
        IntStream.range(0, plan.slots())
                .forEach(slot ->
                        account.pay(line, slot, Math.max(0, output.at(slot)) * ledger.slotHours(), costs.at(slot)));
    }

    private Profile dispatch(Asset asset) {
        Profile output = schedule.dispatch().getOrDefault(asset.name(), Profile.constant(plan.slots(), 0));
        if (output.slots() != plan.slots()) {
            throw new IllegalArgumentException("the schedule does not cover every slot of " + asset.name());
        }
        for (Failure failure : plan.failures()) {
            if (failure.equipment().equals(new Subject(Subject.Kind.ASSET, asset.name()))) {
                IntStream.range(0, plan.slots())
                        .filter(slot -> failure.during().contains(slot) && !Tolerance.same(output.at(slot), 0))
                        .forEach(slot -> findings.addOnce(
                                "failure", slot, asset.name() + " works although it has failed", failure.location()));
            }
        }
        return output;
    }

    private Profile cogenerate(Asset.Cogeneration unit) {
        Profile output = dispatch(unit);
        int running = 0;
        for (int slot = 0; slot <= plan.slots(); slot++) {
            if (slot < plan.slots() && output.at(slot) != 0) {
                if (running++ == 0) {
                    ledger.always()
                            .pay(
                                    new Ledger.Line(Measure.ENERGY_COST, "Starts of " + unit.name(), "×"),
                                    slot,
                                    1,
                                    unit.startCost());
                }
                burn(unit, slot, output.at(slot));
            } else {
                int stop = slot;
                if (running > 0
                        && running < unit.leastSlots()
                        && plan.failures().stream()
                                .noneMatch(failure ->
                                        failure.equipment().equals(new Subject(Subject.Kind.ASSET, unit.name()))
                                                && failure.beginsIn(stop))) {
                    fault(
                            "cogeneration",
                            unit,
                            slot - running,
                            "runs for " + running + " slots, but needs " + unit.leastSlots());
                }
                running = 0;
            }
        }
        return output;
    }

    private void burn(Asset.Cogeneration unit, int slot, double output) {
        unit.modes().stream()
                .filter(mode -> Tolerance.same(mode.output(), output))
                .findFirst()
                .ifPresentOrElse(
                        mode -> {
                            double fuel = output * ledger.slotHours() / mode.efficiency();
                            mode.gives()
                                    .forEach((product, rate) ->
                                            stocks.make(product, Span.only(slot), rate * ledger.slotHours(), Map.of()));
                            ledger.always()
                                    .pay(
                                            new Ledger.Line(Measure.ENERGY_COST, "Fuel for " + unit.name(), "kWh"),
                                            slot,
                                            fuel,
                                            unit.fuelPrice().at(slot));
                            GridReplay.emit(
                                    ledger.always(),
                                    plan.tariff(),
                                    slot,
                                    fuel * unit.fuelEmits().at(slot));
                        },
                        () -> fault("cogeneration", unit, slot, "has no mode of " + Violations.number(output) + " kW"));
    }

    private Profile cycle(Asset.Battery battery) {
        Profile output = dispatch(battery);
        Asset.Battery.Charge charge = battery.charge();
        double noise = Tolerance.margin(charge.capacity());
        double[] levels = new double[plan.slots()];
        double level = charge.opening();
        for (int slot = 0; slot < plan.slots(); slot++) {
            for (Measurement each : plan.measurements()) {
                level = each.slot() == slot
                                && slot > 0
                                && each.store().equals(new Subject(Subject.Kind.ASSET, battery.name()))
                        ? each.amount()
                        : level;
            }
            double power = output.at(slot);
            level -= ledger.slotHours() * (power > 0 ? power / battery.efficiency() : power * battery.efficiency());
            levels[slot] = level;
            if (Tolerance.oversteps(Math.abs(power), battery.power())) {
                fault("battery", battery, slot, "cannot carry " + Violations.number(Math.abs(power)) + " kW");
            }
            if (level < charge.floor() - noise || level > charge.capacity() + noise) {
                fault("battery", battery, slot, "cannot hold " + Violations.number(level) + " kWh");
            }
        }
        if (level < charge.closing() - noise) {
            fault(
                    "battery",
                    battery,
                    plan.slots() - 1,
                    "ends with " + Violations.number(level) + " kWh, but needs " + Violations.number(charge.closing()));
        }
        stored.put(battery.name(), Profile.of(levels));
        return output;
    }

    /** Batteries that name the same source share its output. */
    private void checkSource(Asset.Battery battery, @Nullable Delivery source) {
        List<Profile> sharing = plan.assets(Asset.Battery.class).stream()
                .filter(other -> Objects.equals(other.source(), battery.source()))
                .map(this::dispatch)
                .toList();
        IntStream.range(0, plan.slots()).forEach(slot -> {
            double offered = source == null
                    ? 0
                    : source.toSite().stream()
                            .mapToDouble(output -> output.at(slot))
                            .min()
                            .orElseThrow();
            if (Tolerance.oversteps(
                    sharing.stream()
                            .mapToDouble(output -> Math.max(0, -output.at(slot)))
                            .sum(),
                    offered)) {
                fault(
                        "battery",
                        battery,
                        slot,
                        "takes more than the " + Violations.number(offered) + " kW from " + battery.source());
            }
        });
    }

    private Delivery harvest(Asset.Renewable renewable) {
        Schedule.RenewableUse use = schedule.renewables()
                .getOrDefault(
                        renewable.name(),
                        new Schedule.RenewableUse(
                                Collections.nCopies(plan.slots(), false),
                                Collections.nCopies(ledger.cases(), Profile.constant(plan.slots(), 0))));
        if (use.soldSeparately().contains(true) && !renewable.meteredSeparately()) {
            fault("renewable", renewable, use.soldSeparately().indexOf(true), "has no meter of its own");
        }
        Delivery delivery = new Delivery(new ArrayList<>(), new ArrayList<>());
        for (int index = 0; index < ledger.cases(); index++) {
            Profile available = renewable.output().get(index);
            Profile curtailed = use.curtailed().get(index);
            IntStream.range(0, plan.slots())
                    .filter(slot -> Tolerance.oversteps(0, curtailed.at(slot))
                            || Tolerance.oversteps(
                                    curtailed.at(slot), renewable.curtailable() ? available.at(slot) : 0))
                    .forEach(slot -> fault(
                            "renewable",
                            renewable,
                            slot,
                            "cannot be curtailed by " + Violations.number(curtailed.at(slot)) + " kW"));
            Profile output = Profile.from(plan.slots(), slot -> available.at(slot) - curtailed.at(slot));
            payRunning(ledger.inCase(index), renewable, output, renewable.costs());
            delivery.toSite()
                    .add(Profile.from(plan.slots(), slot -> use.soldSeparately().get(slot) ? 0 : output.at(slot)));
            delivery.soldApart()
                    .add(Profile.from(plan.slots(), slot -> use.soldSeparately().get(slot) ? output.at(slot) : 0));
        }
        return delivery;
    }

    private void fault(String rule, Asset asset, int slot, String what) {
        findings.add(rule, slot, asset.name() + " " + what, asset.location());
    }
}
