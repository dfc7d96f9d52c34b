package org.kilotakt.solver.sequence;

import java.util.Arrays;
import org.kilotakt.solver.engine.RandomSource;

/** Random changes to sequences. Each puts a few operations somewhere else, and pushes the others aside. */
final class PushMoves {
    /** Most moves that push many fail or cost too much, so only some may. */
    private static final int USUAL_PUSHES = 16;

    private static final int MOST_PUSHES = 60;
    /** For each operation of the shop. */
    private static final int PUSHES_OF_A_GROUP = 3;

    private static final double LONG_MOVES = 0.1;
    /** How often an operation that goes to a machine with loads joins one. */
    private static final double JOINS = 0.7;
    /** A move reaches at most about so many operations far in time. */
    private static final int REACH = 40;
    /** Under a goal of time, how often the others move up after a move. */
    private static final double PULLS = 0.5;
    /** How often an operation is aimed at the time that its job leaves it, and how often it then keeps to that. */
    private static final double AIMS_INSIDE = 0.4;

    private static final double KEEPS_INSIDE = 0.6;

    enum Kind {
        SHIFT(14),
        RELOCATE(40),
        SWAP(30),
        EXCHANGE(20),
        JOB(6),
        REROUTE(5),
        LEAVE_OUT(4);

        private final int share;

        Kind(int share) {
            this.share = share;
        }
    }

    private final Instance instance;
    private final Problem problem;
    private final Sequences sequences;
    private final LaneTiming timing;
    private final Pushing pushing;
    private final RandomSource random;
    final MoveMix<Kind> mix;
    private final int reach;
    private final boolean regular;

    private final JobReinsertion jobs;
    private final GroupMoves groups;

    PushMoves(Problem problem, IncrementalCosts costs, RandomSource random) {
        this.problem = problem;
        this.random = random;
        instance = problem.instance;
        sequences = costs.sequences;
        timing = new LaneTiming(sequences, costs.router);
        pushing = new Pushing(problem, sequences, timing);
        reach = (int) Math.max(2, Math.min(instance.slots, REACH * instance.meanSlots));
        regular = problem.isRegular();

        jobs = new JobReinsertion(sequences, timing, pushing, random);
        groups = new GroupMoves(sequences, timing, pushing, jobs, random);
        boolean routes = Arrays.stream(instance.machines).anyMatch(machine -> !machine.isPlain);
        mix = new MoveMix<>(
                Kind.values(),
                kind -> kind == Kind.REROUTE && !routes
                                || kind == Kind.LEAVE_OUT && !instance.ties.hasOptionalJobs
                                || kind == Kind.JOB && instance.size() == instance.jobs()
                        ? 0
                        : kind.share);
    }

    /** Returns false if the move is impossible. The sequences must be kept or undone in any case. */
    boolean propose(int op, boolean mayOverrun) {
        boolean far = random.chance(LONG_MOVES);
        Kind kind = mix.draw(random);
        boolean inGroup =
                !instance.isClassic && (instance.ties.isInCampaign(op) || instance.ties.inSameOrder[op].length > 0);
        int pushes = inGroup ? PUSHES_OF_A_GROUP * instance.size() : far ? MOST_PUSHES : USUAL_PUSHES;
        pushing.begin(pushes, mayOverrun);
        boolean possible = !sequences.isPlaced(op)
                ? takeBack(op)
                : switch (kind) {
                    case SHIFT -> shift(op);
                    case RELOCATE, SWAP, EXCHANGE -> resequence(op, kind);
                    case JOB -> moveJob(op);
                    case REROUTE -> reroute(op);
                    case LEAVE_OUT -> groups.leaveOut(instance.operations[op].job());
                };
        possible = possible && pushing.closeUp();
        if (possible && regular && (inGroup || random.chance(PULLS))) {
            pushing.pull(Math.max(pushes, MOST_PUSHES));
        }
        // Pushing keeps the times in order, but knows nothing of the other ties.
        for (int index = 0; possible && !instance.isClassic && index < sequences.changedCount; index++) {
            possible = !sequences.isPlaced(sequences.changed[index])
                    || SequenceRules.holdFor(sequences, sequences.changed[index]);
        }
        return possible;
    }

    private boolean resequence(int op, Kind kind) {
        Way own = sequences.way[op];
        if (!instance.isClassic) {
            Way way = random.among(instance.operations[op].ways());
            if (instance.ties.isInCampaign(op)) {
                return groups.moveCampaign(op, way, target(op, way));
            } else if (instance.ties.inSameOrder[op].length > 0
                    && (kind != Kind.EXCHANGE || instance.operations[op].ways().length == 1)) {
                return groups.moveInOrder(op, target(op, way));
            } else if (way.machine().loads
                    && (kind == Kind.EXCHANGE || kind == Kind.RELOCATE && random.chance(JOINS))) {
                return groups.joinLoad(op, way, target(op, way));
            } else if (own.machine().loads && kind == Kind.SWAP) {
                return groups.moveLoad(op, way, target(op, way));
            } else if (instance.ties.inSameOrder[op].length > 0) {
                return changeWay(op, way);
            }
        }
        return kind == Kind.RELOCATE ? relocate(op) : kind == Kind.SWAP ? swap(op) : exchange(op);
    }

    /** It keeps its place on its machine. */
    private boolean changeWay(int op, Way way) {
        int lane = sequences.lane[op];
        int before = sequences.previous[op];
        pushing.lift(op);
        return insert(op, way, lane, before, sequences.start[op]);
    }

