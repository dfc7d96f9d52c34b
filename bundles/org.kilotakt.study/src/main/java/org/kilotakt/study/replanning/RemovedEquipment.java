package org.kilotakt.study.replanning;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.dispatch.ReadSchedule;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.model.result.Regridding;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.SolveRequest;

/**
 * The machines and assets that worked in the frozen past, although the variant is without them. The plan gets them back for
 * that past, from the plan as it was solved before or as it is written. What cannot be kept is refused, and never dropped.
 * Likewise, what the earlier variant was without is not added to its past.
 */
public final class RemovedEquipment {
    private final PlanResolver file;
    private final Plan plan;
    private final SavedSchedule saved;
    private final int frozen;

    /** The plan under the variant of the earlier result; null for dispatch lists, which do not name one. */
    private final @Nullable Plan before;

    /** The machines and assets that the plan lacks, each with a plan that has it. */
    private final Map<String, Plan> machines = new LinkedHashMap<>();

    private final Map<String, Plan> assets = new LinkedHashMap<>();

    record Kept(Plan plan, Schedule schedule) {}

    RemovedEquipment(PlanResolver file, Scenario scenario, Plan plan, SavedSchedule saved, int frozen) {
        this.file = file;
        this.plan = plan;
        this.saved = saved;
        this.frozen = frozen;
        Result result = saved.result();
        before = result == null ? null : under(result.variant(), scenario);
        Plan written = result != null && result.variant() == null ? before : under(null, scenario);
        for (Plan source : Stream.of(before, written).filter(Objects::nonNull).toList()) {
            source.machines().forEach(machine -> machines.putIfAbsent(machine.name(), source));
            source.assets().forEach(asset -> assets.putIfAbsent(asset.name(), source));
        }
        plan.machines().forEach(machine -> machines.remove(machine.name()));
        plan.assets().forEach(asset -> assets.remove(asset.name()));
    }

    /** The plan to audit a schedule under. For the result of a re-plan, it has what that kept for its past. */
    public static Plan planFor(SavedSchedule saved, PlanResolver file, SolveRequest options)
            throws InvalidPlanException, IOException {
        Plan plan = saved.planFor(options, file);
        Solution solution = saved.solution();
        Inputs.Replanning again = Optional.ofNullable(saved.result())
                .filter(result ->
                        Objects.equals(result.variant(), options.scenario().variant()))
                .flatMap(Result::inputs)
                .map(inputs -> inputs.settings().replanning())
                .orElse(null);
        if (again == null
                || solution == null
                || !solution.backdrop().timeline().end().isEqual(plan.timeline().end())
                || solution.backdrop().timeline().slots() * saved.partsIn(plan) != plan.slots()) {
            return plan;
        }
        int frozen = Anchoring.slotsBegunBy(again.frozenUntil(), plan.timeline());
        RemovedEquipment removed = new RemovedEquipment(file, options.scenario(), plan, saved, frozen);
        return removed.keep(removed.read().schedule()).plan();
    }

    static InvalidRequestException missing(String thing) {
        return new InvalidRequestException("the frozen past has " + thing
                + ", which the plan does not; keep it in the plan, so that the whole horizon can be priced");
    }

    /** Dispatch lists may name what is lost. */
    ReadSchedule read() throws IOException {
        return saved.read(withAllBut(""));
    }

    Kept keep(Schedule earlier) {
        Revision revision = new Revision(plan);
        Map<String, MachineSchedule> schedules = new LinkedHashMap<>(earlier.machines());
        machines.forEach((name, source) -> {
            MachineSchedule own = schedules.remove(name);
            RemovedMachine lost = own == null ? null : new RemovedMachine(machine(name), source, own, frozen);
            if (lost != null && lost.hasWorked()) {
                mustFit(name, source);
                schedules.put(name, lost.addTo(revision));
            }
        });
        Solution solution = saved.solution();
        if (frozen > 0) {
            keepAssets(revision, earlier, solution);
        }
        if (frozen > 0 && solution != null) {
            keepLoads(revision, flowsOf(solution));
            revision.assets().replaceAll(asset -> isRegained(asset) ? regained(asset, flowsOf(solution)) : asset);
            refuseWages(solution);
        }
        return new Kept(revision.plan(), earlier.with(Schedule::machines, schedules));
    }

