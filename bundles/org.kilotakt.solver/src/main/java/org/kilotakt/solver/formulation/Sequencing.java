package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.IntervalTask;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** The formulation for jobs where nothing depends on the time of day: operations are intervals that must not overlap. */
public final class Sequencing implements Formulation {
    private static final Set<Measure> KNOWN =
            Measure.setOf(Measure.MAKESPAN, Measure.WEIGHTED_FLOW_TIME, Measure.WEIGHTED_TARDINESS);

    private final Plan plan;
    private final int ticks;
    private final Program program = new Program();
    private final Map<Measure, Linear> measures = Measure.newMap();
    private final List<Placement> placements = new ArrayList<>();

    private record Placement(Job.Way way, Activity activity, IntervalTask task) {}

    public Sequencing(Plan plan) {
        this.plan = plan;
        ticks = ticksPerSlot(plan);
        double hours = plan.slotHours() / ticks;
        List<Linear> ends = new ArrayList<>();
        KNOWN.forEach(measure -> measures.put(measure, Linear.ZERO));
        for (Job job : plan.jobs()) {
            Linear end = place(job);
            ends.add(end);
            measures.merge(
                    Measure.WEIGHTED_FLOW_TIME,
                    end.times(hours).plus(-job.release()).times(job.weight()),
                    Linear::plus);
            Optional.ofNullable(job.due())
                    .ifPresent(due -> measures.merge(
                            Measure.WEIGHTED_TARDINESS,
                            program.positivePart(end.times(hours).plus(-due), new RowOrigin("due", job.location()))
                                    .times(job.weight()),
                            Linear::plus));
        }
        measures.put(
                Measure.MAKESPAN,
                program.max(ends, new RowOrigin("makespan", plan.jobs().get(0).location()))
                        .times(hours));
        plan.machines()
                .forEach(machine -> program.oneAtATime(placements.stream()
                        .filter(placement -> placement.way().machine().equals(machine.name()))
                        .map(Placement::task)
                        .toList()));
        plan.requirements()
                .forEach(requirement -> program.atMost(
                        total(requirement.excess()), Linear.ZERO, new RowOrigin("require", requirement.location())));
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Map<Measure, Linear> measures() {
        return measures;
    }

    @Override
    public Schedule schedule(double[] values) {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        for (Machine machine : plan.machines()) {
            List<Activity> activities = new ArrayList<>(Collections.nCopies(
                    plan.slots(),
                    Activity.in(restingState(machine).orElseThrow().name())));
            placements.stream()
                    .filter(placement -> placement.way().machine().equals(machine.name())
                            && placement.task().present().isOn(values))
                    .forEach(placement -> {
                        int start = (int) Math.round(placement.task().start().valueIn(values));
                        Collections.fill(
                                activities.subList(
                                        start, start + placement.task().length()),
                                placement.activity());
                    });
            machines.put(machine.name(), new MachineSchedule(null, activities));
        }
        return new Schedule(machines, Map.of(), Map.of());
    }

    /** The starts and ways of a valid schedule, as values of so many variables. The others are 0. */
    public double[] valuesOf(Schedule schedule, int variables) {
        Map<List<Object>, Integer> starts = new HashMap<>();
        schedule.machines()
                .forEach((machine, own) -> own.segments()
                        .forEach(segment -> starts.putIfAbsent(List.of(machine, segment.activity()), segment.from())));
        double[] values = new double[variables];
        for (Placement placement : placements) {
            Integer start = starts.get(List.of(placement.way().machine(), placement.activity()));
            if (start != null) {
                IntervalTask task = placement.task();
                IntStream.range(0, task.start().size())
                        .forEach(term -> values[task.start().variable(term)] = start);
                IntStream.range(0, task.present().size())
                        .forEach(term -> values[task.present().variable(term)] = 1);
            }
        }
        return values;
    }

    /** Ends count in the largest unit that keeps them whole numbers, as CP-SAT needs them. */
    private static int ticksPerSlot(Plan plan) {
        Stream<Double> lastShares = plan.jobs().stream()
                .map(job -> job.operations().get(job.operations().size() - 1))
                .flatMap(last -> last.ways().stream())
                .map(Job.Way::lastShare);
        List<Double> shares =
                Stream.concat(Stream.of(1.0), lastShares).distinct().toList();
        return (int) Math.round(1 / Numbers.commonStep(shares).orElse(1));
    }

    private static Optional<Machine.State> restingState(Machine machine) {
        return machine.states().stream()
                .filter(state -> !state.produces())
                .min(Comparator.comparingDouble(state -> state.power().sum()));
    }

    /** Returns the tick at which the job ends. */
    private Linear place(Job job) {
        Linear ready = Linear.of(job.allowed().from());
        List<Linear> spare = new ArrayList<>();
        for (int index = 0; index < job.operations().size(); index++) {
            Job.Operation operation = job.operations().get(index);
            RowOrigin origin = new RowOrigin("operation", operation.location());
            Span room = job.room(index);
            Linear start = program.integer(room.from(), Math.max(room.from(), room.to()), origin.name("start"));
            List<IntervalTask> tasks = new ArrayList<>();
            spare.clear();
            for (Job.Way way : operation.ways()) {
                IntervalTask task = new IntervalTask(
                        start,
                        way.slots(),
                        operation.ways().size() == 1 ? Linear.ONE : program.integer(0, 1, origin.name("taken")));
                tasks.add(task);
                spare.add(task.present().times(Math.rint(way.spare() * ticks)));
                placements.add(new Placement(way, Activity.running(way.state(), List.of(job.task(index))), task));
            }
            program.equal(Linear.sum(tasks.stream().map(IntervalTask::present)), Linear.ONE, origin);
            program.atMost(ready.plus(operation.leastWait()), start, origin);
            Integer most = operation.mostWait();
            if (most != null) {
                program.atMost(start, ready.plus(most), new RowOrigin("wait", operation.location()));
            }
            ready = start.plus(
                    Linear.sum(tasks.stream().map(task -> task.present().times(task.length()))));
        }
        program.atMost(ready, Linear.of(job.allowed().to()), new RowOrigin("deadline", job.location()));
        return ready.times(ticks).minus(Linear.sum(spare));
    }
}
