package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Job;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Span;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.VariableName;

/** When and where operations start. Jobs that differ only in name share their variables, and are told apart afterwards. */
final class JobStarts {
    private final TimetableContext site;
    private final Map<String, MachineWork> machines;
    private final Map<List<Job>, List<List<Start>>> starts = new LinkedHashMap<>();

    /** @param slots those in which the operation then runs */
    private record Start(Job.Way way, int[] slots, Linear taken) {
        int slot() {
            return slots[0];
        }

        int end() {
            return slots[slots.length - 1] + 1;
        }

        double trueEnd() {
            return end() - way.spare();
        }
    }

    JobStarts(TimetableContext site, Map<String, MachineWork> machines) {
        this.site = site;
        this.machines = machines;
        site.plan().alikeJobs().forEach(this::plan);
    }

    /** Names each start that the schedule does not have. */
    void ruleOut(Schedule schedule, Consumer<Linear> zero) {
        Map<List<Object>, List<Object>> begun = new HashMap<>();
        schedule.machines()
                .forEach((machine, own) -> site.eachSlot()
                        .forEach(slot -> own.activities()
                                .get(slot)
                                .tasks()
                                .forEach(task -> begun.putIfAbsent(
                                        List.of(task.job(), task.operation()), List.of(machine, slot)))));
        starts.forEach((alike, operations) -> IntStream.range(0, operations.size())
                .forEach(index -> {
                    Set<List<Object>> places = alike.stream()
                            .map(job -> begun.getOrDefault(List.of(job.name(), index + 1), List.of()))
                            .collect(Collectors.toSet());
                    operations.get(index).stream()
                            .filter(start ->
                                    !places.contains(List.of(start.way().machine(), start.slot())))
                            .forEach(start -> zero.accept(start.taken()));
                }));
    }

    /** Keeps operations where the anchor holds them, and elsewhere counts what moves. Under an anchor, no jobs are alike. */
    void hold(Anchor anchor, RowOrigin cause) {
        Map<Activity.Task, List<Start>> offered = new HashMap<>();
        starts.forEach((alike, operations) -> IntStream.range(0, operations.size())
                .forEach(index -> offered.put(
                        new Activity.Task(
                                alike.get(0).name(),
                                index + 1,
                                alike.get(0).operations().get(index).product()),
                        operations.get(index))));
        List<Linear> moved = new ArrayList<>();
        machines.values()
                .forEach(work -> site.eachSlot().forEach(slot -> {
                    for (Activity.Task task :
                            anchor.of(work.machine()).activities().get(slot).tasks()) {
                        Linear stays = Linear.sum(offered.getOrDefault(task, List.of()).stream()
                                        .filter(start -> start.way()
                                                        .machine()
                                                        .equals(work.machine().name())
                                                && Arrays.binarySearch(start.slots(), slot) >= 0)
                                        .map(Start::taken))
                                .within(0, 1);
                        if (anchor.holds(task, work.machine(), slot)) {
                            site.program().equal(stays, Linear.ONE, cause);
                        } else {
                            moved.add(Linear.ONE.minus(stays));
                        }
                    }
                }));
        site.accounts().once(Measure.MOVED_WORK, null, Linear.sum(moved).times(site.hours()));
    }

    /** The job that is ready first gets the earliest start of the next operation. */
    void read(double[] values, Map<String, List<Activity>> activities) {
        starts.forEach((alike, operations) -> {
            List<Job> queue = new ArrayList<>(alike);
            for (int index = 0; index < operations.size(); index++) {
                List<Start> taken = operations.get(index).stream()
                        .flatMap(start ->
                                Collections.nCopies(
                                        (int) Math.round(start.taken().valueIn(values)), start)
                                        .stream())
                        .sorted(Comparator.comparingInt(Start::slot))
                        .toList();
                Map<String, Integer> ends = new HashMap<>();
                for (int turn = 0; turn < taken.size(); turn++) {
                    Start start = taken.get(turn);
                    Activity.Task task = new Activity.Task(
                            queue.get(turn).name(),
                            index + 1,
                            alike.get(0).operations().get(index).product());
                    List<Activity> own =
                            requireNonNull(activities.get(start.way().machine()));
                    for (int slot : start.slots()) {
                        own.set(
                                slot,
                                Activity.running(
                                        start.way().state(),
                                        Joined.append(own.get(slot).tasks(), task)));
                    }
                    ends.put(queue.get(turn).name(), start.end());
                }
                queue.sort(Comparator.comparingInt(job -> ends.getOrDefault(job.name(), 0)));
            }
        });
    }

