package org.kilotakt.solver.sequence;

/** Makes room for an operation: its neighbours on machine and job move aside, and theirs in turn, each as little as it must. */
final class Pushing {
    private final Sequences sequences;
    private final LaneTiming timing;
    private final Operation[] operations;
    private final int[] deadlines;
    private final int[] queue;
    private final boolean[] queued;
    private int head;
    private int count;
    private int pinned;

    /** The operations that have lost their predecessor in the lane. */
    private final int[] orphans;

    private int orphanCount;
    private int budget;
    private boolean mayOverrun;

    Pushing(Problem problem, Sequences sequences, LaneTiming timing) {
        this.sequences = sequences;
        this.timing = timing;
        operations = problem.instance.operations;
        deadlines = problem.deadlines;
        queue = new int[Integer.highestOneBit(operations.length) * 2];
        queued = new boolean[operations.length];
        orphans = new int[2 * operations.length];
    }

    /**
     * Begins a move.
     *
     * @param pushes it fails if it takes more
     * @param pastDeadlines whether work may be pushed past its deadline, as it must while a schedule is being made to fit
     */
    void begin(int pushes, boolean pastDeadlines) {
        budget = pushes;
        mayOverrun = pastDeadlines;
        orphanCount = 0;
    }

    boolean mayOverrun() {
        return mayOverrun;
    }

    void lift(int op) {
        if (sequences.next[op] != Sequences.NONE && orphanCount < orphans.length) {
            orphans[orphanCount++] = sequences.next[op];
        }
        sequences.lift(op);
    }

    /** Returns false if the operation itself would have to move, which is so for any circle, or another one cannot. */
    boolean makeRoomFor(int op) {
        pinned = op;
        for (int member = sequences.firstOfLoad(op); member != Sequences.NONE; member = sequences.nextInLoad(member)) {
            if (sequences.start[member] < operations[member].release()
                    || !isInTime(member)
                    || operations[member].isFixed()) {
                return false;
            }
        }
        return spread(op, true) && spread(op, false);
    }

    /** Ends a move. An operation with a new predecessor in its lane may need a longer changeover, or a longer gap. */
    boolean closeUp() {
        pinned = Sequences.NONE;
        boolean possible = true;
        for (int index = 0; possible && index < orphanCount; index++) {
            possible = !sequences.isPlaced(orphans[index])
                    || delay(orphans[index], 0) && (count == 0 || spread(orphans[index], true));
        }
        while (count > 0) {
            dequeue();
        }
        return possible;
    }

    /** After a move, so many operations move up into the room that it has left, each as far as it can. */
    void pull(int pulls) {
        budget = pulls;
        for (int index = 0, changed = sequences.changedCount; index < changed; index++) {
            int op = sequences.changed[index];
            enqueue(op);
            if (sequences.end[op] < sequences.oldEnd[op]) {
                enqueueFollowers(op);
            }
            pullQueued();
        }
        for (int index = 0; index < orphanCount; index++) {
            enqueue(orphans[index]);
            pullQueued();
        }
    }

    private void pullQueued() {
        while (count > 0) {
            int op = dequeue();
            int start = budget <= 0 || !sequences.isPlaced(op) || operations[op].isFixed() || isTied(op)
                    ? SlotCalendar.NEVER
                    : timing.earliest(sequences.previous[op], sequences.way[op], sequences.readyAt(op));
            if (start < sequences.start[op]) {
                budget--;
                sequences.shift(op, start);
                enqueueFollowers(op);
            }
        }
    }

    private void enqueueFollowers(int op) {
        if (sequences.next[op] != Sequences.NONE) {
            enqueue(sequences.next[op]);
        }
        for (Operation.Arc arc : operations[op].successors()) {
            enqueue(arc.other());
        }
    }

    private boolean isTied(int op) {
        boolean tied = sequences.joined[op] || sequences.nextInLoad(op) != Sequences.NONE;
        for (Operation.Arc arc : operations[op].successors()) {
            tied |= arc.isBounded();
        }
        return tied;
    }