    /** Half of the time, another job makes room for it. */
    private boolean takeBack(int op) {
        int other = random.among(instance.movable);
        int job = instance.operations[other].job();
        int slot = random.chance(0.5) ? 0 : random.below(instance.slots);
        if (sequences.isPlaced(other) && random.chance(0.5) && groups.leaveOut(job)) {
            slot = random.chance(0.5) ? slot : sequences.start[instance.firstOfJob[job]];
        }
        return groups.takeBack(instance.operations[op].job(), slot);
    }

    private boolean shift(int op) {
        Way way = sequences.way[op];
        int distance = random.spread(reach / 4 + 2);
        int start = random.chance(0.5)
                ? way.earliestStart(sequences.start[op] + distance)
                : way.latestStart(sequences.end[op] - distance);
        if (start < instance.heads[op]) {
            return false;
        }
        sequences.shift(op, start);
        return pushing.makeRoomFor(op);
    }

    private boolean relocate(int op) {
        Way way = random.among(instance.operations[op].ways());
        int slot = target(op, way);
        int lane = way.machine().anyLane(random);
        pushing.lift(op);
        int before = sequences.lastBefore(lane, slot);
        if (before != Sequences.NONE
                && slot + random.below(way.slots()) < sequences.end[before]
                && random.chance(0.5)) {
            before = sequences.previous[before];
        }
        return insert(op, way, lane, before, slot);
    }

    /** A start that its job allows as it is, or one near the present. */
    private int target(int op, Way way) {
        if (random.chance(AIMS_INSIDE)) {
            int ready = sequences.readyAt(op);
            SlotCalendar calendar = way.calendar();
            int first = calendar.rank(ready);
            int room = calendar.rank(Math.max(ready, Math.min(sequences.dueAt(op), problem.deadlines[op])))
                    - way.slots()
                    - first;
            return calendar.slotOfRank(first + random.below(Math.max(0, room) + 1));
        }
        SlotCalendar calendar = way.calendar();
        return calendar.slotOfRank(
                Math.max(0, calendar.rank(sequences.start[op]) + random.side() * (random.spread(reach) - 1)));
    }

    private boolean swap(int op) {
        int other = sequences.next[op];
        if (other == Sequences.NONE || instance.operations[other].isFixed()) {
            return false;
        }
        int lane = sequences.lane[op];
        int before = sequences.previous[op];
        int start = sequences.start[op];
        int last = sequences.way[op].latestStart(sequences.end[other]);
        pushing.lift(op);
        pushing.lift(other);
        return insert(other, sequences.way[other], lane, before, start)
                && insert(op, sequences.way[op], lane, other, last);
    }

    private boolean exchange(int op) {
        Way way = random.among(instance.operations[op].ways());
        int lane = way.machine().anyLane(random);
        int other = sequences.lastBefore(lane, target(op, way) + way.slots() / 2 + 1);
        if (other == Sequences.NONE
                || other == op
                || other == sequences.next[op]
                || other == sequences.previous[op]
                || instance.operations[other].isFixed()) {
            return false;
        }
        Way otherWay = instance.operations[other].wayOn(sequences.way[op].machine());
        if (otherWay == null) {
            return false;
        }
        int ownLane = sequences.lane[op];
        int ownBefore = sequences.previous[op];
        int otherBefore = sequences.previous[other];
        // Half of the time, the two keep their times where they change machines.
        boolean keepTimes = lane != ownLane && random.chance(0.5);
        int slot = sequences.start[keepTimes ? op : other];
        int otherSlot = sequences.start[keepTimes ? other : op];
        pushing.lift(op);
        pushing.lift(other);
        return insert(op, way, lane, otherBefore, slot) && insert(other, otherWay, ownLane, ownBefore, otherSlot);
    }

    /** The job begins at another time. */
    private boolean moveJob(int op) {
        int job = instance.operations[op].job();
        int first = instance.firstOfJob[job];

        while (instance.operations[first].isFixed()) {
            first++;
        }
        return jobs.move(
                first,
                random.chance(0.5)
                        ? instance.heads[first] + random.spread(instance.slots) - 1
                        : sequences.start[first] + random.side() * random.spread(Math.max(reach, instance.slots / 2)));
    }

    private boolean reroute(int op) {
        int choice = random.chance(0.3) ? 0 : 1 + random.below(Byte.MAX_VALUE);
        int route = sequences.route[op];
        boolean after = sequences.next[op] == Sequences.NONE && random.chance(0.5);
        sequences.reroute(
                op, after ? choice << Short.SIZE | route & Short.MAX_VALUE : route & ~Short.MAX_VALUE | choice);
        return !sequences.way[op].machine().isPlain;
    }

    /** As near to the slot as its neighbours allow. Where they leave no room, it pushes those on one side. */
    private boolean insert(int op, Way way, int lane, int before, int slot) {
        Workstation machine = way.machine();
        boolean keepsJob = random.chance(KEEPS_INSIDE);
        int after = sequences.following(lane, before);
        int earliest = timing.earliest(before, way, keepsJob ? sequences.readyAt(op) : instance.heads[op]);
        int setup = way.setup() != SetupMatrix.ANY ? way.setup() : sequences.setupAfter(machine, before);
        int due = pushing.mayOverrun()
                ? SlotCalendar.NEVER / 2
                : keepsJob ? Math.min(sequences.dueAt(op), problem.deadlines[op]) : problem.deadlines[op];
        int latest = timing.latest(way, setup, after, due);
        int start = earliest <= latest
                ? Math.min(latest, way.earliestStart(Math.max(earliest, slot)))
                : latest < instance.heads[op] || random.chance(0.5) ? earliest : latest;
        sequences.put(op, way, lane, before, start);
        return pushing.makeRoomFor(op);
    }
}