    private void keepAssets(Revision revision, Schedule earlier, @Nullable Solution solution) {
        Map<String, Profile> outputs = new LinkedHashMap<>(
                solution == null ? earlier.dispatch() : flowsOf(solution).assets());
        if (solution == null) {
            assets.keySet().stream()
                    .filter(name -> !outputs.containsKey(name))
                    .forEach(name -> outputs.put(name, listedOutput(name)));
        }
        plan.assets().forEach(asset -> outputs.remove(asset.name()));
        outputs.forEach((name, output) -> {
            Profile delivered = Profile.from(plan.slots(), slot -> slot < frozen ? output.at(slot) : 0);
            int end = endOf(output);
            Plan source = assets.get(name);
            if (end > 0 && source == null) {
                throw missing("power from " + name);
            } else if (end > 0 && source != null) {
                mustFit(name, source);
                revision.assets()
                        .add(RemovedAssets.of(asset(name), source, plan, delivered, source == before ? frozen : end));
            }
        });
    }

    private EnergyFlows flowsOf(Solution solution) {
        return new Regridding(plan, saved.partsIn(plan))
                .of(solution.assessment().flows());
    }

    /** The slot after the last frozen one that has any power. */
    private int endOf(Profile output) {
        return IntStream.range(0, frozen)
                        .filter(slot -> output.at(slot) != 0)
                        .max()
                        .orElse(-1)
                + 1;
    }

    private boolean isRegained(Asset asset) {
        return before != null
                && plan.assets().contains(asset)
                && before.assets().stream().noneMatch(other -> other.name().equals(asset.name()));
    }

    /** The anchor sees to the past of generators and batteries. */
    private Asset regained(Asset asset, EnergyFlows flows) {
        if (asset instanceof Asset.Recovery) {
            throw new InvalidRequestException("the frozen past was without " + asset.name()
                    + ", and a recovery cannot begin inside the horizon; keep the variant without it");
        }
        Profile delivered = flows.assets().get(asset.name());
        return asset instanceof Asset.Renewable renewable
                ? RemovedAssets.renewable(
                        renewable, renewable.output(), new Span(delivered == null ? 0 : endOf(delivered), frozen))
                : asset;
    }

    /** Lists tell of a renewable only by its rows, and of a load or a recovery not at all. */
    private Profile listedOutput(String name) {
        if (asset(name) instanceof Asset.Renewable renewable && isListed(name)) {
            List<Double> cases = requireNonNull(assets.get(name)).cases();
            return IntStream.range(0, cases.size())
                    .mapToObj(inCase -> renewable.output().get(inCase).times(cases.get(inCase)))
                    .reduce(Profile::plus)
                    .orElseThrow();
        }
        throw new InvalidRequestException(
                "the variant is without " + name + ", and the lists do not tell whether it worked in the frozen past;"
                        + " plan from a result file, or keep it in the plan and let its power follow a window");
    }

    /** The lists have been read with it, so only a row of its own can make them unreadable without it. */
    private boolean isListed(String name) {
        try {
            saved.read(withAllBut(name));
            return false;
        } catch (IOException unknownName) {
            return true;
        }
    }

    /** A result has only the sum of its loads. What an earlier re-plan lost shows as the part of it that the others leave. */
    private void keepLoads(Revision revision, EnergyFlows flows) {
        Profile recorded =
                flows.machines().values().stream().map(power -> power.times(-1)).reduce(flows.load(), Profile::plus);
        List<Asset.BaseLoad> known = (before == null ? plan : before).assets(Asset.BaseLoad.class);
        double[] left = IntStream.range(0, frozen)
                .mapToDouble(slot -> recorded.at(slot)
                        - known.stream()
                                .mapToDouble(load -> load.power().at(slot))
                                .sum())
                .toArray();
        Inputs inputs =
                Optional.ofNullable(saved.result()).flatMap(Result::inputs).orElse(null);
        boolean replanned = inputs != null && inputs.settings().replanning() != null;
        List<Asset.BaseLoad> changed = Stream.concat(
                        assets.keySet().stream().map(this::asset),
                        plan.assets().stream().filter(this::isRegained))
                .filter(Asset.BaseLoad.class::isInstance)
                .map(Asset.BaseLoad.class::cast)
                .sorted(Comparator.comparingDouble(load -> -load.power().max()))
                .toList();
        for (Asset.BaseLoad load : changed) {
            Plan source = assets.getOrDefault(load.name(), plan);
            int until = source == before ? frozen : replanned ? takeFrom(left, load.power()) : 0;
            if (isRegained(load)) {
                revision.assets()
                        .set(revision.assets().indexOf(load), RemovedAssets.load(load, new Span(until, frozen)));
            } else if (until > 0) {
                mustFit(load.name(), source);
                revision.assets().add(RemovedAssets.load(load, new Span(until, plan.slots())));
            }
        }
        if (inputs != null && Arrays.stream(left).anyMatch(power -> Tolerance.oversteps(power, 0))) {
            refuseDeletedLoads(inputs);
        }
    }

