package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.Objects;

/**
 * The order of the operations in each lane, and their times. A lane is one of a machine's places, so most have one. The
 * changes since the last {@link #keep} can be undone.
 */
final class Sequences {
    static final int NONE = -1;
    /** The horizon is cut into so many parts. A look-up by time begins at the operation last found in its part. */
    private static final int BOOKMARKS = 64;

    final Instance instance;
    final Way[] way;
    /** {@link #NONE} for an operation that is not placed. */
    final int[] lane;

    final int[] start;
    final int[] end;
    /** Which route bridges the gap before it: 0 for the cheapest. */
    final int[] route;

    /** Whether it is in one load with the operation before it in the lane. */
    final boolean[] joined;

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
    private final boolean[] oldJoined;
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
        joined = new boolean[size];
        oldJoined = new boolean[size];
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
        Arrays.fill(joined, false);
    }

    /** Each operation takes the lane of its machine that has been free the longest. They all count as changed. */
    void load(Placements placements) {
        clear();
        int[] last = first.clone();
        for (int op : placements.inOrder()) {
            if (placements.starts[op] == Placements.LEFT_OUT) {
                continue;
            }
            Workstation machine = placements.ways[op].machine();
            int best = machine.firstLane;
            for (int other = best + 1; other < machine.firstLane + machine.lanes; other++) {
                best = last[best] != NONE && (last[other] == NONE || end[last[other]] < end[last[best]]) ? other : best;
            }
            putOrJoin(op, placements.ways[op], best, last[best], placements.starts[op]);
            route[op] = placements.routes[op];
            last[best] = op;
        }
    }

    Placements copyTo(Placements placements) {
        System.arraycopy(way, 0, placements.ways, 0, way.length);
        System.arraycopy(start, 0, placements.starts, 0, way.length);
        System.arraycopy(route, 0, placements.routes, 0, way.length);
        for (int op = 0; instance.ties.hasOptionalJobs && op < way.length; op++) {
            placements.starts[op] = isPlaced(op) ? start[op] : Placements.LEFT_OUT;
        }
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

    int firstOfLoad(int op) {
        int first = op;
        while (joined[first]) {
            first = previous[first];
        }
        return first;
    }

    int nextInLoad(int op) {
        return next[op] != NONE && joined[next[op]] ? next[op] : NONE;
    }

    int lastOfLoad(int op) {
        int last = op;
        while (nextInLoad(last) != NONE) {
            last = next[last];
        }
        return last;
    }

    /** Whether the way fits into the load of this operation, whatever their times. */
    boolean mayJoin(int op, Way other, int mate) {
        double size = other.extras().size();
        int count = 1;
        for (int member = firstOfLoad(mate); member != NONE; member = nextInLoad(member)) {
            size += way[member].extras().size();
            count++;
        }
        return other.machine().loads
                && other.machine() == way[mate].machine()
                && Objects.equals(
                        instance.operations[op].task().product(),
                        instance.operations[mate].task().product())
                && other.state() == way[mate].state()
                && size <= 1 + FigureIndex.NOISE
                && count <= other.machine().places
                && !instance.operations[mate].isFixed();
    }

    void lift(int op) {
        int behind = way[op].machine().loads ? nextInLoad(op) : NONE;
        int mate = joined[op] ? previous[op] : behind;
        note(op);
        countChangeovers(op, -1);
        noteLink(op);
        unlink(op);
        if (behind != NONE) {
            note(behind);
            joined[behind] = joined[op];
        }
        joined[op] = false;
        if (mate != NONE) {
            fitLoad(mate);
        }
    }

    /** It must not be placed, and {@code slot} must be a start that the way allows. It goes behind all of a load. */
    void put(int op, Way taken, int inLane, int before, int slot) {
        boolean loads = taken.machine().loads;
        note(op);
        way[op] = loads ? taken.lasting(taken.extras().ownSlots()) : taken;
        start[op] = slot;
        end[op] = way[op].endFrom(slot);
        noteLink(op);
        link(op, inLane, loads && before != NONE ? lastOfLoad(before) : before);
        countChangeovers(op, 1);
    }

    /** The load may get longer. */
    void join(int op, Way taken, int mate) {
        put(op, taken, lane[mate], mate, start[mate]);
        joined[op] = true;
        fitLoad(op);
    }

    /** For a schedule that is known: what starts together on a machine with loads is one load. */
    void putOrJoin(int op, Way taken, int inLane, int before, int slot) {
        if (taken.machine().loads && before != NONE && start[before] == slot) {
            join(op, taken, before);
        } else {
            put(op, taken, inLane, before, slot);
        }
    }

    private void fitLoad(int op) {
        int longest = 0;
        int first = firstOfLoad(op);
        for (int member = first; member != NONE; member = nextInLoad(member)) {
            longest = Math.max(longest, way[member].extras().ownSlots());
        }
        for (int member = first; member != NONE; member = nextInLoad(member)) {
            if (way[member].slots() != longest) {
                note(member);
                way[member] = way[member].lasting(longest);
                end[member] = start[member] + longest;
            }
        }
    }

    /** With all of its load. */
    void shift(int op, int slot) {
        for (int member = firstOfLoad(op); member != NONE; member = nextInLoad(member)) {
            note(member);
            start[member] = slot;
            end[member] = way[member].endFrom(slot);
        }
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
            joined[op] = oldJoined[op];
        }
        keep();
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
            oldJoined[op] = joined[op];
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
