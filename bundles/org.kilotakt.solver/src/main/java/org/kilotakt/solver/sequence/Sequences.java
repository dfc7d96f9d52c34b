package org.kilotakt.solver.sequence;

import java.util.Arrays;

/** The order of the operations in each lane, and their times. A lane is one of a machine's places, so most have one.
 * The changes since the last {@link #keep} can be undone. */
final class Sequences {
    static final int NONE = -1;
    /** A look-up by time begins at the operation that was last found in the same one of so many parts of the horizon. */
    private static final int BOOKMARKS = 64;

    final Instance instance;
    final Way[] way;
    /** {@link #NONE} for an operation that is not placed. */
    final int[] lane;

    final int[] start;
    final int[] end;
    /** Which route bridges the gap before it: 0 for the cheapest. */
    final int[] route;

    final int[] previous;
    final int[] next;
    final int[] first;

    final int[] changed;
    int changedCount;
    final Way[] oldWay;
    final int[] oldLane;
    final int[] oldStart;
    final int[] oldEnd;

    /** What the changes add to the changeovers of the plain machines. */
    double addedChangeoverCost;

    double addedChangeoverSlots;

    private final int[] oldRoute;
    private final boolean[] isChanged;
    private final int[] bookmarks;
    private final double bookmarksPerSlot;
    /** For each change of a lane's order: the operation, and the lane and predecessor that it had. */
    private int[] links = new int[96];

    private int linkCount;

    Sequences(Instance instance) {
        this.instance = instance;
        int size = instance.size();
        way = Arrays.stream(instance.operations)
                .map(operation -> operation.ways()[0])
                .toArray(Way[]::new);
        lane = new int[size];
        start = new int[size];
        end = new int[size];
        route = new int[size];
        previous = new int[size];
        next = new int[size];
        first = new int[instance.lanes];
        changed = new int[size];
        oldWay = way.clone();
        oldLane = new int[size];
        oldStart = new int[size];
        oldEnd = new int[size];
        oldRoute = new int[size];
        isChanged = new boolean[size];
        bookmarks = new int[instance.lanes * BOOKMARKS];
        bookmarksPerSlot = (double) BOOKMARKS / instance.slots;
        clear();
    }

    void clear() {
        keep();
        Arrays.fill(lane, NONE);
        Arrays.fill(first, NONE);
        Arrays.fill(route, 0);
    }

    /** Each operation takes the lane of its machine that has been free the longest. They all count as changed. */
    void load(Placements placements) {
        clear();
        int[] last = first.clone();
        for (int op : placements.inOrder()) {
            Workstation machine = placements.ways[op].machine();
            int best = machine.firstLane;
            for (int other = best + 1; other < machine.firstLane + machine.places; other++) {
                best = last[best] != NONE && (last[other] == NONE || end[last[other]] < end[last[best]]) ? other : best;
            }
            put(op, placements.ways[op], best, last[best], placements.starts[op]);
            route[op] = placements.routes[op];
            last[best] = op;
        }
    }

    Placements copyTo(Placements placements) {
        System.arraycopy(way, 0, placements.ways, 0, way.length);
        System.arraycopy(start, 0, placements.starts, 0, way.length);
        System.arraycopy(route, 0, placements.routes, 0, way.length);
        return placements;
    }

    Placements copy() {
        return copyTo(new Placements(way.length));
    }

    boolean isPlaced(int op) {
        return lane[op] != NONE;
    }

    /** @param before {@link #NONE} for the first operation of the lane */
    int following(int inLane, int before) {
        return before == NONE ? first[inLane] : next[before];
    }

    /** The last operation of the lane that starts before this slot. */
    int lastBefore(int inLane, int slot) {
        int mark = inLane * BOOKMARKS + Math.max(0, Math.min(BOOKMARKS - 1, (int) (slot * bookmarksPerSlot)));
        int op = lane[bookmarks[mark]] == inLane ? bookmarks[mark] : NONE;
        while (op != NONE && start[op] >= slot) {
            op = previous[op];
        }
        for (int later = following(inLane, op); later != NONE && start[later] < slot; later = next[later]) {
            op = later;
        }
        bookmarks[mark] = Math.max(0, op);
        return op;
    }

    /** What the machine is set up for after this operation of it, or at its opening. */
    int setupAfter(Workstation machine, int op) {
        for (int at = machine.hasSetups ? op : NONE;
                at != NONE && end[at] > machine.opening.slot();
                at = previous[at]) {
            if (way[at].setup() != SetupMatrix.ANY) {
                return way[at].setup();
            }
        }
        return machine.opening.setup();
    }

    /** When the machine's lane is free after this operation of it, or at its opening. */
    int freeAfter(Workstation machine, int op) {
        return op == NONE ? machine.opening.slot() : Math.max(end[op], machine.opening.slot());
    }

