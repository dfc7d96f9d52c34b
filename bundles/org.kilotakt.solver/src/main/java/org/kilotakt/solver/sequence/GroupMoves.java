package org.kilotakt.solver.sequence;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kilotakt.solver.engine.RandomSource;

/** Moves of operations that belong together: a campaign, a job on machines that keep the same order, a load, or an optional job. */
final class GroupMoves {
    private static final int NONE = Sequences.NONE;
    /** So many loads on each side of a slot are looked at for one to join. */
    private static final int LOADS_TRIED = 4;

    private final Instance instance;
    private final Ties ties;
    private final Sequences sequences;
    private final LaneTiming timing;
    private final Pushing pushing;
    private final JobReinsertion jobs;
    private final RandomSource random;

    GroupMoves(Sequences sequences, LaneTiming timing, Pushing pushing, JobReinsertion jobs, RandomSource random) {
        this.sequences = sequences;
        this.timing = timing;
        this.pushing = pushing;
        this.jobs = jobs;
        this.random = random;
        instance = sequences.instance;
        ties = instance.ties;
    }

    /** It goes to the way's machine, between the campaigns there, and begins near this slot. */
    boolean moveCampaign(int op, Way way, int slot) {
        int first = op;
        while (ties.campaignBefore[first] != NONE) {
            first = ties.campaignBefore[first];
        }
        int[] members = IntStream.iterate(
                        first,
                        member -> member != NONE && sequences.isPlaced(member),
                        member -> ties.campaignAfter[member])
                .toArray();
        int start = Math.max(instance.heads[first], slot - (sequences.start[op] - sequences.start[first]));
        int lane = way.machine().firstLane;
        if (!lift(members)) {
            return false;
        }
        int before = sequences.lastBefore(lane, start);
        boolean ahead = random.chance(0.5);
        while (before != NONE
                && sequences.next[before] != NONE
                && ties.campaignAfter[before] == sequences.next[before]) {
            before = ahead ? sequences.previous[before] : sequences.next[before];
        }
        for (int member : members) {
            Way own = instance.operations[member].wayOn(way.machine());
            if (own == null) {
                return false;
            }
            sequences.put(
                    member,
                    own,
                    lane,
                    before,
                    timing.earliest(
                            before,
                            own,
                            member == first
                                    ? start
                                    : Math.max(
                                            instance.heads[member],
                                            sequences.end[before] + leastWait(before, member))));
            before = member;
        }
        return Arrays.stream(members).allMatch(pushing::makeRoomFor);
    }

    private int leastWait(int op, int next) {
        return Arrays.stream(instance.operations[op].successors())
                .filter(arc -> arc.other() == next)
                .mapToInt(Operation.Arc::leastWait)
                .max()
                .orElse(0);
    }

    /** The job takes another place in the order, on all these machines. */
    boolean moveInOrder(int op, int slot) {
        int[] own = ties.inSameOrder[op];
        int lane = sequences.lane[op];
        int former = sequences.previous[op];
        if (!lift(own)) {
            return false;
        }
        int ahead = sequences.lastBefore(lane, slot);
        if (ahead == former) {
            ahead = ahead != NONE && random.chance(0.5) ? sequences.previous[ahead] : sequences.following(lane, ahead);
        }
        for (int member : own) {
            Way way = random.among(instance.operations[member].ways());
            int before = ties.onMachine(ahead, way.machine(), sequences.previous, sequences);
            before = member == op ? ahead : before;
            sequences.put(
                    member,
                    way,
                    way.machine().firstLane,
                    before,
                    timing.earliest(before, way, Math.max(instance.heads[member], sequences.readyAt(member))));
            if (!pushing.makeRoomFor(member)) {
                return false;
            }
        }
        return true;
    }

