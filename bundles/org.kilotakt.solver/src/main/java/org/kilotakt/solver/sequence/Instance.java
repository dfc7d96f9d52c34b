package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Schedule;

/** A plan with jobs, by numbers. It is immutable, and shared by all threads. */
public final class Instance {
    final Plan plan;
    final int slots;
    final double slotHours;
    final Workstation[] machines;
    final int lanes;
    /** Each comes after its predecessors. */
    final Operation[] operations;
    /** Where each job's operations begin, and where the last one's end. */
    final int[] firstOfJob;

    final int[] movable;
    final List<UsageTable.Shared> resources;
    final double[] weights;
    /** In hours, like {@link #dues}, which are infinite for jobs without one. */
    final double[] releases;

    final double[] dues;
    /** The work of the earlier schedule, all of which counts as moved unless it is kept. */
    final double earlierHours;
    /** The earliest start of each operation, if it had its machines to itself. */
    final int[] heads;
    /** The least number of slots from each operation's end to that of all that follow it. */
    final int[] tails;

    final double meanSlots;
    final boolean hasBoundedWaits;
    /** The routes of the schedules that were offered, which reading them back would lose. */
    final Map<Schedule, Placements> written = Collections.synchronizedMap(new WeakHashMap<>());

    Instance(
            Plan plan,
            Workstation[] machines,
            Operation[] operations,
            List<UsageTable.Shared> resources,
            double earlierHours) {
        this.plan = plan;
        this.machines = machines;
        this.operations = operations;
        this.resources = resources;
        this.earlierHours = earlierHours;
        slots = plan.slots();
        slotHours = plan.slotHours();
        lanes = Arrays.stream(machines).mapToInt(machine -> machine.places).sum();
        List<Job> jobs = plan.jobs();
        firstOfJob = new int[jobs.size() + 1];
        for (int job = 0; job < jobs.size(); job++) {
            firstOfJob[job + 1] = firstOfJob[job] + jobs.get(job).operations().size();
        }
        weights = jobs.stream().mapToDouble(Job::weight).toArray();
        releases = jobs.stream().mapToDouble(Job::release).toArray();
        dues = jobs.stream()
                .mapToDouble(job -> Objects.requireNonNullElse(job.due(), Double.POSITIVE_INFINITY))
                .toArray();
        movable = IntStream.range(0, operations.length)
                .filter(op -> !operations[op].isFixed())
                .toArray();
        meanSlots = Arrays.stream(operations)
                .mapToInt(Operation::leastSlots)
                .average()
                .orElse(1);
        hasBoundedWaits = Arrays.stream(operations)
                .flatMap(operation -> Arrays.stream(operation.predecessors()))
                .anyMatch(Operation.Arc::isBounded);
        heads = new int[operations.length];
        tails = new int[operations.length];
        findHeads();
        findTails();
    }

    /** Empty if the frozen past or a pin breaks the plan's rules, or the work is far longer than the horizon. */
    public static Optional<Instance> of(Plan plan) {
        return new InstanceBuilder(plan).build();
    }

    int size() {
        return operations.length;
    }

    int jobs() {
        return weights.length;
    }

    int earliestEnd(int op) {
        int end = SlotCalendar.NEVER;
        for (Way way : operations[op].ways()) {
            end = Math.min(end, way.endFrom(way.earliestStart(heads[op])));
        }
        return end;
    }

    int lastOf(int job) {
        return firstOfJob[job + 1] - 1;
    }

    /** The most of its last slot that any way of the operation leaves. */
    double mostSpare(int op) {
        return Arrays.stream(operations[op].ways())
                .mapToDouble(way -> 1 - way.lastShare())
                .max()
                .orElse(0);
    }

    /** The weighted flow time and tardiness of a job that ends here. */
    double endValue(int job, double end, double[] factors) {
        double hours = end * slotHours;
        return weights[job]
                * (factors[FigureIndex.FLOW_TIME] * Math.max(0, hours - releases[job])
                        + factors[FigureIndex.TARDINESS] * Math.max(0, hours - dues[job]));
    }

    /** Whether all machines are plain, and can work and change over in any slot. */
    boolean ignoresTimeOfDay() {
        return Arrays.stream(machines)
                        .allMatch(machine ->
                                machine.isPlain && machine.changesOverAnyTime() && machine.opening.slot() == 0)
                && Arrays.stream(operations)
                        .flatMap(operation -> Arrays.stream(operation.ways()))
                        .allMatch(way -> way.calendar().alwaysOpen);
    }

    /** The machines, in groups of which no two can run the same operation. */
    List<BitSet> departments() {
        List<BitSet> departments = new ArrayList<>();
        Arrays.stream(operations).map(Operation::machines).distinct().forEach(own -> {
            BitSet joined = (BitSet) own.clone();
            departments.stream().filter(own::intersects).forEach(joined::or);
            departments.removeIf(own::intersects);
            departments.add(joined);
        });
        return departments;
    }

    /** The machines, in groups that can run the same operations in the same ways, apart from set-ups. */
    List<List<Workstation>> alikeMachines() {
        int[] kinds = new int[machines.length];
        Map<Object, Integer> numbers = new HashMap<>();
        Arrays.setAll(kinds, machine -> numbers.computeIfAbsent(machines[machine].restKind(), any -> numbers.size()));
        int used = numbers.size();
        for (Operation operation : operations) {
            int first = used;
            numbers.clear();
            for (Way way : operation.ways()) {
                kinds[way.machine().index] = numbers.computeIfAbsent(
                        new Likeness(
                                kinds[way.machine().index],
                                way.slots(),
                                way.lastShare(),
                                way.usage(),
                                way.calendar(),
                                way.pauses()),
                        any -> first + numbers.size());
            }
            used += numbers.size();
        }
        return List.copyOf(Arrays.stream(machines)
                .collect(
                        Collectors.groupingBy(machine -> kinds[machine.index], LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private record Likeness(
            int kindSoFar, int slots, double lastShare, SlotUsage usage, SlotCalendar calendar, boolean pauses) {}

    private void findHeads() {
        for (int op = 0; op < operations.length; op++) {
            heads[op] = operations[op].release();
            for (Operation.Arc arc : operations[op].predecessors()) {
                heads[op] = Math.max(heads[op], earliestEnd(arc.other()) + arc.leastWait());
            }
        }
    }

    private void findTails() {
        for (int op = operations.length - 1; op >= 0; op--) {
            for (Operation.Arc arc : operations[op].successors()) {
                tails[op] = Math.max(
                        tails[op], arc.leastWait() + operations[arc.other()].leastSlots() + tails[arc.other()]);
            }
        }
    }
}
