package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Whenever a machine is free, it takes the waiting operation that a rule rates highest. */
final class Dispatching {
    /** In place of the number of missing predecessors, once an operation's successors know of it. */
    private static final int DONE = -1;

    private final Instance instance;
    private final Sequences sequences;
    private final GroupPlacement placement;
    private final SerialGeneration generation;
    private final PriorityRule rule;
    /** For each machine, the operations that it could run next, each with its way. */
    private final List<List<Waiting>> queues = new ArrayList<>();
    /** When each machine looks at its queue next, in the high half, and its number. */
    private final PriorityQueue<Long> events = new PriorityQueue<>();

    private final int[] nextDecision;
    private final int[] missing;

    private record Waiting(int op, Way way, int ready) {}

    private record Choice(Waiting waiting, int changeoverSlots, double rating) {}

    /** Rates an operation for a machine that is free at {@code now}; the highest is taken. */
    interface PriorityRule {
        double rate(int op, Way way, int now, int changeoverSlots);
    }

    Dispatching(Sequences sequences, GroupPlacement placement, PriorityRule rule) {
        this.sequences = sequences;
        this.placement = placement;
        generation = placement.generation;
        this.rule = rule;
        instance = sequences.instance;
        Arrays.stream(instance.machines).forEach(machine -> queues.add(new ArrayList<>()));
        nextDecision = new int[instance.machines.length];
        Arrays.fill(nextDecision, SlotCalendar.NEVER);
        missing = Arrays.stream(instance.operations)
                .mapToInt(operation -> operation.predecessors().length)
                .toArray();
    }

    void run() {
        placement.begin();
        int[] sources = IntStream.range(0, instance.size())
                .filter(op -> missing[op] == 0)
                .toArray();
        Arrays.stream(sources).forEach(this::release);
        List<Choice> choices = new ArrayList<>();
        while (!events.isEmpty()) {
            int now = (int) (events.peek() >> Integer.SIZE);
            choices.clear();
            while (!events.isEmpty() && events.peek() >> Integer.SIZE == now) {
                int machine = events.poll().intValue();
                if (now == nextDecision[machine]) {
                    nextDecision[machine] = SlotCalendar.NEVER;
                    choose(instance.machines[machine], now).ifPresent(choices::add);
                }
            }
            // The most urgent work gets the people and the power.
            choices.sort(Comparator.comparingDouble(choice -> -choice.rating));
            choices.forEach(choice -> start(choice, now));
        }
        placement.end();
    }

    private void start(Choice choice, int now) {
        int op = choice.waiting.op;
        int machine = choice.waiting.way.machine().index;
        int delay =
                sequences.isPlaced(op) ? 0 : generation.waitForLoads(choice.waiting.way, now + choice.changeoverSlots);
        if (delay == 0 && !sequences.isPlaced(op)) {
            for (int placed : placement.place(op, machine)) {
                if (missing[placed] == 0) {
                    releaseSuccessors(placed);
                }
                if (sequences.way[placed].extras().gives() != null) {
                    Arrays.stream(instance.machines).forEach(other -> wake(other.index, sequences.end[placed]));
                }
            }
        }
        wake(machine, now + delay);
    }

    /** Its predecessors are all placed. */
    private void release(int op) {
        if (sequences.isPlaced(op)) {
            releaseSuccessors(op);
            return;
        }
        int ready = sequences.readyAt(op);
        for (Way way : instance.operations[op].ways()) {
            int start = way.earliestStart(ready);
            queues.get(way.machine().index).add(new Waiting(op, way, start));
            wake(way.machine().index, start);
        }
    }

    private void releaseSuccessors(int op) {
        missing[op] = DONE;
        for (Operation.Arc arc : instance.operations[op].successors()) {
            if (--missing[arc.other()] == 0) {
                release(arc.other());
            }
        }
    }

    private void wake(int machine, int slot) {
        if (slot < nextDecision[machine]) {
            nextDecision[machine] = slot;
            events.add((long) slot << Integer.SIZE | machine);
        }
    }

    private Optional<Choice> choose(Workstation machine, int now) {
        int free = SlotCalendar.NEVER;
        int setup = SetupMatrix.ANY;
        for (int lane = machine.firstLane; lane < machine.firstLane + machine.lanes; lane++) {
            int last = sequences.lastBefore(lane, SlotCalendar.NEVER);
            // Pinned work far ahead leaves the time before it free.
            while (last != Sequences.NONE && instance.operations[last].isTimed() && sequences.start[last] > now) {
                last = sequences.previous[last];
            }
            free = Math.min(free, sequences.freeAfter(machine, last));
            setup = sequences.setupAfter(machine, last);
        }
        if (free > now) {
            wake(machine.index, free);
            return Optional.empty();
        }
        List<Waiting> queue = queues.get(machine.index);
        queue.removeIf(waiting -> sequences.isPlaced(waiting.op));
        Choice best = null;
        int soonest = SlotCalendar.NEVER;
        for (Waiting waiting : queue) {
            int start = waiting.ready > now
                    ? waiting.ready
                    : waiting.way.earliestStart(Math.max(now, generation.materialsFrom(waiting.way)));
            soonest = Math.min(soonest, start);
            if (start == now) {
                int changeover = Math.abs(machine.setups.slots(setup, waiting.way.setup()));
                double rating = rule.rate(waiting.op, waiting.way, now, changeover);
                best = best == null || rating > best.rating ? new Choice(waiting, changeover, rating) : best;
            }
        }
        if (best == null) {
            wake(machine.index, soonest);
        }
        return Optional.ofNullable(best);
    }
}