    /** It joins a load near this slot. If that is full, one of its operations goes to the old load in exchange. */
    boolean joinLoad(int op, Way way, int slot) {
        int left = sequences.joined[op] ? sequences.previous[op] : sequences.nextInLoad(op);
        int lane = way.machine().firstLane;
        boolean later = random.chance(0.5);
        pushing.lift(op);
        int mate = sequences.lastBefore(lane, slot + 1);
        mate = mate == NONE ? sequences.first[lane] : mate;
        for (int tries = 0; mate != NONE && tries < LOADS_TRIED; tries++) {
            boolean isOther = left == NONE || sequences.firstOfLoad(left) != sequences.firstOfLoad(mate);
            if (isOther && sequences.mayJoin(op, way, mate)) {
                return join(op, way, mate);
            } else if (isOther
                    && left != NONE
                    && Objects.equals(
                            instance.operations[op].task().product(),
                            instance.operations[mate].task().product())) {
                return exchange(op, way, mate, left);
            }
            mate = later ? sequences.next[sequences.lastOfLoad(mate)] : sequences.previous[sequences.firstOfLoad(mate)];
        }
        return false;
    }

    private boolean exchange(int op, Way way, int mate, int left) {
        int[] members = loadOf(mate);
        int place = random.below(members.length);
        int other = members[place];
        int staying = members[(place + 1) % members.length];
        Way back = instance.operations[other].wayOn(sequences.way[left].machine());
        if (other == staying || back == null || !lift(new int[] {other})) {
            return false;
        }
        return sequences.mayJoin(op, way, staying)
                && sequences.mayJoin(other, back, left)
                && join(op, way, staying)
                && join(other, back, left);
    }

    /** Half of the time, the load waits for it; otherwise its job must hurry. */
    private boolean join(int op, Way way, int mate) {
        sequences.join(op, way, mate);
        sequences.shift(
                op,
                sequences.way[op].earliestStart(Math.max(
                        sequences.start[op], random.chance(0.5) ? sequences.readyAt(op) : instance.heads[op])));
        return pushing.makeRoomFor(op);
    }

    /** All of its load goes to the way's machine. */
    boolean moveLoad(int op, Way way, int slot) {
        int[] members = loadOf(op);
        int lane = way.machine().firstLane;
        if (!lift(members)) {
            return false;
        }
        sequences.put(op, way, lane, sequences.lastBefore(lane, slot), slot);
        for (int member : members) {
            Way own = instance.operations[member].wayOn(way.machine());
            if (member != op && (own == null || !sequences.mayJoin(member, own, op))) {
                return false;
            } else if (member != op && own != null) {
                sequences.join(member, own, op);
            }
        }
        sequences.shift(op, timing.earliest(sequences.previous[op], sequences.way[op], slot));
        return pushing.makeRoomFor(op);
    }

    private int[] loadOf(int op) {
        return IntStream.iterate(sequences.firstOfLoad(op), member -> member != NONE, sequences::nextInLoad)
                .toArray();
    }

    boolean leaveOut(int job) {
        int[] going = ties.droppedWith(job).stream()
                .flatMap(instance::operationsOf)
                .filter(sequences::isPlaced)
                .toArray();
        return going.length > 0 && lift(going);
    }

    /** The job returns, or else one that it waits for. So do those that were only left out with it. */
    boolean takeBack(int job, int slot) {
        int root = job;
        for (int steps = 0; steps < instance.jobs() && ties.missingLeader(root, sequences) != NONE; steps++) {
            root = ties.missingLeader(root, sequences);
        }
        for (Deque<Integer> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
            int next = open.poll();
            int first = instance.firstOfJob[next];
            if (!sequences.isPlaced(first) && ties.missingLeader(next, sequences) == NONE) {
                if (!jobs.insert(first, next == root ? Math.max(instance.heads[first], slot) : 0)) {
                    return false;
                }
                ties.followersOf(next)
                        .filter(follower -> !ties.hasPrice(follower))
                        .forEach(open::add);
            }
        }
        return sequences.isPlaced(instance.firstOfJob[root]);
    }

    private boolean lift(int[] members) {
        for (int member : members) {
            if (instance.operations[member].isFixed()) {
                return false;
            }
            pushing.lift(member);
        }
        return true;
    }
}