    private boolean spread(int origin, boolean later) {
        boolean possible = true;
        for (int member = sequences.firstOfLoad(origin);
                member != Sequences.NONE;
                member = sequences.nextInLoad(member)) {
            enqueue(member);
        }
        while (count > 0) {
            int op = dequeue();
            possible = possible && (later ? pushFollowers(op) : pushLeaders(op));
        }
        return possible;
    }

    private boolean pushFollowers(int op) {
        int after = sequences.next[op];
        if (after != Sequences.NONE && !sequences.joined[after] && !timing.surelyFits(op, after) && !delay(after, 0)) {
            return false;
        }
        for (Operation.Arc arc : operations[op].successors()) {
            int ready = sequences.end[op] + arc.leastWait();
            if (sequences.start[arc.other()] < ready && sequences.isPlaced(arc.other()) && !delay(arc.other(), ready)) {
                return false;
            }
        }
        for (Operation.Arc arc : operations[op].predecessors()) {
            int end = sequences.start[op] - arc.mostWait();
            int other = arc.other();
            if (sequences.end[other] < end
                    && sequences.isPlaced(other)
                    && !delay(other, sequences.way[other].latestStart(end - 1) + 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean pushLeaders(int op) {
        int before = sequences.previous[op];
        boolean fits = before != Sequences.NONE
                        && !sequences.joined[op]
                        && (timing.surelyFits(before, op) || sequences.end[before] > sequences.start[op])
                ? sequences.end[before] <= sequences.start[op]
                : timing.fits(op);
        if (!fits && (before == Sequences.NONE || !advance(before, sequences.end[before] - 1))) {
            return false;
        }
        for (Operation.Arc arc : operations[op].predecessors()) {
            int due = sequences.start[op] - arc.leastWait();
            if (sequences.end[arc.other()] > due && sequences.isPlaced(arc.other()) && !advance(arc.other(), due)) {
                return false;
            }
        }
        for (Operation.Arc arc : operations[op].successors()) {
            int start = sequences.end[op] + arc.mostWait();
            int other = arc.other();
            if (sequences.start[other] > start
                    && sequences.isPlaced(other)
                    && !advance(other, latestEnd(other, start))) {
                return false;
            }
        }
        return true;
    }

    /** Where it ends if it starts by this slot. */
    private int latestEnd(int op, int start) {
        Way way = sequences.way[op];
        return way.resume(start) == start ? way.endFrom(start) : way.endFrom(start) - 1;
    }

    private boolean delay(int op, int slot) {
        int start = timing.earliest(
                sequences.previous[sequences.firstOfLoad(op)], sequences.way[op], Math.max(slot, sequences.start[op]));
        return start == sequences.start[op] || move(op, start);
    }

    private boolean advance(int op, int limit) {
        Way way = sequences.way[op];
        return move(
                op,
                timing.latest(
                        way, sequences.setupAfter(way.machine(), op), sequences.next[sequences.lastOfLoad(op)], limit));
    }

    /** Moves the operation with all of its load, and returns whether it may. */
    private boolean move(int op, int start) {
        boolean later = start > sequences.start[op];
        if (start < 0 || --budget < 0) {
            return false;
        }
        sequences.shift(op, start);
        for (int member = sequences.firstOfLoad(op); member != Sequences.NONE; member = sequences.nextInLoad(member)) {
            if (member == pinned
                    || operations[member].isFixed()
                    || (later ? !isInTime(member) : start < sequences.instance.heads[member])) {
                return false;
            }
            enqueue(member);
        }
        return true;
    }

    private boolean isInTime(int op) {
        return mayOverrun || sequences.end[op] <= deadlines[op] && sequences.start[op] <= operations[op].latestStart();
    }

    private void enqueue(int op) {
        if (!queued[op]) {
            queued[op] = true;
            queue[head + count++ & queue.length - 1] = op;
        }
    }

    private int dequeue() {
        int op = queue[head];
        head = head + 1 & queue.length - 1;
        count--;
        queued[op] = false;
        return op;
    }
}
