package org.kilotakt.study.replanning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Subject;

/** Takes out of a past what failures have prevented. */
final class FailedWork {
    private FailedWork() {}

    /** What was planned for a machine while it had failed did not happen, and nor did what builds on that: the rest of a job,
     * and all that the machine was to do after a changeover. */
    static Schedule without(Plan whole, Schedule earlier, int frozen) {
        Map<String, List<Activity>> activities = new LinkedHashMap<>();
        Set<String> halted = new HashSet<>();
        Set<String> notSetUp = new HashSet<>();
        earlier.machines().forEach((name, own) -> activities.put(name, new ArrayList<>(own.activities())));
        for (int slot = 0; slot < frozen && !whole.failures().isEmpty(); slot++) {
            int now = slot;
            for (Machine machine : whole.machines()) {
                List<Activity> own = requireNonNull(activities.get(machine.name()));
                Activity planned = own.get(slot);
                boolean failed = notSetUp.contains(machine.name())
                        || whole.failures().stream()
                                .anyMatch(failure -> failure.isOf(machine)
                                        && failure.during().contains(now));
                if (failed && (changesOver(planned) || losesOpeningSetup(machine, earlier))) {
                    notSetUp.add(machine.name());
                }
                List<Activity.Task> kept = planned.tasks().stream()
                        .filter(task -> !failed && !halted.contains(task.job()))
                        .toList();
                if (failed || kept.size() < planned.tasks().size()) {
                    List<String> lost = planned.tasks().stream()
                            .filter(task -> !kept.contains(task))
                            .map(Activity.Task::job)
                            .filter(job -> !halted.contains(job))
                            .toList();
                    halted.addAll(JobLink.withFollowers(whole.jobs(), lost));
                    own.set(
                            slot,
                            kept.isEmpty() ? resting(machine, slot, planned) : Activity.running(planned.state(), kept));
                }
            }
        }
        Map<String, MachineSchedule> machines = new LinkedHashMap<>(earlier.machines());
        whole.machines()
                .forEach(machine -> machines.computeIfPresent(
                        machine.name(),
                        (name, own) -> new MachineSchedule(
                                losesOpeningSetup(machine, earlier) ? Changeover.UNFINISHED : own.openingSetup(),
                                requireNonNull(activities.get(name)))));
        Map<String, Profile> dispatch = new LinkedHashMap<>(earlier.dispatch());
        dispatch.replaceAll((name, output) -> Profile.from(
                output.slots(),
                slot -> whole.failures().stream()
                                .anyMatch(failure -> failure.equipment().equals(new Subject(Subject.Kind.ASSET, name))
                                        && failure.during().contains(slot))
                        ? 0
                        : output.at(slot)));
        return new Schedule(machines, dispatch, earlier.renewables(), earlier.decisions());
    }

    /** Whether a failure that the schedule did not know of cuts short the changeover that the horizon opens in. */
    private static boolean losesOpeningSetup(Machine machine, Schedule earlier) {
        Changeover changeover = machine.changeover();
        return changeover != null
                && Changeover.UNFINISHED.equals(changeover.opening())
                && !Changeover.UNFINISHED.equals(
                        requireNonNull(earlier.machines().get(machine.name())).openingSetup());
    }

    private static boolean changesOver(Activity activity) {
        return activity.setup() != null
                || activity.portions().stream().anyMatch(portion -> portion.changeoverHours() > 0);
    }

    private static Activity resting(Machine machine, int slot, Activity planned) {
        String state = machine.closureIn(slot)
                .map(Machine.Closure::state)
                .or(() -> Machine.failedState(
                                machine.states(), machine.initial().state(), machine.changeover())
                        .map(Machine.State::name))
                .orElse(planned.state());
        return machine.divides() ? Activity.dividing(state, 0, List.of()) : Activity.in(state);
    }
}
