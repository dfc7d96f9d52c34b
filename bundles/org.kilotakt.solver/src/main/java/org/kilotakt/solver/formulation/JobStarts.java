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
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Job;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** When and where operations start. Jobs that differ only in name share their variables, and are told apart afterwards. */
final class JobStarts {
    private final TimetableContext site;
    private final Map<String, MachineWork> machines;
    private final Map<List<Job>, List<List<OperationStart>>> starts = new LinkedHashMap<>();

    private final Map<String, LoadRows> loads = new LinkedHashMap<>();
    private final Set<String> droppable;
    private final List<Linear> latenesses = new ArrayList<>(List.of(Linear.ZERO));

    JobStarts(TimetableContext site, Map<String, MachineWork> machines) {
        this.site = site;
        this.machines = machines;
        Plan plan = site.plan();
        droppable = JobLink.droppable(plan.jobs());
        plan.machines().stream()
                .filter(Machine::loads)
                .forEach(machine -> loads.put(machine.name(), new LoadRows(site, machine)));
        plan.alikeJobs().forEach(this::plan);
        loads.values().forEach(LoadRows::add);
        new PrecedenceRows(
                        site,
                        machines,
                        starts.entrySet().stream()
                                .collect(Collectors.toMap(
                                        each -> each.getKey().get(0).name(), Map.Entry::getValue)))
                .add();
        if (plan.names(Measure.MAX_LATENESS)) {
            site.accounts()
                    .once(
                            Measure.MAX_LATENESS,
                            null,
                            site.program()
                                    .max(
                                            latenesses,
                                            new RowOrigin("due", plan.tariff().location())));
        }
    }

