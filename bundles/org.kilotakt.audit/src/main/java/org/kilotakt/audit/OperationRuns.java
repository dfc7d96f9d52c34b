package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** Where and when a schedule runs each operation. */
final class OperationRuns {
    private final Plan plan;
    private final Map<Step, List<Run>> runs = new HashMap<>();

    private record Step(String job, int operation) {}

    /** An operation in one segment. It has several runs if it pauses, or if others beside it come and go. */
    record Run(MachineStays track, Machine.State state, Activity activity, int from, int to) {
        Machine machine() {
            return track.machine();
        }

        Job.@Nullable Way wayOf(Job.Operation operation) {
            return operation.way(machine().name(), state.name(), activity.speed());
        }
    }

    OperationRuns(Plan plan, List<MachineStays> tracks) {
        this.plan = plan;
        for (MachineStays track : tracks) {
            for (MachineStays.Stay stay : track.stays()) {
                for (Segment segment : stay.segments()) {
                    segment.activity()
                            .tasks()
                            .forEach(task -> runs.computeIfAbsent(
                                            new Step(task.job(), task.operation()), key -> new ArrayList<>())
                                    .add(new Run(
                                            track, stay.state(), segment.activity(), segment.from(), segment.to())));
                }
            }
        }
        runs.values().forEach(own -> {
            own.sort(Comparator.comparingInt(Run::from));
            for (int index = own.size() - 2; index >= 0; index--) {
                if (failureAfter(own.get(index)).filter(Failure::restarts).isPresent()) {
                    own.subList(0, index + 1).clear();
                    break;
                }
            }
        });
    }

    /** In the order of time, and without the work that a failure has spoilt. */
    List<Run> of(Job job, int index) {
        return runs.getOrDefault(new Step(job.name(), job.done() + index + 1), List.of());
    }

    /** From its first slot to its last; empty if it never runs. */
    Optional<Span> slotsOf(Job job, int index) {
        List<Run> own = of(job, index);
        return own.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Span(own.get(0).from(), own.get(own.size() - 1).to()));
    }

    boolean isLeftOut(Job job) {
        return IntStream.range(0, job.operations().size())
                .allMatch(index -> of(job, index).isEmpty());
    }

    /** One that stops the run's machine before that can go on with it. */
    Optional<Failure> failureAfter(Run run) {
        return plan.failureAfter(run.machine(), run.to());
    }
}
