package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
    /** Job by job. */
    final Operation[] operations;
    /** The operations, each after its predecessors, and where each stands in that list. */
    final int[] order;

    final int[] ranks;
    final Ties ties;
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
    /** Whether nothing but machines, precedences, resources and deadlines limits the starts. */
    final boolean isClassic;
    /** The placements of the schedules that were offered. Reading a schedule back would lose its routes. */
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
        lanes = Arrays.stream(machines).mapToInt(machine -> machine.lanes).sum();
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
        ties = new Ties(plan, operations, firstOfJob);
        isClassic = !ties.hasCampaigns
                && !ties.hasSameOrders
                && !ties.hasOptionalJobs
                && resources.stream().noneMatch(UsageTable.Stock.class::isInstance)
                && Arrays.stream(machines).noneMatch(machine -> machine.loads)
                && Arrays.stream(operations)
                        .allMatch(operation -> operation.isFixed() || operation.latestStart() >= slots);
        order = topologicalOrder();
        ranks = new int[order.length];
        IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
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

    IntStream operationsOf(int job) {
        return IntStream.range(firstOfJob[job], firstOfJob[job + 1]);
    }

    /** The most of its last slot that any way of the operation leaves. */
    double mostSpare(int op) {
        return Arrays.stream(operations[op].ways())
                .mapToDouble(way -> 1 - way.lastShare())
                .max()
                .orElse(0);
    }

    /** The weighted flow time and lateness of a job that ends here. */
    double endValue(int job, double end, double[] factors) {
        double hours = end * slotHours;
        return weights[job]
                        * (factors[FigureIndex.FLOW_TIME] * Math.max(0, hours - releases[job])
                                + factors[FigureIndex.TARDINESS] * Math.max(0, hours - dues[job]))
                + (hours - dues[job] > Job.IN_TIME ? factors[FigureIndex.LATE_JOBS] : 0);
    }

    /** Whether all machines are plain, and can work and change over in any slot. */
    boolean ignoresTimeOfDay() {
        return Arrays.stream(machines)
                        .allMatch(machine ->
                                machine.isPlain && machine.changesOverAnyTime() && machine.opening.slot() == 0)
                && Arrays.stream(operations)
                        .flatMap(operation -> Arrays.stream(operation.ways()))
                        .allMatch(way -> way.calendar().alwaysOpen && way.starts() == null);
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
                                way.pauses(),
                                way.starts()),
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
            int kindSoFar,
            int slots,
            double lastShare,
            SlotUsage usage,
            SlotCalendar calendar,
            boolean pauses,
            @Nullable SlotCalendar starts) {}

    /** The jobs of a campaign keep its order, so that each is planned before the next. */
    private int[] topologicalOrder() {
        int[] turns = new int[jobs()];
        for (int op = 0; op < operations.length; op++) {
            for (int at = ties.campaignBefore[op] == Sequences.NONE ? op : Sequences.NONE, turn = 0;
                    at != Sequences.NONE;
                    at = ties.campaignAfter[at]) {
                turns[operations[at].job()] = Math.max(turns[operations[at].job()], turn++);
            }
        }
        int[] missing = Arrays.stream(operations)
                .mapToInt(operation -> operation.predecessors().length)
                .toArray();
        PriorityQueue<Integer> ready =
                new PriorityQueue<>(Comparator.comparingInt((Integer op) -> turns[operations[op].job()])
                        .thenComparingInt(op -> op));
        IntStream.range(0, missing.length).filter(op -> missing[op] == 0).forEach(ready::add);
        int[] sorted = new int[missing.length];
        for (int rank = 0; rank < sorted.length; rank++) {
            sorted[rank] = ready.remove();
            for (Operation.Arc arc : operations[sorted[rank]].successors()) {
                if (--missing[arc.other()] == 0) {
                    ready.add(arc.other());
                }
            }
        }
        return sorted;
    }

    /** Whether the successor is there whenever the operation is. */
    boolean surelyFollows(int op, Operation.Arc successor) {
        int job = operations[successor.other()].job();
        return job == operations[op].job() || !ties.mayDrop[job];
    }

    boolean isOptional(int op) {
        return ties.mayDrop[operations[op].job()];
    }

    private void findHeads() {
        for (int op : order) {
            heads[op] = operations[op].release();
            for (Operation.Arc arc : operations[op].predecessors()) {
                heads[op] = Math.max(heads[op], earliestEnd(arc.other()) + arc.leastWait());
            }
        }
    }

    private void findTails() {
        for (int rank = order.length - 1; rank >= 0; rank--) {
            int op = order[rank];
            for (Operation.Arc arc : operations[op].successors()) {
                if (surelyFollows(op, arc)) {
                    tails[op] = Math.max(
                            tails[op], arc.leastWait() + operations[arc.other()].leastSlots() + tails[arc.other()]);
                }
            }
        }
    }
}