    /** Passes on the variable of each start that the schedule does not use. */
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
                            .map(job -> begun.getOrDefault(
                                    List.of(job.name(), job.task(index).operation()), List.of()))
                            .collect(Collectors.toSet());
                    operations.get(index).stream()
                            .filter(start ->
                                    !places.contains(List.of(start.way().machine(), start.slot())))
                            .forEach(start -> zero.accept(start.taken()));
                }));
    }

    /** Keeps operations where the anchor holds them, and elsewhere counts what moves. Under an anchor, no jobs are alike. */
    void hold(Anchor anchor, RowOrigin cause) {
        Map<Activity.Task, List<OperationStart>> offered = new HashMap<>();
        starts.forEach((alike, operations) -> IntStream.range(0, operations.size())
                .forEach(index -> offered.put(alike.get(0).task(index), operations.get(index))));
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
                                        .map(OperationStart::taken))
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
                List<OperationStart> taken = operations.get(index).stream()
                        .flatMap(start ->
                                Collections.nCopies(
                                        (int) Math.round(start.taken().valueIn(values)), start)
                                        .stream())
                        .sorted(Comparator.comparingInt(OperationStart::slot))
                        .toList();
                Map<String, Integer> ends = new HashMap<>();
                for (int turn = 0; turn < taken.size(); turn++) {
                    OperationStart start = taken.get(turn);
                    Activity.Task task = queue.get(turn).task(index);
                    List<Activity> own =
                            requireNonNull(activities.get(start.way().machine()));
                    for (int slot : start.slots()) {
                        own.set(
                                slot,
                                Activity.running(
                                                start.way().state(),
                                                Joined.append(own.get(slot).tasks(), task))
                                        .at(start.way().speed()));
                    }
                    ends.put(queue.get(turn).name(), start.end());
                }
                queue.sort(Comparator.comparingInt(job -> ends.getOrDefault(job.name(), 0)));
            }
        });
    }

    private void plan(List<Job> alike) {
        Job job = alike.get(0);
        List<List<OperationStart>> operations = new ArrayList<>();
        Linear absent = droppable.contains(job.name())
                ? site.program().binary(new RowOrigin("operation", job.name(), job.location()).name("left out"))
                : Linear.ZERO;
        for (int index = 0; index < job.operations().size(); index++) {
            Location location = job.operations().get(index).location();
            operations.add(offer(job, index, alike.size()));
            site.program()
                    .equal(
                            OperationStart.taken(operations.get(index), any -> true)
                                    .plus(absent),
                            Linear.of(alike.size()),
                            new RowOrigin("operation", job.name(), location));
            if (index > 0) {
                keepWaits(operations.get(index - 1), operations.get(index), job, index, alike.size());
            }
        }
        starts.put(alike, operations);
        List<OperationStart> finishes = operations.get(operations.size() - 1);
        count(Measure.WEIGHTED_FLOW_TIME, finishes, job.weight(), job.release());
        Optional.ofNullable(job.due()).ifPresent(due -> countLateness(finishes, job, due, alike.size()));
        Optional.ofNullable(job.dropCost())
                .ifPresent(price -> site.accounts().once(Measure.DROPPED_COST, null, absent.times(price)));
    }

    private void countLateness(List<OperationStart> finishes, Job job, double due, int alike) {
        count(Measure.WEIGHTED_TARDINESS, finishes, job.weight(), due);
        ToDoubleFunction<OperationStart> late = start -> Math.max(0, start.trueEnd() * site.hours() - due);
        site.accounts()
                .add(
                        Measure.LATE_JOBS,
                        null,
                        period -> OperationStart.taken(
                                finishes,
                                start -> late.applyAsDouble(start) > Job.IN_TIME
                                        && (period == null || period.contains(start.end() - 1))));
        if (site.plan().names(Measure.MAX_LATENESS) && alike == 1) {
            latenesses.add(
                    Linear.sum(finishes.stream().map(start -> start.taken().times(late.applyAsDouble(start)))));
        } else if (site.plan().names(Measure.MAX_LATENESS)) {
            finishes.stream()
                    .filter(start -> late.applyAsDouble(start) > 0)
                    .forEach(start -> latenesses.add(site.program()
                            .exceeds(start.taken(), 0.5, new RowOrigin("due", job.location()))
                            .times(late.applyAsDouble(start))));
        }
    }

    private List<OperationStart> offer(Job job, int index, int alike) {
        Span room = job.room(index);
        Job.Operation operation = job.operations().get(index);
        RowOrigin origin = new RowOrigin("operation", job.name(), operation.location());
        List<OperationStart> offered = new ArrayList<>();
        Span pinned = Optional.ofNullable(operation.pin()).map(Job.Pin::starts).orElse(room);
        for (Job.Way way : operation.ways().stream()
                .filter(each -> operation.mayRunOn(each.machine()))
                .toList()) {
            MachineWork work = requireNonNull(machines.get(way.machine()));
            Machine.State state = work.machine().state(way.state());
            LoadRows load = loads.get(way.machine());
            Window workable = way.workable();
            int[] open = room.slots()
                    .filter(slot -> workable == null || workable.contains(slot))
                    .toArray();
            for (int length : load == null ? Set.of(way.slots()) : load.lengthsOf(operation, way)) {
                String name = "op " + job.task(index).operation() + " starts on " + way.machine()
                        + (length == way.slots() && way.speed() == null ? "" : " for " + length + " slots");
                for (int first = 0; first + length <= open.length; first++) {
                    int[] slots = Arrays.copyOfRange(open, first, first + length);
                    if (pinned.contains(slots[0])
                            && (work.machine().mayStartIn(slots[0]) || operation.isUnderWay())
                            && Arrays.stream(slots).allMatch(slot -> work.flow().allows(state, slot))) {
                        OperationStart start = new OperationStart(
                                way,
                                slots,
                                site.program()
                                        .count(
                                                way.machine(),
                                                Math.min(alike, work.machine().places()),
                                                origin.name(name, slots[0])));
                        occupy(work, operation, start);
                        offered.add(start);
                    }
                }
            }
        }
        return offered;
    }

    private void occupy(MachineWork work, Job.Operation operation, OperationStart start) {
        Job.Way way = start.way();
        for (int worked = 0; worked < start.slots().length; worked++) {
            int slot = start.slots()[worked];
            work.occupy(
                    way,
                    way.powerAfter(worked).at(slot),
                    operation.product(),
                    slot,
                    start.taken(),
                    slot == start.end() - 1 ? way.lastShare() : 1);
        }
        Optional.ofNullable(loads.get(way.machine())).ifPresent(load -> load.offer(operation, start));
        Optional.ofNullable(operation.output())
                .filter(Job.Order::intoStock)
                .ifPresent(order -> site.materials()
                        .move(
                                order.product(),
                                Materials.When.AT_END,
                                start.end() - 1,
                                start.taken().times(order.amount())));
    }

    /** Alike jobs wait in turn, so it is enough to count them: none starts before one is ready, and none is left overdue. */
    private void keepWaits(List<OperationStart> before, List<OperationStart> after, Job job, int index, int jobs) {
        Job.Operation operation = job.operations().get(index);
        RowOrigin origin = new RowOrigin("order", job.name(), operation.location());
        OperationStart.queue(
                site.program(),
                before,
                start -> start.end() + operation.leastWait(),
                after,
                OperationStart::slot,
                Linear.ZERO,
                jobs,
                origin.name("ready for op " + (index + 1)));
        Integer most = operation.mostWait();
        if (most != null) {
            OperationStart.queue(
                    site.program(),
                    after,
                    OperationStart::slot,
                    before,
                    start -> start.end() + most,
                    Linear.ZERO,
                    jobs,
                    new RowOrigin("wait", job.name(), operation.location()).name("in time for op " + (index + 1)));
        }
    }

    /** The hours from {@code since} to a job's end, as far as they lie in the period. */
    private void count(Measure measure, List<OperationStart> finishes, double weight, double since) {
        site.accounts().add(measure, null, period -> {
            double from = period == null ? since : Math.max(since, period.from() * site.hours());
            int to = period == null ? site.slots() : period.to();
            return Linear.sum(finishes.stream()
                    .map(start -> start.taken()
                            .times(weight * Math.max(0, Math.min(to, start.trueEnd()) * site.hours() - from))));
        });
    }
}
