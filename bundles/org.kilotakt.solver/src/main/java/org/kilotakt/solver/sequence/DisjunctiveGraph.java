package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.RandomSource;

/** Operations in the order of their jobs and machines, each as early as it can be, with heads and tails. */
final class DisjunctiveGraph {
    static final int NONE = Sequences.NONE;

    final int size;
    final Way[] way;
    final int[] slots;
    final int[] previous;
    final int[] next;
    final int[] first;
    /** The earliest start. */
    final int[] head;
    /** From its start to the end of the schedule. */
    final int[] tail;
    /** The head that its job alone gives it, and what its job alone adds after its end. */
    final int[] jobHead;

    final int[] jobTail;
    final boolean hasSetups;
    int makespan;

    private final Arcs predecessors;
    private final Arcs successors;
    private final int[] releases;
    private final int[] sinks;
    /** A topological order, and each operation's place in it. */
    private final int[] order;

    private final int[] place;
    private final boolean[] marked;
    private final int[] carried;

    /** Those of operation {@code op} lie from {@code from[op]} to {@code from[op + 1]}. */
    private record Arcs(int[] from, int[] others, int[] waits) {
        static Arcs of(Instance instance, Function<Operation, Operation.Arc[]> side) {
            int[] from = new int[instance.size() + 1];
            IntStream.range(0, instance.size())
                    .forEach(op -> from[op + 1] = from[op] + side.apply(instance.operations[op]).length);
            List<Operation.Arc> all = Arrays.stream(instance.operations)
                    .map(side)
                    .flatMap(Arrays::stream)
                    .toList();
            return new Arcs(
                    from,
                    all.stream().mapToInt(Operation.Arc::other).toArray(),
                    all.stream().mapToInt(Operation.Arc::leastWait).toArray());
        }
    }

    DisjunctiveGraph(Instance instance) {
        size = instance.size();
        way = new Way[size];
        slots = new int[size];
        previous = new int[size];
        next = new int[size];
        first = new int[instance.machines.length];
        head = new int[size];
        tail = new int[size];
        jobHead = new int[size];
        jobTail = new int[size];
        order = new int[size];
        place = new int[size];
        marked = new boolean[size];
        carried = new int[size];
        predecessors = Arcs.of(instance, Operation::predecessors);
        successors = Arcs.of(instance, Operation::successors);
        releases =
                Arrays.stream(instance.operations).mapToInt(Operation::release).toArray();
        sinks = IntStream.range(0, size)
                .filter(op -> instance.operations[op].successors().length == 0)
                .toArray();
        hasSetups = Arrays.stream(instance.machines).anyMatch(machine -> machine.hasSetups);
    }

    /** Whether an operation can start as soon as its predecessors and a changeover allow. */
    static boolean describes(Problem problem) {
        Instance instance = problem.instance;
        return !problem.sharesResources()
                && instance.isClassic
                && !instance.hasBoundedWaits
                && instance.movable.length == instance.size()
                && instance.ignoresTimeOfDay();
    }

    void load(Placements placements) {
        System.arraycopy(placements.inOrder(), 0, order, 0, size);
        Arrays.fill(first, NONE);
        for (int index = size - 1; index >= 0; index--) {
            place[order[index]] = index;
            link(order[index], placements.ways[order[index]], NONE);
        }
        update(0, size - 1);
    }

    void copyTo(Placements placements) {
        System.arraycopy(way, 0, placements.ways, 0, size);
        System.arraycopy(head, 0, placements.starts, 0, size);
    }

    /** The slots of the changeover between two neighbours on the way's machine; either may be {@link #NONE}. */
    int changeover(int before, Way after) {
        return hasSetups
                ? after.machine()
                        .setups
                        .slots(before == NONE ? after.machine().opening.setup() : way[before].setup(), after.setup())
                : 0;
    }

    int headAfter(int before, Way after) {
        return (before == NONE ? 0 : head[before] + slots[before]) + changeover(before, after);
    }

    int tailBefore(Way before, int after) {
        return after == NONE
                ? 0
                : tail[after] + (hasSetups ? before.machine().setups.slots(before.setup(), way[after].setup()) : 0);
    }