    /** The earliest start that its release and its placed predecessors allow. */
    int readyAt(int op) {
        Operation operation = instance.operations[op];
        int ready = operation.release();
        for (Operation.Arc arc : operation.predecessors()) {
            ready = isPlaced(arc.other()) ? Math.max(ready, end[arc.other()] + arc.leastWait()) : ready;
        }
        return ready;
    }

    /** The latest end that its deadline and its placed successors allow. */
    int dueAt(int op) {
        Operation operation = instance.operations[op];
        int due = operation.deadline();
        for (Operation.Arc arc : operation.successors()) {
            due = isPlaced(arc.other()) ? Math.min(due, start[arc.other()] - arc.leastWait()) : due;
        }
        return due;
    }

    void lift(int op) {
        note(op);
        countChangeovers(op, -1);
        noteLink(op);
        unlink(op);
    }

    /** It must not be placed, and {@code slot} must be a start that the way allows. */
    void put(int op, Way taken, int inLane, int before, int slot) {
        note(op);
        way[op] = taken;
        start[op] = slot;
        end[op] = taken.endFrom(slot);
        noteLink(op);
        link(op, inLane, before);
        countChangeovers(op, 1);
    }

    void shift(int op, int slot) {
        note(op);
        start[op] = slot;
        end[op] = way[op].endFrom(slot);
    }

    void reroute(int op, int choice) {
        note(op);
        route[op] = choice;
    }

    void keep() {
        for (int index = 0; index < changedCount; index++) {
            isChanged[changed[index]] = false;
        }
        changedCount = 0;
        linkCount = 0;
        addedChangeoverCost = 0;
        addedChangeoverSlots = 0;
    }

    void undo() {
        for (int index = linkCount - 3; index >= 0; index -= 3) {
            if (links[index + 1] == NONE) {
                unlink(links[index]);
            } else {
                link(links[index], links[index + 1], links[index + 2]);
            }
        }
        for (int index = 0; index < changedCount; index++) {
            int op = changed[index];
            way[op] = oldWay[op];
            start[op] = oldStart[op];
            end[op] = oldEnd[op];
            route[op] = oldRoute[op];
        }
        keep();
    }

    /** Whether all are placed, and each keeps its release, its waits and its turn. Moves never break these rules. */
    boolean isInOrder() {
        for (int op = 0; op < way.length; op++) {
            Operation operation = instance.operations[op];
            if (!isPlaced(op)
                    || start[op] < readyAt(op)
                    || previous[op] != NONE && start[op] < end[previous[op]]
                    || !operation.isFixed()
                            && start[op] < way[op].machine().opening.slot()) {
                return false;
            }
            for (Operation.Arc arc : operation.predecessors()) {
                if (start[op] - end[arc.other()] > arc.mostWait()) {
                    return false;
                }
            }
        }
        return true;
    }

    private void note(int op) {
        if (!isChanged[op]) {
            isChanged[op] = true;
            changed[changedCount++] = op;
            oldWay[op] = way[op];
            oldLane[op] = lane[op];
            oldStart[op] = start[op];
            oldEnd[op] = end[op];
            oldRoute[op] = route[op];
        }
    }

    private void noteLink(int op) {
        if (linkCount == links.length) {
            links = Arrays.copyOf(links, 2 * linkCount);
        }
        links[linkCount++] = op;
        links[linkCount++] = lane[op];
        links[linkCount++] = previous[op];
    }

    private void countChangeovers(int op, int sign) {
        Workstation machine = way[op].machine();
        if (machine.hasSetups && machine.isPlain && end[op] > machine.opening.slot()) {
            SetupMatrix setups = machine.setups;
            int from = setupAfter(machine, previous[op]);
            int own = way[op].setup();
            int to = next[op] == NONE ? SetupMatrix.ANY : way[next[op]].setup();
            addedChangeoverCost += sign * (setups.cost(from, own) + setups.cost(own, to) - setups.cost(from, to));
            addedChangeoverSlots += sign * (setups.time(from, own) + setups.time(own, to) - setups.time(from, to));
        }
    }

    private void unlink(int op) {
        if (previous[op] == NONE) {
            first[lane[op]] = next[op];
        } else {
            next[previous[op]] = next[op];
        }
        if (next[op] != NONE) {
            previous[next[op]] = previous[op];
        }
        lane[op] = NONE;
    }

    private void link(int op, int inLane, int before) {
        int after = following(inLane, before);
        lane[op] = inLane;
        previous[op] = before;
        next[op] = after;
        if (before == NONE) {
            first[inLane] = op;
        } else {
            next[before] = op;
        }
        if (after != NONE) {
            previous[after] = op;
        }
    }
}
