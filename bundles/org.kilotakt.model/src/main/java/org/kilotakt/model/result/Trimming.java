package org.kilotakt.model.result;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Waiting;

/** Cuts a machine's work and stays back to their true lengths once their slots have been split, and fills what that frees. */
final class Trimming {
    private final Machine machine;
    private final Map<String, Job> jobs;
    private final int parts;
    private final Activity[] activities;
    private final BitSet freed = new BitSet();

    /** @param parts into how many each slot has been split */
    Trimming(Machine machine, Map<String, Job> jobs, int parts, List<Activity> split) {
        this.machine = machine;
        this.jobs = jobs;
        this.parts = parts;
        activities = split.toArray(Activity[]::new);
    }

    List<Activity> trimmed(@Nullable String openingSetup) {
        List<MachineSchedule.Segment> segments = new MachineSchedule(null, List.of(activities)).segments();
        Map<Activity.Task, Integer> lengths = new HashMap<>();
        Map<Activity.Task, MachineSchedule.Segment> lasts = new LinkedHashMap<>();
        String setup = openingSetup;
        for (MachineSchedule.Segment segment : segments) {
            Activity activity = segment.activity();
            activity.tasks().forEach(task -> {
                lengths.merge(task, segment.to() - segment.from(), Integer::sum);
                lasts.put(task, segment);
            });
            if (activity.job() == null) {
                trim(segment, setup);
            }
            setup = Stream.of(activity.setup(), activity.product(), setup)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        lasts.forEach((task, last) -> trim(task, last, lengths.getOrDefault(task, 0)));
        for (int from = freed.nextSetBit(0); from >= 0; from = freed.nextSetBit(freed.nextClearBit(from))) {
            fill(from, freed.nextClearBit(from));
        }
        return List.of(activities);
    }

    private void trim(Activity.Task task, MachineSchedule.Segment last, int length) {
        int excess = Optional.ofNullable(jobs.get(task.job()))
                .flatMap(job -> job.operation(task.operation()))
                .map(operation -> operation.way(
                        machine.name(), last.activity().state(), last.activity().speed()))
                .map(way -> length - way.slots())
                .orElse(0);
        for (int slot = last.to() - excess; excess < parts && slot < last.to(); slot++) {
            List<Activity.Task> others = activities[slot].tasks().stream()
                    .filter(each -> !each.equals(task))
                    .toList();
            freed.set(slot, others.isEmpty());
            activities[slot] = others.isEmpty() ? activities[slot] : Activity.running(activities[slot].state(), others);
        }
    }

    private void trim(MachineSchedule.Segment segment, @Nullable String setup) {
        Activity activity = segment.activity();
        Machine.State state = machine.state(activity.state());
        String product = activity.product();
        int batch = state.settings().stream()
                .filter(each -> each.product().equals(product)
                        && Tolerance.same(each.fastest().speed(), activity.speed()))
                .mapToInt(Machine.Setting::batchSlots)
                .findFirst()
                .orElse(0);
        if (batch > 0) {
            int rounded = (batch + parts - 1) / parts * parts;
            for (int from = segment.from(); from + rounded <= segment.to(); from += rounded) {
                freed.set(from + batch, from + rounded);
            }
        } else if (product != null && activity.share() < 1 && segment.to() - segment.from() == parts) {
            for (int part = 0; part < parts; part++) {
                double share = Math.min(1, Numbers.asWritten(activity.share() * parts) - part);
                freed.set(segment.from() + part, share <= 0 && part > 0);
                activities[segment.from() + part] =
                        Activity.making(activity.state(), product, activity.speed(), Math.max(0, share));
            }
        } else {
            int excess = segment.to() - segment.from() - slotsOf(segment, setup);
            if (excess > 0 && excess < parts) {
                freed.set(segment.to() - excess, segment.to());
            }
        }
    }

    /** How long the stay must last, or else how long it does. */
    private int slotsOf(MachineSchedule.Segment segment, @Nullable String setup) {
        Machine.State state = machine.state(segment.activity().state());
        Changeover changeover = machine.changeover();
        String target = segment.activity().setup();
        int own = segment.to() - segment.from();
        if (changeover != null && changeover.times(state.name()) && setup != null && target != null) {
            return changeover.pair(setup, target).map(Changeover.Pair::slots).orElse(own);
        }
        boolean isOpening =
                segment.from() == 0 && state.name().equals(machine.initial().state());
        return !state.stay().exact()
                ? own
                : isOpening ? machine.initial().leastSlots() : state.stay().leastSlots();
    }

    /** The machine rests, or goes on to its next state sooner. Failing that, a ramp begins later. */
    private void fill(int from, int to) {
        Activity rest = Activity.in(machine.initial().state());
        Machine.State left = machine.state(activities[from].state());
        Optional<Machine.State> waiting =
                Waiting.after(machine, left, to < activities.length ? machine.state(activities[to].state()) : null);
        if (left.produces() && waiting.isPresent()) {
            rest = Activity.in(waiting.get().name());
        } else if (!machine.restsAfter(left)) {
            if (to < activities.length && mayWaitIn(activities[to])) {
                rest = activities[to];
            } else if (delayRamp(from, to)) {
                return;
            }
        }
        Arrays.fill(activities, from, to, rest);
    }

    private boolean delayRamp(int from, int to) {
        int first = from;
        while (first > 0
                && !mayWaitIn(activities[first - 1])
                && !machine.state(activities[first - 1].state()).produces()) {
            first--;
        }
        Activity before = first > 0
                ? activities[first - 1]
                : Activity.in(machine.initial().state());
        if (first == from || !mayWaitIn(before)) {
            return false;
        }
        System.arraycopy(activities, first, activities, first + to - from, from - first);
        Arrays.fill(activities, first, first + to - from, before);
        return true;
    }

    private boolean mayWaitIn(Activity activity) {
        Machine.State state = machine.state(activity.state());
        return !state.produces() && !state.stay().exact() && activity.setup() == null;
    }
}
