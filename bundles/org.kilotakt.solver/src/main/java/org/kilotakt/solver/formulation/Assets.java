package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Decision;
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
    /** By asset, case and slot. What is the same in all cases has only one. */
    private final Map<String, List<List<Linear>>> toSite = new LinkedHashMap<>();

    private final Map<String, List<List<Linear>>> soldApart = new LinkedHashMap<>();
    /** One for each case if it adapts, and else one for all. */
    private final Map<String, List<SteeredAsset>> steered = new LinkedHashMap<>();

    private final Map<String, List<Linear>> ownMeter = new HashMap<>();

    Assets(TimetableContext site, List<Linear> drawn) {
        this.site = site;
        program = site.program();
        Plan plan = site.plan();
        plan.assets(Asset.BaseLoad.class)
                .forEach(load -> toSite.put(load.name(), inEachCase(load.power().isUncertain(), inCase -> {
                    Profile power = load.power().inCase(inCase);
                    return site.perSlot(slot -> Linear.of(-power.at(slot)));
                })));
        plan.assets(Asset.Recovery.class).forEach(recovery -> recover(recovery, drawn));
        plan.assets(Asset.Cogeneration.class)
                .forEach(unit -> steer(unit, inCase -> new GeneratorRows(site, unit, inCase)));
        plan.assets(Asset.Renewable.class).forEach(this::harvest);
        plan.assets(Asset.Battery.class)
                .forEach(battery -> steer(battery, inCase -> new BatteryRows(site, battery, inCase)));
        plan.assets(Asset.Battery.class).forEach(this::chargeFromSource);
        for (Failure failure : plan.failures()) {
            for (SteeredAsset course : failure.equipment().kind() == Subject.Kind.ASSET
                    ? steered.getOrDefault(failure.equipment().name(), List.of())
                    : List.<SteeredAsset>of()) {
                site.eachSlot()
                        .filter(failure.during()::contains)
                        .forEach(slot -> program.equal(
                                course.output().get(slot), Linear.ZERO, new RowOrigin("failure", failure.location())));
            }
        }
    }

    /** Whether the site's balance can differ between the cases. */
    boolean differ() {
        return toSite.values().stream().anyMatch(cases -> cases.size() > 1);
    }

    /** Without recovery, which the grid sets off against the machines directly, for a narrower range. */
    Linear toSite(int inCase, int slot) {
        return Linear.sum(site.plan().assets().stream()
                .filter(asset -> !(asset instanceof Asset.Recovery))
                .map(asset -> pick(toSite, asset.name(), inCase).get(slot)));
    }

    /** What each generator gives beyond the margin. */
    Linear generatedBeyond(double margin, int inCase, int slot) {
        return Linear.sum(site.plan().assets(Asset.Cogeneration.class).stream()
                .map(unit -> generator(unit, inCase).beyond(margin, slot)));
    }

    /** The kWh that generators burn of a fuel that has a peak charge. */
    Linear burnt(Fuel fuel, int inCase, int slot) {
        return Linear.sum(site.plan().assets(Asset.Cogeneration.class).stream()
                .filter(unit -> fuel.name().equals(unit.meteredFuel()))
                .map(unit -> generator(unit, inCase).fuel(slot)));
    }

    Linear soldApart(int inCase, int slot) {
        return Linear.sum(soldApart.keySet().stream()
                .map(name -> pick(soldApart, name, inCase).get(slot)));
    }

    /** See {@link SteeredAsset#flexibility}. A renewable changes what it gives up. */
    Linear flexibility(Asset asset, boolean raises, int inCase, int slot, double hours) {
        if (asset instanceof Asset.Renewable renewable) {
            Linear used = pick(toSite, asset.name(), inCase).get(slot);
            return raises ? used : available(renewable, inCase, slot).minus(used);
        }
        return pick(steered, asset.name(), inCase).flexibility(raises, slot, hours);
    }

    Map<String, Profile> dispatch(double[] values) {
        Map<String, Profile> dispatch = new LinkedHashMap<>();
        steered.forEach((name, courses) -> dispatch.put(
                name,
                Profile.from(
                        site.slots(),
                        slot -> OpenDecisions.withoutNoise(IntStream.range(0, courses.size())
                                .mapToDouble(inCase ->
                                        courses.get(inCase).output().get(slot).valueIn(values)
                                                * (courses.size() == 1
                                                        ? 1
                                                        : site.plan().cases().get(inCase)))
                                .sum()))));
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
                                            slot -> OpenDecisions.withoutNoise(available(renewable, inCase, slot)
                                                            .valueIn(values)
                                                    - used.get(inCase).get(slot).valueIn(values)
                                                    - sold.get(inCase).get(slot).valueIn(values))))
                                    .toList()));
        }
        return uses;
    }

    void hold(Anchor anchor, RowOrigin cause) {
        for (Asset asset : site.plan().assets()) {
            if (steered.containsKey(asset.name()) && !asset.adapts()) {
                IntStream.range(0, anchor.heldSlotsOf(asset.name()))
                        .forEach(slot -> program.equal(
                                pick(steered, asset.name(), 0).output().get(slot),
                                Linear.of(anchor.outputOf(asset.name(), slot)),
                                cause));
            }
        }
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
                    available(renewable, inCase, slot).plus(-anchor.curtailedOf(name, inCase, slot)),
                    cause);
        }
    }

    /** Names each mode of a generator that the schedule does not have. */
    void ruleOut(Schedule schedule, Consumer<Linear> zero) {
        for (Asset.Cogeneration unit : site.plan().assets(Asset.Cogeneration.class)) {
            for (int inCase = 0; inCase < (unit.adapts() ? site.plan().cases().size() : 1); inCase++) {
                generator(unit, inCase)
                        .ruleOut(
                                schedule.decided(Decision.Kind.OUTPUT, unit.name(), inCase)
                                        .orElse(requireNonNull(
                                                schedule.dispatch().get(unit.name()))),
                                zero);
            }
        }
    }

    private GeneratorRows generator(Asset.Cogeneration unit, int inCase) {
        return (GeneratorRows) pick(steered, unit.name(), inCase);
    }

    private static <T> T pick(Map<String, List<T>> byAsset, String name, int inCase) {
        List<T> cases = requireNonNull(byAsset.get(name));
        return cases.get(cases.size() == 1 ? 0 : inCase);
    }

    /** Or else one for all, which is made for null. */
    private <T> List<T> inEachCase(boolean differs, Function<@Nullable Integer, T> make) {
        return differs
                ? IntStream.range(0, site.plan().cases().size())
                        .boxed()
                        .map(make)
                        .toList()
                : List.of(make.apply(null));
    }

    private void steer(Asset asset, Function<@Nullable Integer, SteeredAsset> make) {
        List<SteeredAsset> courses = inEachCase(asset.adapts(), make);
        steered.put(asset.name(), courses);
        if (asset instanceof Asset.Cogeneration unit && unit.meteredSeparately()) {
            toSite.put(
                    asset.name(),
                    courses.stream()
                            .map(course -> site.perSlot(slot -> course.output()
                                    .get(slot)
                                    .minus(course.soldApart(slot))
                                    .within(0, course.output().get(slot).high())))
                            .toList());
            soldApart.put(
                    asset.name(),
                    courses.stream()
                            .map(course -> site.perSlot(course::soldApart))
                            .toList());
        } else {
            toSite.put(asset.name(), courses.stream().map(SteeredAsset::output).toList());
        }
        for (int inCase = 0; inCase < courses.size() && asset.adapts(); inCase++) {
            site.decisions()
                    .add(
                            Decision.Kind.OUTPUT,
                            asset.name(),
                            inCase,
                            courses.get(inCase).output());
        }
    }

    private void recover(Asset.Recovery recovery, List<Linear> drawn) {
        List<Linear> output = site.perSlot(slot -> drawn.get(slot).times(recovery.yieldIn(slot)));
        toSite.put(recovery.name(), List.of(output));
        site.accounts()
                .priced(Measure.ENERGY_COST, null, slot -> output.get(slot).times(site.hours()), recovery.costs());
    }

    private Linear available(Asset.Renewable renewable, int inCase, int slot) {
        return site.decisions()
                .scaled(renewable.output().get(inCase), renewable.scaling(), inCase, slot)
                .within(0, Double.POSITIVE_INFINITY);
    }

    private void harvest(Asset.Renewable renewable) {
        RowOrigin trace = traceOf(renewable);
        List<Linear> apart = site.perSlot(
                slot -> renewable.meteredSeparately() ? program.binary(trace.name("sells apart", slot)) : Linear.ZERO);
        List<List<Linear>> used = new ArrayList<>();
        List<List<Linear>> sold = new ArrayList<>();
        IntStream.range(0, renewable.output().size()).forEach(inCase -> {
            List<Linear> all = site.perSlot(slot -> available(renewable, inCase, slot));
            List<Linear> offered = site.perSlot(slot ->
                    all.get(slot).size() == 0 || apart.get(slot).size() == 0
                            ? apart.get(slot).times(all.get(slot).high())
                            : program.min(
                                    List.of(
                                            all.get(slot),
                                            apart.get(slot).times(all.get(slot).high())),
                                    trace));
            String which = SteeredAsset.wordsFor(renewable.output().size() == 1 ? null : inCase);
            used.add(site.perSlot(slot -> upTo(
                    renewable,
                    all.get(slot).minus(offered.get(slot)).within(0, Double.POSITIVE_INFINITY),
                    trace.name("used" + which, slot))));
            sold.add(site.perSlot(slot -> upTo(renewable, offered.get(slot), trace.name("sold" + which, slot))));
            site.accounts()
                    .priced(
                            Measure.ENERGY_COST,
                            inCase,
                            slot -> used.get(inCase)
                                    .get(slot)
                                    .plus(sold.get(inCase).get(slot))
                                    .times(site.hours()),
                            renewable.costs());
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

    /** Batteries that name the same source share its output. */
    private void chargeFromSource(Asset.Battery battery) {
        String source = battery.source();
        if (source == null) {
            return;
        }
        List<Asset.Battery> sharing = site.plan().assets(Asset.Battery.class).stream()
                .filter(other -> source.equals(other.source()))
                .toList();
        boolean differs = sharing.stream().anyMatch(Asset::adapts)
                || toSite.getOrDefault(source, List.of()).size() > 1;
        IntStream.range(0, differs ? site.plan().cases().size() : 1)
                .forEach(inCase -> site.eachSlot()
                        .forEach(slot -> program.atMost(
                                Linear.sum(sharing.stream()
                                        .map(other ->
                                                ((BatteryRows) pick(steered, other.name(), inCase)).charging(slot))),
                                toSite.containsKey(source)
                                        ? pick(toSite, source, inCase).get(slot)
                                        : Linear.ZERO,
                                new RowOrigin("battery", battery.name(), battery.location()))));
    }
}
