package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Waiting;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.EarlyEnd;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** Finds where a schedule's operations, runs, batches, stays and changeovers end inside a slot. */
public final class EarlyEnds {
    private final Plan plan;
    private final Map<String, Job> jobs;
    private final List<EarlyEnd> found = new ArrayList<>();

    private EarlyEnds(Plan plan) {
        this.plan = plan;
        jobs = plan.jobs().stream().collect(Collectors.toMap(Job::name, job -> job));
    }

    /** @throws IllegalArgumentException if the schedule's machines, states or slots are not those of the plan */
    public static List<EarlyEnd> of(Plan plan, Schedule schedule) {
        return of(plan, AllMachines.tracks(plan, schedule));
    }

    static List<EarlyEnd> of(Plan plan, List<MachineStays> tracks) {
        EarlyEnds ends = new EarlyEnds(plan);
        tracks.stream().filter(track -> !track.machine().divides()).forEach(ends::follow);
        return List.copyOf(ends.found);
    }

    private void follow(MachineStays track) {
        Map<Activity.Task, Integer> ends = new HashMap<>();
        track.schedule()
                .segments()
                .forEach(segment -> segment.activity().tasks().forEach(task -> ends.put(task, segment.to())));
        BegunChangeovers begun = new BegunChangeovers(plan, track);
        for (int index = 0; index < track.stays().size(); index++) {
            MachineStays.Stay stay = track.stays().get(index);
            if (stay.segments().size() == 1 && stay.segments().get(0).activity().job() == null) {
                note(track.machine(), stay.slots(), stay.state().stay().filled() * begun.shareIn(index));
            }
            for (MachineSchedule.Segment segment : stay.segments()) {
                segment.activity().tasks().stream()
                        .filter(task -> ends.getOrDefault(task, 0) == segment.to())
                        .forEach(task -> followOperation(track, stay.state(), task, segment.to()));
                followRun(track, stay.state(), segment);
            }
        }
    }

    private void followOperation(MachineStays track, Machine.State state, Activity.Task task, int end) {
        Machine machine = track.machine();
        Job.Way way = Optional.ofNullable(jobs.get(task.job()))
                .flatMap(job -> job.operation(task.operation()))
                .map(operation -> operation.way(
                        machine.name(), state.name(), track.at(end - 1).speed()))
                .orElse(null);
        if (way != null && way.lastShare() < 1) {
            found.add(new EarlyEnd(
                    machine.name(),
                    end - 1,
                    task,
                    way.lastShare(),
                    machine.places() > 1 ? null : waitOf(track, state, end)));
        }
    }

    private void followRun(MachineStays track, Machine.State state, MachineSchedule.Segment segment) {
        Machine machine = track.machine();
        Machine.Setting setting = WorkReplay.settingFor(state, segment.activity());
        int batch = setting == null ? 0 : setting.batchSlots();
        for (int from = segment.from(); setting != null && batch > 0 && from + batch <= segment.to(); from += batch) {
            note(machine, new Span(from, from + batch), setting.filled());
        }
        if (setting != null
                && batch == 0
                && state.stay().filled() == 1
                && segment.activity().share() < 1) {
            found.add(new EarlyEnd(
                    machine.name(),
                    segment.to() - 1,
                    null,
                    segment.activity().share(),
                    waitOf(track, state, segment.to())));
        }
    }

    private static @Nullable String waitOf(MachineStays track, Machine.State work, int end) {
        return Waiting.after(track.machine(), work, track.stateIn(end))
                .map(Machine.State::name)
                .orElse(null);
    }

    /** A stay of the wrong length has no true end. */
    private void note(Machine machine, Span slots, double filled) {
        double share = Numbers.asWritten(slots.length() * filled) - (slots.length() - 1);
        if (share > 0 && share < 1) {
            found.add(new EarlyEnd(machine.name(), slots.to() - 1, null, Numbers.asWritten(share), null));
        }
    }
}