    private void plan(List<Job> alike) {
        Job job = alike.get(0);
        List<List<Start>> operations = new ArrayList<>();
        for (int index = 0; index < job.operations().size(); index++) {
            Location location = job.operations().get(index).location();
            operations.add(offer(job, index, alike.size()));
            site.program()
                    .equal(
                            Linear.sum(operations.get(index).stream().map(Start::taken)),
                            Linear.of(alike.size()),
                            new RowOrigin("operation", job.name(), location));
            if (index > 0) {
                keepWaits(operations.get(index - 1), operations.get(index), job, index, alike.size());
            }
        }
        starts.put(alike, operations);
        List<Start> finishes = operations.get(operations.size() - 1);
        count(Measure.WEIGHTED_FLOW_TIME, finishes, job.weight(), job.release());
        Optional.ofNullable(job.due()).ifPresent(due -> count(Measure.WEIGHTED_TARDINESS, finishes, job.weight(), due));
    }

    private List<Start> offer(Job job, int index, int alike) {
        Span room = job.room(index);
        Job.Operation operation = job.operations().get(index);
        RowOrigin trace = new RowOrigin("operation", job.name(), operation.location());
        List<Start> offered = new ArrayList<>();
        for (Job.Way way : operation.ways()) {
            MachineWork work = requireNonNull(machines.get(way.machine()));
            Machine.State state = work.machine().state(way.state());
            String name = "op " + (index + 1) + " starts on " + way.machine();
            Window workable = way.workable();
            int[] open = room.slots()
                    .filter(slot -> workable == null || workable.contains(slot))
                    .toArray();
            for (int first = 0; first + way.slots() <= open.length; first++) {
                int[] slots = Arrays.copyOfRange(open, first, first + way.slots());
                if (Arrays.stream(slots).allMatch(slot -> work.flow().allows(state, slot))) {
                    Start start = new Start(
                            way,
                            slots,
                            site.program()
                                    .count(
                                            way.machine(),
                                            Math.min(alike, work.machine().places()),
                                            trace.name(name, slots[0])));
                    Arrays.stream(slots)
                            .forEach(slot -> work.occupy(
                                    way,
                                    operation.product(),
                                    slot,
                                    start.taken(),
                                    slot == start.end() - 1 ? way.lastShare() : 1));
                    offered.add(start);
                }
            }
        }
        return offered;
    }

    /** Alike jobs wait in turn, so it is enough to count them: none starts before one is ready, and none is left overdue. */
    private void keepWaits(List<Start> before, List<Start> after, Job job, int index, int jobs) {
        Job.Operation operation = job.operations().get(index);
        RowOrigin trace = new RowOrigin("order", job.name(), operation.location());
        queue(
                before,
                start -> start.end() + operation.leastWait(),
                after,
                Start::slot,
                jobs,
                trace.name("ready for op " + (index + 1)));
        Integer most = operation.mostWait();
        if (most != null) {
            queue(
                    after,
                    Start::slot,
                    before,
                    start -> start.end() + most,
                    jobs,
                    new RowOrigin("wait", job.name(), operation.location()).name("in time for op " + (index + 1)));
        }
    }

    /** No more leave a queue than have joined it. */
    private void queue(
            List<Start> joining,
            ToIntFunction<Start> joins,
            List<Start> leaving,
            ToIntFunction<Start> leaves,
            int jobs,
            VariableName name) {
        NavigableMap<Integer, Linear> changes = new TreeMap<>();
        joining.forEach(start -> changes.merge(joins.applyAsInt(start), start.taken(), Linear::plus));
        leaving.forEach(
                start -> changes.merge(leaves.applyAsInt(start), start.taken().times(-1), Linear::plus));
        Linear waiting = Linear.ZERO;
        for (Map.Entry<Integer, Linear> change : changes.entrySet()) {
            Linear next = site.program().implied(jobs, name.trace().name(name.what(), Math.max(0, change.getKey())));
            site.program().equal(next, waiting.plus(change.getValue()), name.trace());
            waiting = next;
        }
    }

    /** The hours from {@code since} to a job's end, as far as they lie in the period. */
    private void count(Measure measure, List<Start> finishes, double weight, double since) {
        site.accounts().add(measure, null, period -> {
            double from = period == null ? since : Math.max(since, period.from() * site.hours());
            int to = period == null ? site.slots() : period.to();
            return Linear.sum(finishes.stream()
                    .map(start -> start.taken()
                            .times(weight * Math.max(0, Math.min(to, start.trueEnd()) * site.hours() - from))));
        });
    }
}
