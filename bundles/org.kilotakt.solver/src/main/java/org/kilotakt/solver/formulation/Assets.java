package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Subject;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.VariableName;

/** What cogeneration, recovery, renewables and batteries put on the bus. */
final class Assets {
    private final TimetableContext site;
    private final Program program;
    /** By asset, case and slot. */
    private final Map<String, List<List<Linear>>> toSite = new LinkedHashMap<>();

    private final Map<String, List<List<Linear>>> soldApart = new HashMap<>();
    private final Map<String, List<Linear>> steered = new LinkedHashMap<>();
    private final Map<String, List<Linear>> ownMeter = new HashMap<>();
    private final Map<Asset.Battery, List<Linear>> charging = new LinkedHashMap<>();

    /** By mode and slot. */
    private final Map<Asset.Cogeneration, List<List<Linear>>> running = new HashMap<>();

    Assets(TimetableContext site, List<Linear> drawn) {
        this.site = site;
        program = site.program();
        Plan plan = site.plan();
        plan.assets(Asset.BaseLoad.class)
                .forEach(load -> inAllCases(
                        load, site.perSlot(slot -> Linear.of(-load.power().at(slot)))));
        plan.assets(Asset.Recovery.class).forEach(recovery -> recover(recovery, drawn));
        plan.assets(Asset.Cogeneration.class).forEach(this::cogenerate);
        plan.assets(Asset.Renewable.class).forEach(this::harvest);
        plan.assets(Asset.Battery.class).forEach(this::store);
        charging.keySet().forEach(this::chargeFromSource);
        for (Failure failure : plan.failures()) {
            List<Linear> output = failure.equipment().kind() == Subject.Kind.ASSET
                    ? steered.get(failure.equipment().name())
                    : null;
            if (output != null) {
                site.eachSlot()
                        .filter(failure.during()::contains)
                        .forEach(slot -> program.equal(
                                output.get(slot), Linear.ZERO, new RowOrigin("failure", failure.location())));
            }
        }
    }

    /** Without recovery, which the grid sets off against the machines directly, for a narrower range. */
    Linear toSite(int inCase, int slot) {
        return Linear.sum(site.plan().assets().stream()
                .filter(asset -> !(asset instanceof Asset.Recovery))
                .map(asset ->
                        requireNonNull(toSite.get(asset.name())).get(inCase).get(slot)));
    }

    /** What each generator gives beyond the margin. */
    Linear generatedBeyond(double margin, int slot) {
        return Linear.sum(site.plan().assets(Asset.Cogeneration.class).stream()
                .map(unit -> Linear.sum(
                        IntStream.range(0, unit.modes().size()),
                        mode -> requireNonNull(running.get(unit))
                                .get(mode)
                                .get(slot)
                                .times(Math.max(0, unit.modes().get(mode).output() - margin)))));
    }

    Linear soldApart(int inCase, int slot) {
        return Linear.sum(
                soldApart.values().stream().map(cases -> cases.get(inCase).get(slot)));
    }

    Map<String, Profile> dispatch(double[] values) {
        Map<String, Profile> dispatch = new LinkedHashMap<>();
        steered.forEach((name, output) -> dispatch.put(
                name,
                Profile.from(site.slots(), slot -> withoutNoise(output.get(slot).valueIn(values)))));
        return dispatch;
    }

    Map<String, Schedule.RenewableUse> renewables(double[] values) {
        Map<String, Schedule.RenewableUse> uses = new LinkedHashMap<>();
        for (Asset.Renewable renewable : site.plan().assets(Asset.Renewable.class)) {
            List<List<Linear>> used = requireNonNull(toSite.get(renewable.name()));
            List<List<Linear>> sold = requireNonNull(soldApart.get(renewable.name()));
            uses.put(
                    renewable.name(),
                    new Schedule.RenewableUse(
                            requireNonNull(ownMeter.get(renewable.name())).stream()
                                    .map(on -> on.isOn(values))
                                    .toList(),
                            IntStream.range(0, used.size())
                                    .mapToObj(inCase -> Profile.from(
                                            site.slots(),
                                            slot -> withoutNoise(renewable
                                                            .output()
                                                            .get(inCase)
                                                            .at(slot)
                                                    - used.get(inCase).get(slot).valueIn(values)
                                                    - sold.get(inCase).get(slot).valueIn(values))))
                                    .toList()));
        }
        return uses;
    }