    /** A predecessor in its job that ends just in time for it. */
    int criticalPredecessor(int op) {
        int found = NONE;
        for (int arc = predecessors.from[op]; arc < predecessors.from[op + 1]; arc++) {
            int other = predecessors.others[arc];
            found = head[other] + slots[other] + predecessors.waits[arc] == head[op] ? other : found;
        }
        return found;
    }

    int lastCritical(RandomSource random) {
        int found = NONE;
        int ties = 0;
        for (int op : sinks) {
            found = head[op] + slots[op] == makespan && random.below(++ties) == 0 ? op : found;
        }
        return found;
    }

    boolean precedes(int op, int other) {
        boolean found = false;
        for (int arc = successors.from[op]; arc < successors.from[op + 1]; arc++) {
            found |= successors.others[arc] == other;
        }
        return found;
    }

    /** Puts the operation after {@code before} on the way's machine. That must not close a circle. */
    void move(int op, Way taken, int before) {
        int oldPlace = place[op];
        if (previous[op] == NONE) {
            first[way[op].machine().index] = next[op];
        } else {
            next[previous[op]] = next[op];
        }
        if (next[op] != NONE) {
            previous[next[op]] = previous[op];
        }
        link(op, taken, before);
        int after = next[op];
        if (before != NONE && place[before] > oldPlace) {
            int end = place[before];
            reorder(oldPlace, end, 1, previous, predecessors);
            update(oldPlace, end);
        } else if (after != NONE && place[after] < oldPlace) {
            int end = place[after];
            reorder(oldPlace, end, -1, next, successors);
            update(end, oldPlace);
        } else {
            update(oldPlace, oldPlace);
        }
    }

    private void link(int op, Way taken, int before) {
        int machine = taken.machine().index;
        way[op] = taken;
        slots[op] = taken.slots();
        previous[op] = before;
        next[op] = before == NONE ? first[machine] : next[before];
        if (before == NONE) {
            first[machine] = op;
        } else {
            next[before] = op;
        }
        if (next[op] != NONE) {
            previous[next[op]] = op;
        }
    }

    /** Carries the operation at {@code begin}, and all up to {@code end} that depend on it, past the others. */
    private void reorder(int begin, int end, int step, int[] neighbours, Arcs arcs) {
        int count = 0;
        int free = begin;
        for (int index = begin; index != end + step; index += step) {
            int op = order[index];
            boolean depends = index == begin || neighbours[op] != NONE && marked[neighbours[op]];
            for (int arc = arcs.from[op]; arc < arcs.from[op + 1]; arc++) {
                depends |= marked[arcs.others[arc]];
            }
            if (depends) {
                marked[op] = true;
                carried[count++] = op;
            } else {
                order[free] = op;
                place[op] = free;
                free += step;
            }
        }
        for (int index = 0; index < count; index++, free += step) {
            marked[carried[index]] = false;
            order[free] = carried[index];
            place[carried[index]] = free;
        }
    }

    private void update(int firstChanged, int lastChanged) {
        for (int index = firstChanged; index < size; index++) {
            int op = order[index];
            int ready = releases[op];
            for (int arc = predecessors.from[op]; arc < predecessors.from[op + 1]; arc++) {
                int other = predecessors.others[arc];
                ready = Math.max(ready, head[other] + slots[other] + predecessors.waits[arc]);
            }
            jobHead[op] = ready;
            head[op] = Math.max(ready, headAfter(previous[op], way[op]));
        }
        for (int index = lastChanged; index >= 0; index--) {
            int op = order[index];
            int rest = 0;
            for (int arc = successors.from[op]; arc < successors.from[op + 1]; arc++) {
                rest = Math.max(rest, tail[successors.others[arc]] + successors.waits[arc]);
            }
            jobTail[op] = rest;
            tail[op] = slots[op] + Math.max(rest, tailBefore(way[op], next[op]));
        }
        makespan = 0;
        for (int op : sinks) {
            makespan = Math.max(makespan, head[op] + slots[op]);
        }
    }
}
