package org.kilotakt.solver.sequence;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Schedule;

/**
 * Moves single operations of a schedule, as a planner does on a board. The others keep their machines, and start later
 * only where they must.
 */
public final class Mover {
    private final Instance instance;
    private final IncrementalCosts costs;
    private final IncrementalCosts exact;
    private final SerialGeneration generation;
    private final Map<List<Object>, Integer> numbers = new HashMap<>();

    /** @param pushed how many other operations have moved */
    public record Moved(Schedule schedule, int pushed) {}

    private Mover(Instance instance, MeasureSum goal) {
        this.instance = instance;
        Problem problem = new Problem(instance, List.of(goal), List.of());
        costs = new IncrementalCosts(problem, false);
        exact = new IncrementalCosts(problem, true);
        generation = new SerialGeneration(problem, costs);
        for (int op = 0; op < instance.size(); op++) {
            Activity.Task task = instance.operations[op].task();
            numbers.put(List.of(task.job(), task.operation()), op);
        }
    }

    /** Empty for a plan that the search on sequences does not take. It must have no pins but for work that is under way. */
    public static Optional<Mover> of(Plan plan, MeasureSum goal) {
        return Encoding.SEQUENCES.holds(plan, Feature.usedBy(plan, Set.of()))
                ? Instance.of(plan).map(instance -> new Mover(instance, goal))
                : Optional.empty();
    }

    /**
     * The nearest start that the machine allows: behind work that is half over by then, and in its open hours. Empty if
     * it cannot run the operation.
     */
    public Optional<Placement> snap(Schedule schedule, Placement wanted) {
        int op = numberOf(wanted);
        Placements known = ScheduleReader.read(instance, schedule);
        Way way = wayOf(op, known.ways[op], wanted.machine());
        if (way == null) {
            return Optional.empty();
        }
        Sequences sequences = costs.sequences;
        costs.load(known);
        sequences.lift(op);
        int slot = way.earliestStart(wanted.slots().from());
        int before = sequences.lastBefore(way.machine().firstLane, slot);
        if (before != Sequences.NONE && 2 * slot < sequences.start[before] + sequences.end[before]) {
            slot = sequences.start[before];
            before = sequences.previous[sequences.firstOfLoad(before)];
        }
        int start = way.machine().lanes > 1
                ? way.earliestStart(wanted.slots().from())
                : new LaneTiming(sequences, costs.router).earliest(before, way, slot);
        start = way.endFrom(start) > instance.slots ? way.latestStart(instance.slots) : start;
        return start < 0
                ? Optional.empty()
                : Optional.of(new Placement(
                        wanted.job(), wanted.operation(), wanted.machine(), new Span(start, way.endFrom(start))));
    }

    /**
     * Empty if the machine cannot run it, or work is pushed out of the horizon.
     *
     * @param held the operations that must not make way
     */
    public Optional<Moved> move(Schedule schedule, Placement target, Predicate<Activity.Task> held) {
        int moved = numberOf(target);
        Placements old = ScheduleReader.read(instance, schedule);
        Placements wanted = ScheduleReader.read(instance, schedule);
        Way way = wayOf(moved, old.ways[moved], target.machine());
        if (way == null) {
            return Optional.empty();
        }
        wanted.ways[moved] = way;
        wanted.starts[moved] = target.slots().from();
        IntPredicate stays =
                op -> op == moved || instance.operations[op].isFixed() || held.test(instance.operations[op].task());
        int[] order = Arrays.stream(wanted.inOrder())
                .filter(op -> wanted.starts[op] != Placements.LEFT_OUT)
                .toArray();
        costs.clear();
        Arrays.stream(order).filter(stays).forEach(op -> generation.fix(op, wanted.ways[op], wanted.starts[op]));
        generation.commit();
        for (int op : order) {
            if (!stays.test(op)) {
                generation.placeOn(op, wanted.ways[op], wanted.starts[op]);
                if (costs.sequences.end[op] > instance.slots) {
                    return Optional.empty();
                }
            }
        }
        return written(schedule, old, moved);
    }

    /** Each of the job's operations takes the first gap that it fits, on any of its machines, and nothing else moves. */
    public Optional<Moved> hurry(Schedule schedule, String job, int notBefore, Predicate<Activity.Task> held) {
        Placements old = ScheduleReader.read(instance, schedule);
        int[] own = IntStream.range(0, instance.size())
                .filter(op -> instance.operations[op].task().job().equals(job)
                        && !instance.operations[op].isFixed()
                        && !held.test(instance.operations[op].task())
                        && old.starts[op] != Placements.LEFT_OUT)
                .toArray();
        costs.load(old);
        Arrays.stream(own).forEach(costs.sequences::lift);
        generation.commit();
        Arrays.stream(own).forEach(op -> generation.place(op, notBefore, old.ways[op].machine().index));
        return written(schedule, old, Sequences.NONE);
    }

    /** A machine on which nothing has moved keeps its states as they were. */
    private Optional<Moved> written(Schedule schedule, Placements old, int moved) {
        Placements now = costs.sequences.copy();
        Set<String> touched = new HashSet<>();
        int pushed = 0;
        for (int op = 0; op < instance.size(); op++) {
            if (now.starts[op] != Placements.LEFT_OUT && costs.sequences.end[op] > instance.slots) {
                return Optional.empty();
            }
            if (now.starts[op] != old.starts[op] || now.ways[op].machine() != old.ways[op].machine()) {
                touched.add(now.ways[op].machine().name);
                touched.add(old.ways[op].machine().name);
                pushed += op == moved ? 0 : 1;
            }
        }
        exact.load(now);
        if (exact.figures(true)[FigureIndex.MACHINE_FAULTS] > FigureIndex.NOISE || overlaps(exact.sequences)) {
            return Optional.empty();
        }
        Map<String, MachineSchedule> machines = ScheduleWriter.write(exact);
        machines.replaceAll((name, own) -> touched.contains(name)
                ? own
                : requireNonNull(schedule.machines().get(name)));
        return Optional.of(new Moved(schedule.with(Schedule::machines, machines), pushed));
    }

    private boolean overlaps(Sequences sequences) {
        return IntStream.range(0, instance.size())
                .anyMatch(op -> sequences.isPlaced(op)
                        && !sequences.joined[op]
                        && sequences.previous[op] != Sequences.NONE
                        && sequences.end[sequences.previous[op]] > sequences.start[op]);
    }

    private int numberOf(Placement placement) {
        return requireNonNull(numbers.get(List.of(placement.job(), placement.operation())));
    }

    private @Nullable Way wayOf(int op, Way present, String machine) {
        return instance.operations[op].isFixed()
                ? null
                : present.machine().name.equals(machine)
                        ? present
                        : Arrays.stream(instance.operations[op].ways())
                                .filter(way -> way.machine().name.equals(machine))
                                .findFirst()
                                .orElse(null);
    }
}
