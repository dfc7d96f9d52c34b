package org.kilotakt.solver.sequence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** Finds the operations in a schedule. */
final class ScheduleReader {
    private ScheduleReader() {}

    /** Where each task runs before slot {@code until}, in the order of time. */
    static Map<Activity.Task, List<Operation.Stretch>> stretches(Plan plan, Schedule schedule, int until) {
        Map<Activity.Task, List<Operation.Stretch>> found = new HashMap<>();
        for (int machine = 0; machine < plan.machines().size(); machine++) {
            MachineSchedule own = requireNonNull(
                    schedule.machines().get(plan.machines().get(machine).name()));
            for (MachineSchedule.Segment segment : own.segments()) {
                Operation.Stretch stretch = new Operation.Stretch(
                        machine,
                        segment.activity().state(),
                        segment.activity().speed(),
                        segment.from(),
                        Math.min(until, segment.to()));
                if (segment.from() < until) {
                    segment.activity()
                            .tasks()
                            .forEach(task -> found.computeIfAbsent(task, key -> new ArrayList<>())
                                    .add(stretch));
                }
            }
        }
        found.values().forEach(stretches -> stretches.sort(Comparator.comparingInt(Operation.Stretch::from)));
        return found;
    }

    /** The one at its speed, or else the fastest. */
    static @Nullable Way wayOf(Way[] ways, Operation.Stretch stretch) {
        Way found = null;
        for (Way way : ways) {
            Double speed = way.extras().speed();
            if (way.machine().index == stretch.machine()
                    && way.machine().graph.states[way.state()].name().equals(stretch.state())
                    && (speed == null ? found == null : Tolerance.same(speed, stretch.speed()))) {
                found = way;
            }
        }
        return found;
    }

    /** The schedule must be valid. Its gaps are routed anew, which may cost more or less than they did. */
    static Placements read(Instance instance, Schedule schedule) {
        Map<Activity.Task, List<Operation.Stretch>> found = stretches(instance.plan, schedule, instance.slots);
        Placements placements = new Placements(instance.size());
        for (int op = 0; op < instance.size(); op++) {
            Operation operation = instance.operations[op];
            Operation.Stretch first = found.containsKey(operation.task())
                    ? found.get(operation.task()).get(0)
                    : null;
            placements.ways[op] = first == null ? operation.ways()[0] : requireNonNull(wayOf(operation.ways(), first));
            placements.starts[op] = first == null ? Placements.LEFT_OUT : first.from();
        }
        return placements;
    }
}