    void hold(Anchor anchor, RowOrigin cause) {
        steered.forEach((name, output) -> IntStream.range(0, anchor.heldSlotsOf(name))
                .forEach(slot -> program.equal(output.get(slot), Linear.of(anchor.outputOf(name, slot)), cause)));
        site.plan()
                .assets(Asset.Renewable.class)
                .forEach(renewable ->
                        IntStream.range(0, anchor.frozen()).forEach(slot -> hold(renewable, slot, anchor, cause)));
    }

    private void hold(Asset.Renewable renewable, int slot, Anchor anchor, RowOrigin cause) {
        String name = renewable.name();
        program.equal(
                requireNonNull(ownMeter.get(name)).get(slot),
                Linear.of(anchor.soldSeparately(name, slot) ? 1 : 0),
                cause);
        for (int inCase = 0; inCase < renewable.output().size() && renewable.curtailable(); inCase++) {
            program.equal(
                    requireNonNull(toSite.get(name))
                            .get(inCase)
                            .get(slot)
                            .plus(requireNonNull(soldApart.get(name))
                                    .get(inCase)
                                    .get(slot)),
                    Linear.of(renewable.output().get(inCase).at(slot) - anchor.curtailedOf(name, inCase, slot)),
                    cause);
        }
    }

    /** Names each mode of a generator that the schedule does not have. */
    void ruleOut(Schedule schedule, Consumer<Linear> zero) {
        running.forEach((unit, modes) -> {
            Profile output = requireNonNull(schedule.dispatch().get(unit.name()));
            IntStream.range(0, modes.size())
                    .forEach(mode -> site.eachSlot()
                            .filter(slot -> !Tolerance.same(
                                    output.at(slot), unit.modes().get(mode).output()))
                            .forEach(slot -> zero.accept(modes.get(mode).get(slot))));
        });
    }

    private static double withoutNoise(double power) {
        return Math.abs(power) < 1e-9 ? 0 : power;
    }

    private void inAllCases(Asset asset, List<Linear> output) {
        toSite.put(asset.name(), Collections.nCopies(site.plan().cases().size(), output));
    }

    private void payRunning(List<Linear> output, Profile costs, @Nullable Integer inCase) {
        site.accounts()
                .perSlot(Measure.ENERGY_COST, inCase, slot -> output.get(slot).times(costs.at(slot) * site.hours()));
    }

    private void recover(Asset.Recovery recovery, List<Linear> drawn) {
        List<Linear> output = site.perSlot(slot -> drawn.get(slot).times(recovery.yield()));
        inAllCases(recovery, output);
        payRunning(output, recovery.costs(), null);
    }

    private void cogenerate(Asset.Cogeneration unit) {
        RowOrigin trace = new RowOrigin("cogeneration", unit.name(), unit.location());
        List<List<Linear>> modes = unit.modes().stream()
                .map(mode -> site.perSlot(
                        slot -> program.option(trace.name("runs at " + Numbers.plain(mode.output()) + " kW", slot))))
                .toList();
        Function<ToDoubleFunction<Asset.Cogeneration.Mode>, List<Linear>> weighted =
                weight -> site.perSlot(slot -> Linear.sum(
                                IntStream.range(0, modes.size()),
                                mode -> modes.get(mode)
                                        .get(slot)
                                        .times(weight.applyAsDouble(unit.modes().get(mode))))
                        .within(
                                0,
                                unit.modes().stream().mapToDouble(weight).max().orElse(0)));
        running.put(unit, modes);
        List<Linear> on = weighted.apply(mode -> 1);
        List<Linear> output = weighted.apply(Asset.Cogeneration.Mode::output);
        List<Linear> fuel = weighted.apply(mode -> site.hours() * mode.output() / mode.efficiency());
        List<Linear> starting = site.perSlot(slot ->
                slot == 0 ? on.get(0) : program.positivePart(on.get(slot).minus(on.get(slot - 1)), trace));
        site.eachSlot().forEach(slot -> {
            program.atMost(on.get(slot), Linear.ONE, trace);
            if (unit.leastSlots() > 1) {
                program.atMost(TimetableContext.recent(starting, slot, unit.leastSlots()), on.get(slot), trace);
            }
            if (slot + unit.leastSlots() > site.slots()) {
                program.atMost(starting.get(slot), Linear.ZERO, trace);
            }
        });
        unit.modes().stream()
                .flatMap(mode -> mode.gives().keySet().stream())
                .distinct()
                .forEach(product -> {
                    List<Linear> given = weighted.apply(mode -> mode.gives().getOrDefault(product, 0.0) * site.hours());
                    site.eachSlot()
                            .forEach(slot ->
                                    site.materials().move(product, Materials.When.EVENLY, slot, given.get(slot)));
                });
        inAllCases(unit, output);
        steered.put(unit.name(), output);
        payRunning(output, unit.costs(), null);
        site.accounts()
                .perSlot(
                        Measure.ENERGY_COST,
                        slot -> fuel.get(slot)
                                .times(unit.fuelPrice().at(slot))
                                .plus(starting.get(slot).times(unit.startCost())));
        Grid.emit(site, null, slot -> fuel.get(slot).times(unit.fuelEmits().at(slot)));
    }

