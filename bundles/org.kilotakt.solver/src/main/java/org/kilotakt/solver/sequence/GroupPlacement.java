package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Places an operation with all that it is tied to: what must come before it, and what must follow it closely. */
final class GroupPlacement {
    private static final int NONE = Sequences.NONE;
    private static final int RETRIES_AN_OPERATION = 50;

    final SerialGeneration generation;
    private final Problem problem;
    private final Instance instance;
    private final Ties ties;
    private final Sequences sequences;
    private final int[] notBefore;
    private final BitSet leftOut = new BitSet();

    GroupPlacement(Problem problem, IncrementalCosts costs) {
        this.problem = problem;
        instance = problem.instance;
        ties = instance.ties;
        sequences = costs.sequences;
        generation = new SerialGeneration(problem, costs);
        notBefore = new int[instance.size()];
    }

    /** Begins a schedule. What has a pin on its time gets its place before all else, and so does what the past is tied to. */
    void begin() {
        generation.begin();
        Arrays.fill(notBefore, 0);
        leftOut.clear();
        int[] timed = IntStream.range(0, instance.size())
                .filter(op -> instance.operations[op].isTimed())
                .boxed()
                .sorted(Comparator.comparingInt(op -> instance.operations[op].release()))
                .mapToInt(op -> op)
                .toArray();
        for (int op : timed) {
            if (!sequences.isPlaced(op) && (instance.operations[op].predecessors().length == 0 || !isTied(op))) {
                generation.place(op, 0, NONE);
            }
        }
        for (int op : timed) {
            for (Operation.Arc arc : instance.operations[op].successors()) {
                if (sequences.isPlaced(op) && ties.binds(op, arc)) {
                    place(arc.other(), NONE);
                }
            }
        }
        IntStream.of(instance.order)
                .filter(op -> instance.operations[op].latestStart() < instance.slots - 1)
                .forEach(op -> place(op, NONE));
    }

    private boolean isTied(int op) {
        return ties.isInCampaign(op)
                || ties.inSameOrder[op].length > 0
                || Arrays.stream(instance.operations[op].predecessors()).anyMatch(Operation.Arc::isBounded);
    }

    /** The operation will start in this slot at the earliest. */
    void holdBack(int op, int slot) {
        notBefore[op] = slot;
    }

    /**
     * Where one of the group would wait too long, that which it waits after is placed again, later. Returns all that it has placed.
     *
     * @param favourite among equals, this machine is taken
     */
    int[] place(int first, int favourite) {
        int[] group = groupOf(first);
        int most = RETRIES_AN_OPERATION * group.length;
        for (int index = 0, retries = 0; index < group.length; index++) {
            int op = group[index];
            generation.place(op, notBefore[op], op == first ? favourite : NONE);
            for (Operation.Arc arc : instance.operations[op].predecessors()) {
                int other = arc.other();
                int excess = sequences.start[op] - sequences.end[other] - arc.mostWait();
                int back = excess > 0
                        ? IntStream.range(0, index)
                                .filter(place -> group[place] == other)
                                .findFirst()
                                .orElse(NONE)
                        : NONE;
                if (back != NONE && retries++ < most) {
                    int end = sequences.end[other]
                            + excess
                            + (retries > most / 2 ? (int) ((long) retries * instance.slots / most / 8) : 0);
                    notBefore[other] = Math.max(sequences.start[other], sequences.way[other].latestStart(end - 1)) + 1;
                    Arrays.stream(group, back, index + 1).forEach(sequences::lift);
                    generation.commit();
                    index = back - 1;
                    break;
                }
            }
        }
        return group;
    }

    /** Each comes after its predecessors. */
    private int[] groupOf(int first) {
        List<Integer> group = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        IntConsumer add = op -> {
            if (!sequences.isPlaced(op) && !leftOut.get(instance.operations[op].job()) && seen.add(op)) {
                group.add(op);
            }
        };
        add.accept(first);
        for (int index = 0; index < group.size(); index++) {
            int op = group.get(index);
            for (Operation.Arc arc : instance.operations[op].predecessors()) {
                add.accept(arc.other());
            }
            for (Operation.Arc arc : instance.operations[op].successors()) {
                if (ties.binds(op, arc)) {
                    add.accept(arc.other());
                }
            }
        }
        group.sort(Comparator.comparingInt(op -> instance.ranks[op]));
        return group.stream().mapToInt(op -> op).toArray();
    }

    /** Ends a schedule. Pinned work that its predecessors have not reached in time gives up its place, and what does not fit is left out. */
    void end() {
        BitSet early = new BitSet();
        for (int op : instance.isClassic ? new int[0] : instance.order) {
            boolean moves = sequences.isPlaced(op)
                    && !instance.operations[op].isFixed()
                    && (sequences.start[op] < sequences.readyAt(op)
                            || Arrays.stream(instance.operations[op].predecessors())
                                    .anyMatch(arc -> early.get(arc.other())));
            early.set(op, moves);
        }
        early.stream().forEach(sequences::lift);
        generation.commit();
        IntStream.of(instance.order).filter(early::get).forEach(op -> place(op, NONE));
        IntStream.range(0, instance.jobs()).forEach(this::leaveOutIfLate);
    }

    void leaveOutIfLate(int job) {
        if (ties.mayDrop[job]
                && instance.operationsOf(job)
                        .anyMatch(op -> sequences.isPlaced(op)
                                && (sequences.end[op] > problem.deadlines[op]
                                        || sequences.start[op] > instance.operations[op].latestStart()))) {
            leaveOut(job);
        }
    }

    private void leaveOut(int job) {
        BitSet going = ties.droppedWith(job);
        leftOut.or(going);
        going.stream()
                .flatMap(instance::operationsOf)
                .filter(sequences::isPlaced)
                .forEach(sequences::lift);
        generation.commit();
    }

    /** Whether it needs more of a stock than the work that is placed leaves. */
    boolean lacksMaterial(int job) {
        return instance.operationsOf(job)
                .anyMatch(op -> !sequences.isPlaced(op)
                        && generation.materialsFrom(instance.operations[op].ways()[0]) >= instance.slots);
    }
}
