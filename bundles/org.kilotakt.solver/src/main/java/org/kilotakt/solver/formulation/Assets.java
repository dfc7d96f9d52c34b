package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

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

/** What the assets give to the site or take from it, in each case and slot. */
final class Assets {
    private final TimetableContext site;
    private final Program program;
    /** By asset, case and slot. What is the same in all cases has only one. */
    private final Map<String, List<List<Linear>>> toSite = new LinkedHashMap<>();

    private final Map<String, List<List<Linear>>> soldApart = new LinkedHashMap<>();
    /** One for each case if it adapts, and else one for all. */
    private final Map<String, List<SteeredAsset>> steered = new LinkedHashMap<>();

    private final Map<String, RenewableRows> renewables = new LinkedHashMap<>();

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
        plan.assets(Asset.Renewable.class).forEach(this::addRenewable);
        plan.assets(Asset.Battery.class)
                .forEach(battery -> steer(battery, inCase -> new BatteryRows(site, battery, inCase)));
        plan.assets(Asset.Battery.class).forEach(this::chargeFromSource);
        plan.failures().stream()
                .filter(failure -> failure.equipment().kind() == Subject.Kind.ASSET)
                .forEach(this::stopDuring);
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
        RenewableRows renewable = renewables.get(asset.name());
        if (renewable != null) {
            Linear used = pick(toSite, asset.name(), inCase).get(slot);
            return raises ? used : renewable.available(inCase, slot).minus(used);
        }
        return pick(steered, asset.name(), inCase).flexibility(raises, slot, hours);
    }

    Map<String, Profile> dispatch(double[] values) {
        Map<String, Profile> dispatch = new LinkedHashMap<>();
        steered.forEach((name, byCase) -> dispatch.put(
                name,
                Profile.from(
                        site.slots(),
                        slot -> OpenDecisions.withoutNoise(IntStream.range(0, byCase.size())
                                .mapToDouble(inCase ->
                                        byCase.get(inCase).output().get(slot).valueIn(values)
                                                * (byCase.size() == 1
                                                        ? 1
                                                        : site.plan().cases().get(inCase)))
                                .sum()))));
        return dispatch;
    }

    Map<String, Schedule.RenewableUse> renewables(double[] values) {
        Map<String, Schedule.RenewableUse> uses = new LinkedHashMap<>();
        renewables.forEach((name, rows) -> uses.put(name, rows.read(values)));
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
        renewables.values().forEach(rows -> rows.hold(anchor, cause));
    }

    /** Passes on the variable of each generator mode that the schedule does not use. */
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

    /** One for each case if they differ, and else a single one, for which {@code make} gets null. */
    private <T> List<T> inEachCase(boolean differs, Function<@Nullable Integer, T> make) {
        return differs
                ? IntStream.range(0, site.plan().cases().size())
                        .boxed()
                        .map(make)
                        .toList()
                : List.of(make.apply(null));
    }

    private void steer(Asset asset, Function<@Nullable Integer, SteeredAsset> make) {
        List<SteeredAsset> byCase = inEachCase(asset.adapts(), make);
        steered.put(asset.name(), byCase);
        if (asset instanceof Asset.Cogeneration unit && unit.meteredSeparately()) {
            toSite.put(
                    asset.name(),
                    byCase.stream()
                            .map(rows -> site.perSlot(slot -> rows.output()
                                    .get(slot)
                                    .minus(rows.soldApart(slot))
                                    .within(0, rows.output().get(slot).high())))
                            .toList());
            soldApart.put(
                    asset.name(),
                    byCase.stream().map(rows -> site.perSlot(rows::soldApart)).toList());
        } else {
            toSite.put(asset.name(), byCase.stream().map(SteeredAsset::output).toList());
        }
        for (int inCase = 0; inCase < byCase.size() && asset.adapts(); inCase++) {
            site.decisions()
                    .add(
                            Decision.Kind.OUTPUT,
                            asset.name(),
                            inCase,
                            byCase.get(inCase).output());
        }
    }

    private void stopDuring(Failure failure) {
        RowOrigin cause = new RowOrigin("failure", failure.location());
        for (SteeredAsset rows : steered.getOrDefault(failure.equipment().name(), List.of())) {
            site.eachSlot()
                    .filter(failure.during()::contains)
                    .forEach(slot -> program.equal(rows.output().get(slot), Linear.ZERO, cause));
        }
    }

    private void recover(Asset.Recovery recovery, List<Linear> drawn) {
        List<Linear> output = site.perSlot(slot -> drawn.get(slot).times(recovery.yieldIn(slot)));
        toSite.put(recovery.name(), List.of(output));
        site.accounts()
                .priced(Measure.ENERGY_COST, null, slot -> output.get(slot).times(site.hours()), recovery.costs());
    }

    private void addRenewable(Asset.Renewable renewable) {
        RenewableRows rows = new RenewableRows(site, renewable);
        renewables.put(renewable.name(), rows);
        toSite.put(renewable.name(), rows.used());
        soldApart.put(renewable.name(), rows.sold());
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