    private void harvest(Asset.Renewable renewable) {
        List<Linear> apart = site.perSlot(slot -> renewable.meteredSeparately()
                ? program.binary(traceOf(renewable).name("sells apart", slot))
                : Linear.ZERO);
        List<List<Linear>> used = new ArrayList<>();
        List<List<Linear>> sold = new ArrayList<>();
        IntStream.range(0, renewable.output().size()).forEach(inCase -> {
            Profile available = renewable.output().get(inCase);
            String which = renewable.output().size() == 1 ? "" : " in case " + (inCase + 1);
            used.add(site.perSlot(slot -> upTo(
                    renewable,
                    Linear.ONE.minus(apart.get(slot)).times(available.at(slot)),
                    traceOf(renewable).name("used" + which, slot))));
            sold.add(site.perSlot(slot -> upTo(
                    renewable,
                    apart.get(slot).times(available.at(slot)),
                    traceOf(renewable).name("sold" + which, slot))));
            payRunning(
                    site.perSlot(slot ->
                            used.get(inCase).get(slot).plus(sold.get(inCase).get(slot))),
                    renewable.costs(),
                    inCase);
        });
        ownMeter.put(renewable.name(), apart);
        toSite.put(renewable.name(), used);
        soldApart.put(renewable.name(), sold);
    }

    private static RowOrigin traceOf(Asset.Renewable renewable) {
        return new RowOrigin("renewable", renewable.name(), renewable.location());
    }

    private Linear upTo(Asset.Renewable renewable, Linear available, VariableName name) {
        if (!renewable.curtailable()) {
            return available;
        }
        Linear taken = program.continuous(available.high(), name);
        if (available.size() > 0) {
            program.atMost(taken, available, name.trace());
        }
        return taken;
    }

    /** A binary keeps it from running both ways, which negative prices would reward. */
    private void store(Asset.Battery battery) {
        RowOrigin trace = new RowOrigin("battery", battery.name(), battery.location());
        Asset.Battery.Charge charge = battery.charge();
        double usable = (charge.capacity() - charge.floor()) / site.hours();
        List<Linear> in = site.perSlot(slot -> program.continuous(
                Math.min(battery.power(), usable / battery.efficiency()), trace.name("takes kW", slot)));
        List<Linear> out = site.perSlot(slot -> program.continuous(
                Math.min(battery.power(), usable * battery.efficiency()), trace.name("gives kW", slot)));
        Linear level = Linear.of(charge.opening());
        for (int slot = 0; slot < site.slots(); slot++) {
            Linear taking = program.binary(trace.name("charges", slot));
            program.atMost(in.get(slot), taking.times(in.get(slot).high()), trace);
            program.atMost(
                    out.get(slot), Linear.ONE.minus(taking).times(out.get(slot).high()), trace);
            level = program.shorten(
                    level.plus(in.get(slot).times(site.hours() * battery.efficiency()))
                            .minus(out.get(slot).times(site.hours() / battery.efficiency())),
                    trace);
            program.atMost(Linear.of(slot == site.slots() - 1 ? charge.closing() : charge.floor()), level, trace);
            program.atMost(level, Linear.of(charge.capacity()), trace);
            level = level.within(charge.floor(), charge.capacity());
        }
        List<Linear> output = site.perSlot(slot -> out.get(slot).minus(in.get(slot)));
        inAllCases(battery, output);
        steered.put(battery.name(), output);
        charging.put(battery, in);
        payRunning(out, battery.costs(), null);
    }

    /** Batteries that name the same source share its output. */
    private void chargeFromSource(Asset.Battery battery) {
        if (battery.source() == null) {
            return;
        }
        for (List<Linear> offered :
                toSite.getOrDefault(battery.source(), List.of(site.perSlot(slot -> Linear.ZERO))).stream()
                        .distinct()
                        .toList()) {
            site.eachSlot()
                    .forEach(slot -> program.atMost(
                            Linear.sum(charging.entrySet().stream()
                                    .filter(other ->
                                            Objects.equals(other.getKey().source(), battery.source()))
                                    .map(other -> other.getValue().get(slot))),
                            offered.get(slot),
                            new RowOrigin("battery", battery.name(), battery.location())));
        }
    }
}
