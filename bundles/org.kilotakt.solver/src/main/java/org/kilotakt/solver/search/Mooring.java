package org.kilotakt.solver.search;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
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
final class Mooring {
    private final Draft draft;
    private final Anchor anchor;
    private final Orders orders;
    private final Map<Activity.Task, Integer> steps = new HashMap<>();

    Mooring(Draft draft, Anchor anchor) {
        this.draft = draft;
        this.anchor = anchor;
        orders = draft.orders;
        IntStream.range(0, orders.steps.length).forEach(step -> steps.put(orders.steps[step].task(), step));
    }

    /** Returns false if the draft cannot do exactly what is held, as where a speed lies between its steps. */
    boolean moor() {
        boolean possible = Arrays.stream(draft.generators).allMatch(generator -> generator.moor(anchor))
                && Arrays.stream(draft.batteries).allMatch(battery -> battery.moor(anchor));
        draft.settle();
        draft.keep();
        if (!possible || !Arrays.stream(draft.tracks).allMatch(track -> fill(track, true) || fill(track, false))) {
            return false;
        }
        Arrays.stream(draft.tracks).forEach(this::lock);
        return true;
    }

    /** @param whole whether with the work that may move, too */
    private boolean fill(Track track, boolean whole) {
        Machine machine = track.repertoire.machine;
        List<Activity> earlier = anchor.of(machine).activities();
        Set<Activity.Task> seen = new HashSet<>();
        track.reroute(0, null);
        for (int slot = 0; slot < track.slots; slot++) {
            Activity activity = earlier.get(slot);
            for (Activity.Task task : activity.tasks()) {
                if (seen.add(task) && (whole || anchor.holds(task, machine, slot))) {
                    place(task, track, activity.state(), slot);
                }
            }
            Mode before = track.workAt(slot - 1);
            if (before.phase() < before.length() - 1) {
                put(track, slot, before.index() + 1);
            } else if (activity.job() == null && activity.product() != null && (whole || anchor.holds(machine, slot))) {
                make(track, slot, activity);
            }
        }
        boolean kept = draft.settle() && keepsAnchor(track);
        if (kept) {
            draft.keep();
        } else {
            draft.undo();
        }
        return kept;
    }

    private void place(Activity.Task task, Track track, String state, int slot) {
        Integer step = steps.get(task);
        for (Orders.Way way : step == null ? new Orders.Way[0] : orders.steps[step].ways()) {
            if (step != null
                    && !orders.isPlaced(step)
                    && way.track() == track
                    && way.given().state().equals(state)) {
                int end = orders.endFrom(step, way, slot, true);
                if (end != Orders.NOWHERE) {
                    orders.place(step, way, slot, end);
                }
            }
        }
    }

    private void make(Track track, int slot, Activity activity) {
        Machine machine = track.repertoire.machine;
        Arrays.stream(track.repertoire.makings)
                .mapToObj(mode -> track.repertoire.modes[mode])
                .filter(mode -> machine.states().get(mode.state()).name().equals(activity.state())
                        && draft.plan.products().get(mode.product()).name().equals(activity.product()))
                .min(Comparator.comparingDouble(mode -> Math.abs(mode.level() - activity.speed())))
                .ifPresent(mode -> put(track, slot, mode.index()));
    }

    private static void put(Track track, int slot, int mode) {
        if (track.work(slot) == Track.REST && track.accepts(slot, mode)) {
            track.put(slot, mode);
        }
    }

    private boolean keepsAnchor(Track track) {
        Machine machine = track.repertoire.machine;
        MachineSchedule earlier = anchor.of(machine);
        MachineSchedule drafted = new Transcript(draft).schedule(track);
        return (!anchor.holds(machine, 0)
                        || earlier.openingSetup() == null
                        || earlier.openingSetup().equals(drafted.openingSetup()))
                && IntStream.range(0, track.slots).allMatch(slot -> {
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

    private void lock(Track track) {
        Machine machine = track.repertoire.machine;
        for (int slot = 0; slot < track.slots; slot++) {
            Activity activity = anchor.of(machine).activities().get(slot);
            if (anchor.holds(machine, slot)) {
                track.lock(slot, activity.setup() != null);
                orders.lock(track, slot);
            }
            for (Activity.Task task : activity.tasks()) {
                if (anchor.holds(task, machine, slot)) {
                    orders.lock(requireNonNull(steps.get(task)));
                }
            }
        }
    }
}