    /** Returns for how many slots from the first on the power is part of what is left. */
    private static int takeFrom(double[] left, Profile power) {
        int until = 0;
        for (int slot = 0;
                slot < Math.min(left.length, power.slots()) && (power.at(slot) == 0 || left[slot] > power.at(slot) / 2);
                slot++) {
            left[slot] -= power.at(slot);
            until = power.at(slot) == 0 ? until : slot + 1;
        }
        return until;
    }

    /** Less load than before is a correction of the data, unless a load is gone from the text. */
    private void refuseDeletedLoads(Inputs inputs) {
        Result result = requireNonNull(saved.result());
        Optional.of(file.source().withTexts(inputs.texts()))
                .filter(old -> result.variant() == null || old.variants().contains(result.variant()))
                .map(old -> old.resolve(new Scenario(result.variant(), result.overrides(), Duration.ZERO))
                        .plan())
                .stream()
                .flatMap(old -> old.assets(Asset.BaseLoad.class).stream())
                .filter(load -> !assets.containsKey(load.name())
                        && plan.assets().stream()
                                .noneMatch(asset -> asset.name().equals(load.name())))
                .filter(load -> load.power()
                                .sum(new Span(0, Math.min(frozen, load.power().slots())))
                        > 0)
                .findFirst()
                .ifPresent(load -> {
                    throw missing("a load " + load.name());
                });
    }

    private void refuseWages(Solution solution) {
        for (Resource resource : before == null ? List.<Resource>of() : before.resources()) {
            if (resource.wage() != null
                    && plan.resources().stream().noneMatch(other -> other.name().equals(resource.name()))
                    && solution.assessment().resources().stream()
                            .anyMatch(usage -> usage.resource().equals(resource.name())
                                    && usage.used().sum(new Span(0, -Math.floorDiv(-frozen, saved.partsIn(plan))))
                                            > 0)) {
                throw missing("wages for " + resource.name());
            }
        }
    }

    /** Null if that has errors, as a plan may whose variants choose between tariffs. Without a past, nothing is lost. */
    private @Nullable Plan under(@Nullable String variant, Scenario scenario) {
        if (frozen == 0 || Objects.equals(variant, scenario.variant())) {
            return plan;
        }
        return variant != null && !file.source().variants().contains(variant)
                ? null
                : file.source()
                        .resolve(new Scenario(
                                variant,
                                scenario.overrides(),
                                scenario.shift(),
                                plan.timeline().step()))
                        .plan();
    }

    /** Good only for reading names. */
    private Plan withAllBut(String left) {
        Revision revision = new Revision(plan);
        machines.keySet().stream().map(this::machine).forEach(revision.machines()::add);
        assets.keySet().stream()
                .filter(name -> !name.equals(left))
                .map(this::asset)
                .forEach(revision.assets()::add);
        machines.values().stream()
                .findFirst()
                .map(source -> new PlanNames(source).jobs())
                .ifPresent(jobs -> revision.jobs().replaceAll(job -> jobs.getOrDefault(job.name(), job)));
        if (saved.solution() == null) {
            machines.forEach(this::mustFit);
            assets.forEach(this::mustFit);
        }
        return revision.plan();
    }

    private void mustFit(String name, Plan source) {
        if (!source.timeline().equals(plan.timeline())) {
            throw new InvalidRequestException(
                    "the variant is without " + name + " and changes the horizon or its step, so the frozen past of "
                            + name + " cannot be kept; make that change outside the variant");
        }
    }

    private Machine machine(String name) {
        return requireNonNull(machines.get(name)).machines().stream()
                .filter(machine -> machine.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private Asset asset(String name) {
        return requireNonNull(assets.get(name)).assets().stream()
                .filter(asset -> asset.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
