package org.kilotakt.solver.local;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Machine;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;

/** Under an anchor, a blank draft takes on the earlier schedule in place of resting, and what must stay is locked. */
final class FixedDecisions {
    private final DraftSchedule draft;
    private final Anchor anchor;
    private final OperationPlaces operations;
    private final Map<Activity.Task, Integer> steps = new HashMap<>();

    FixedDecisions(DraftSchedule draft, Anchor anchor) {
        this.draft = draft;
        this.anchor = anchor;
        operations = draft.operations;
        IntStream.range(0, operations.steps.length).forEach(step -> steps.put(operations.steps[step].task(), step));
    }

    /** Returns false if the draft cannot do exactly what is held, as where a speed lies between its steps. */
    boolean followAnchor() {
        boolean possible = Arrays.stream(draft.generators).allMatch(generator -> generator.followAnchor(anchor))
                && Arrays.stream(draft.batteries).allMatch(battery -> battery.followAnchor(anchor));
        draft.settle();
        draft.keep();
        if (!possible
                || !Arrays.stream(draft.machineDrafts)
                        .allMatch(machineDraft -> fill(machineDraft, true) || fill(machineDraft, false))) {
            return false;
        }
        Arrays.stream(draft.machineDrafts).forEach(this::lock);
        return true;
    }

    /** @param whole whether to take over the work that may move, too */
    private boolean fill(MachineDraft machineDraft, boolean whole) {
        Machine machine = machineDraft.modeTable.machine;
        List<Activity> earlier = anchor.of(machine).activities();
        Set<Activity.Task> seen = new HashSet<>();
        machineDraft.reroute(0, null);
        for (int slot = 0; slot < machineDraft.slots; slot++) {
            Activity activity = earlier.get(slot);
            for (Activity.Task task : activity.tasks()) {
                if (seen.add(task) && (whole || anchor.holds(task, machine, slot))) {
                    place(task, machineDraft, activity, slot);
                }
            }
            Mode before = machineDraft.workAt(slot - 1);
            if (before.phase() < before.length() - 1) {
                put(machineDraft, slot, before.index() + 1);
            } else if (activity.job() == null && activity.product() != null && (whole || anchor.holds(machine, slot))) {
                make(machineDraft, slot, activity);
            }
        }
        return draft.keepIf(draft.settle() && keepsAnchor(machineDraft));
    }

    private void place(Activity.Task task, MachineDraft machineDraft, Activity activity, int slot) {
        Integer step = steps.get(task);
        if (step != null && !operations.isPlaced(step)) {
            operations.wayOf(step, machineDraft, activity).ifPresent(way -> {
                int end = operations.endFrom(step, way, slot, true);
                if (end != OperationPlaces.NOWHERE) {
                    operations.place(step, way, slot, end);
                }
            });
        }
    }

    private static void make(MachineDraft machineDraft, int slot, Activity activity) {
        machineDraft
                .modeTable
                .making(activity.state(), activity.product(), activity.speed())
                .ifPresent(mode -> put(machineDraft, slot, mode.index()));
    }

    private static void put(MachineDraft machineDraft, int slot, int mode) {
        if (machineDraft.work(slot) == MachineDraft.REST && machineDraft.accepts(slot, mode)) {
            machineDraft.put(slot, mode);
        }
    }

    private boolean keepsAnchor(MachineDraft machineDraft) {
        Machine machine = machineDraft.modeTable.machine;
        MachineSchedule earlier = anchor.of(machine);
        MachineSchedule drafted = new ScheduleConverter(draft).schedule(machineDraft);
        return (!anchor.holds(machine, 0)
                        || earlier.openingSetup() == null
                        || earlier.openingSetup().equals(drafted.openingSetup()))
                && IntStream.range(0, machineDraft.slots).allMatch(slot -> {
                    Activity before = earlier.activities().get(slot);
                    Activity now = drafted.activities().get(slot);
                    return before.tasks().stream()
                                    .allMatch(task -> now.tasks().contains(task) || !anchor.holds(task, machine, slot))
                            && (!anchor.holds(machine, slot) || isSame(before, now));
                });
    }

    private static boolean isSame(Activity before, Activity now) {
        return before.state().equals(now.state())
                && before.tasks().size() == now.tasks().size()
                && Objects.equals(before.setup(), now.setup())
                && (before.job() != null
                        || Objects.equals(before.product(), now.product())
                                && Math.abs(before.speed() - now.speed()) < 1e-9
                                && before.share() == now.share());
    }

    private void lock(MachineDraft machineDraft) {
        Machine machine = machineDraft.modeTable.machine;
        for (int slot = 0; slot < machineDraft.slots; slot++) {
            Activity activity = anchor.of(machine).activities().get(slot);
            if (anchor.holds(machine, slot)) {
                machineDraft.lock(slot, activity.setup() != null);
                operations.lock(machineDraft, slot);
            }
            for (Activity.Task task : activity.tasks()) {
                if (anchor.holds(task, machine, slot)) {
                    operations.lock(requireNonNull(steps.get(task)));
                }
            }
        }
    }
}
