package org.kilotakt.model.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;

/** Says a schedule in shorter slots than it was made for. All work keeps its true start and length. */
public final class Regridding {
    private final Plan plan;
    private final int parts;
    private final Map<String, Job> jobs;

    /** @param parts how many of the plan's slots one of the schedule's is */
    public Regridding(Plan plan, int parts) {
        this.plan = plan;
        this.parts = parts;
        jobs = new PlanNames(plan).jobs();
    }

    public Schedule of(Schedule schedule) {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>(schedule.machines());
        machines.replaceAll((name, own) -> new MachineSchedule(own.openingSetup(), repeated(own.activities())));
        for (Machine machine : plan.machines()) {
            MachineSchedule own = schedule.machines().get(machine.name());
            if (own != null
                    && own.segments().stream()
                            .allMatch(each ->
                                    machine.findState(each.activity().state()).isPresent())) {
                machines.put(
                        machine.name(),
                        new MachineSchedule(
                                own.openingSetup(),
                                machine.divides()
                                        ? divided(machine, own.activities())
                                        : new Trimming(machine, jobs, parts, repeated(own.activities()))
                                                .trimmed(own.openingSetup())));
            }
        }

        Map<String, Schedule.RenewableUse> renewables = new LinkedHashMap<>(schedule.renewables());
        renewables.replaceAll((name, use) -> new Schedule.RenewableUse(
                repeated(use.soldSeparately()),
                use.curtailed().stream().map(this::repeated).toList()));
        return new Schedule(
                machines,
                repeated(schedule.dispatch()),
                renewables,
                schedule.deciding(this::repeated).decisions());
    }

    public EnergyFlows of(EnergyFlows flows) {
        return new EnergyFlows(
                repeated(flows.machines()),
                repeated(flows.load()),
                repeated(flows.assets()),
                repeated(flows.bought()),
                repeated(flows.sold()),
                repeated(flows.stored()));
    }

    /** Work is spread evenly over the open hours, as it is priced. Around a changeover it can only be done in its order. */
    public List<Activity> divided(Machine machine, List<Activity> activities) {
        List<Activity> all = new ArrayList<>();
        for (Activity activity : activities) {
            double[] open = IntStream.range(all.size(), all.size() + parts)
                    .mapToDouble(slot -> slot < plan.slots() ? machine.openShare(slot) : 1)
                    .toArray();
            boolean changes = machine.changeover() != null
                    && (activity.portions().size() > 1
                            || activity.portions().stream().anyMatch(each -> each.changeoverHours() > 0));
            List<List<Activity.Portion>> portions =
                    changes ? inOrder(activity.portions(), open) : spread(activity.portions(), open);
            for (int part = 0; part < parts; part++) {
                boolean makes = portions.get(part).stream().anyMatch(each -> each.hours() > 0);
                String state = machine.states().stream()
                        .filter(each -> each.produces() == makes)
                        .findFirst()
                        .orElseThrow()
                        .name();
                all.add(Activity.dividing(state, open[part], portions.get(part)));
            }
        }
        return all;
    }

    private List<List<Activity.Portion>> spread(List<Activity.Portion> portions, double[] open) {
        double total = Arrays.stream(open).sum();
        return Arrays.stream(open)
                .map(share -> total == 0 ? 1.0 / parts : share / total)
                .mapToObj(share -> share == 0
                        ? List.<Activity.Portion>of()
                        : portions.stream()
                                .map(each -> new Activity.Portion(each.product(), 0, each.hours() * share))
                                .toList())
                .toList();
    }

    /** What finds no room stays in the last slot, where the audit names it. */
    private List<List<Activity.Portion>> inOrder(List<Activity.Portion> portions, double[] open) {
        List<List<Activity.Portion>> laid = Stream.<List<Activity.Portion>>generate(ArrayList::new)
                .limit(parts)
                .toList();
        double[] room =
                Arrays.stream(open).map(share -> share * plan.slotHours()).toArray();
        room[parts - 1] = Double.MAX_VALUE;
        int part = 0;
        for (Activity.Portion portion : portions) {
            double changeover = portion.changeoverHours();
            double left = portion.hours();
            do {
                while (room[part] <= 0 || Tolerance.exceeds(changeover, room[part])) {
                    part++;
                }
                double hours = Math.max(0, Math.min(left, room[part] - changeover));
                laid.get(part).add(new Activity.Portion(portion.product(), changeover, hours));
                room[part] = hours < left ? 0 : room[part] - changeover - hours;
                left -= hours;
                changeover = 0;
            } while (left > 0);
        }
        return laid;
    }

    private <T> List<T> repeated(List<T> bySlot) {
        return bySlot.stream()
                .flatMap(each -> Collections.nCopies(parts, each).stream())
                .toList();
    }

    private Map<String, Profile> repeated(Map<String, Profile> byName) {
        Map<String, Profile> all = new LinkedHashMap<>(byName);
        all.replaceAll((name, profile) -> repeated(profile));
        return all;
    }

    private Profile repeated(Profile profile) {
        return Profile.from(profile.slots() * parts, slot -> profile.at(slot / parts));
    }
}
