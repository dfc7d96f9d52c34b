package org.kilotakt.study.replanning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.request.InvalidRequestException;

/** Carries the use of renewables over from an earlier schedule, to a plan whose weather may have changed since. */
final class Curtailment {
    private final Plan plan;
    private final int frozen;
    private final Map<String, Schedule.RenewableUse> earlier;
    /** How many of the plan's slots one of the solution's is. */
    private final int parts;

    /** It tells what was delivered; null for dispatch lists. */
    private final @Nullable Solution solution;

    Curtailment(Plan plan, int frozen, Map<String, Schedule.RenewableUse> earlier, SavedSchedule saved) {
        parts = saved.partsIn(plan);
        this.plan = plan;
        this.frozen = frozen;
        this.earlier = earlier;
        solution = saved.solution();
    }

    /** The schedule with a use for each of the plan's renewables. */
    Schedule addTo(Map<String, MachineSchedule> machines, Map<String, Profile> dispatch, List<Decision> decisions) {
        Map<String, Schedule.RenewableUse> uses = new LinkedHashMap<>();
        plan.assets(Asset.Renewable.class).forEach(renewable -> uses.put(renewable.name(), useOf(renewable)));
        Schedule schedule = new Schedule(machines, dispatch, uses, decisions);
        return frozen == 0
                        || plan.tariff().sell() != null
                        || plan.assets(Asset.Renewable.class).stream().noneMatch(Asset.Renewable::curtailable)
                ? schedule
                : withoutSurplus(schedule);
    }

    private Schedule.RenewableUse useOf(Asset.Renewable renewable) {
        Schedule.RenewableUse before = earlier.get(renewable.name());
        int known = before == null ? 0 : before.soldSeparately().size();
        Schedule.RenewableUse use = new Schedule.RenewableUse(
                IntStream.range(0, plan.slots())
                        .mapToObj(slot -> before != null
                                && slot < known
                                && before.soldSeparately().get(slot))
                        .toList(),
                IntStream.range(0, plan.cases().size())
                        .mapToObj(inCase -> Profile.from(
                                plan.slots(),
                                slot -> before != null && slot < known
                                        ? curtailed(renewable, before, inCase, slot)
                                        : 0))
                        .toList());
        if (!renewable.meteredSeparately()
                && use.soldSeparately().subList(0, frozen).contains(true)) {
            throw new InvalidRequestException("in the frozen past " + renewable.name()
                    + " sold on its own meter; keep it 'metered separately', so that the whole horizon can be priced");
        }
        if (!renewable.curtailable() && use.curtailed().stream().anyMatch(each -> each.sum(new Span(0, frozen)) > 0)) {
            throw new InvalidRequestException("in the frozen past " + renewable.name()
                    + " was curtailed; keep it 'curtailable', so that the whole horizon can be priced");
        }
        return use;
    }

    /** To curtail is to cap the output, so under other weather the cap stays. Where there was none, there is none now. */
    private double curtailed(Asset.Renewable renewable, Schedule.RenewableUse before, int inCase, int slot) {
        double available = renewable.output().get(inCase).at(slot);
        Profile delivered =
                solution == null ? null : solution.assessment().flows().assets().get(renewable.name());
        double power;
        if (delivered == null || isUnchanged(renewable, before, delivered.at(slot / parts), slot)) {
            power = Math.min(available, before.curtailed().get(inCase).at(slot));
        } else {
            boolean capped = before.curtailed().stream().anyMatch(each -> Tolerance.oversteps(each.at(slot), 0));
            power = capped
                    ? available
                            - Math.max(0, mostDelivered(renewable, before, slot).orElse(delivered.at(slot / parts)))
                    : 0;
        }
        return power > Tolerance.rounding(available) ? power : 0;
    }

    /** In any of the earlier cases; empty where its output was certain. */
    private OptionalDouble mostDelivered(Asset.Renewable renewable, Schedule.RenewableUse before, int slot) {
        return Optional.ofNullable(solution).map(each -> each.backdrop().outlook()).stream()
                .flatMap(outlook -> outlook.fans().stream())
                .filter(fan -> fan.renewable().equals(renewable.name()))
                .flatMapToDouble(fan -> IntStream.range(0, fan.cases().size())
                        .mapToDouble(inCase -> fan.cases().get(inCase).at(slot / parts)
                                - before.curtailed().get(inCase).at(slot)))
                .max();
    }

    private boolean isUnchanged(Asset.Renewable renewable, Schedule.RenewableUse before, double delivered, int slot) {
        return before.curtailed().size() == plan.cases().size()
                && Math.abs(delivered
                                - IntStream.range(0, plan.cases().size())
                                        .mapToDouble(inCase -> plan.cases().get(inCase)
                                                * (renewable
                                                                .output()
                                                                .get(inCase)
                                                                .at(slot)
                                                        - before.curtailed()
                                                                .get(inCase)
                                                                .at(slot)))
                                        .sum())
                        <= Tolerance.margin(delivered);
    }

    /** A site that cannot sell must have curtailed what it had no use for, whatever was planned. */
    private Schedule withoutSurplus(Schedule schedule) {
        EnergyFlows flows = Audit.assess(plan, schedule).flows();
        List<Asset.Renewable> renewables = plan.assets(Asset.Renewable.class);
        Profile others = flows.assets().entrySet().stream()
                .filter(asset -> !schedule.renewables().containsKey(asset.getKey()))
                .map(Map.Entry::getValue)
                .reduce(flows.load().times(-1), Profile::plus);
        Map<String, List<Profile>> curtailed = new HashMap<>();
        for (int inCase = 0; inCase < plan.cases().size(); inCase++) {
            Profile surplus = others;
            for (Asset.Renewable renewable : renewables) {
                surplus = surplus.plus(toSite(renewable, schedule, inCase));
            }
            for (Asset.Renewable renewable : renewables) {
                Profile more = sparedBy(renewable, toSite(renewable, schedule, inCase), surplus);
                surplus = surplus.plus(more.times(-1));
                curtailed
                        .computeIfAbsent(renewable.name(), name -> new ArrayList<>())
                        .add(requireNonNull(schedule.renewables().get(renewable.name()))
                                .curtailed()
                                .get(inCase)
                                .plus(more));
            }
        }
        Map<String, Schedule.RenewableUse> uses = new LinkedHashMap<>(schedule.renewables());
        uses.replaceAll(
                (name, use) -> new Schedule.RenewableUse(use.soldSeparately(), requireNonNull(curtailed.get(name))));
        return schedule.with(Schedule::renewables, uses);
    }

    private Profile toSite(Asset.Renewable renewable, Schedule schedule, int inCase) {
        Schedule.RenewableUse use = requireNonNull(schedule.renewables().get(renewable.name()));
        return Profile.from(
                plan.slots(),
                slot -> use.soldSeparately().get(slot)
                        ? 0
                        : renewable.output().get(inCase).at(slot)
                                - use.curtailed().get(inCase).at(slot));
    }

    private Profile sparedBy(Asset.Renewable renewable, Profile output, Profile surplus) {
        return Profile.from(
                plan.slots(),
                slot -> slot < frozen && renewable.curtailable()
                        ? Math.max(0, Math.min(output.at(slot), surplus.at(slot)))
                        : 0);
    }
}
