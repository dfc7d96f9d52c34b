package org.kilotakt.solver.sequence;

import org.kilotakt.solver.engine.RandomSource;

/** Takes the rest of a job out, and puts its operations back one after the other. */
final class JobReinsertion {
    private static final int WAYS_TRIED = 3;
    private final Instance instance;
    private final Sequences sequences;
    private final LaneTiming timing;
    private final Pushing pushing;
    private final RandomSource random;

    private Way way;
    private int lane;
    private int before;
    private int start;

    JobReinsertion(Sequences sequences, LaneTiming timing, Pushing pushing, RandomSource random) {
        this.sequences = sequences;
        this.timing = timing;
        this.pushing = pushing;
        this.random = random;
        instance = sequences.instance;
        way = sequences.way[0];
    }

    /** Each operation takes a gap near this slot, and pushes what is in its way. */
    boolean move(int first, int slot) {
        int last = instance.lastOf(instance.operations[first].job());
        for (int op = first; op <= last; op++) {
            if (instance.operations[op].isFixed()) {
                return false;
            }
            pushing.lift(op);
        }
        return insert(first, slot);
    }

    /** The same for the rest of a job that is not placed. */
    boolean insert(int first, int slot) {
        for (int op = first; op <= instance.lastOf(instance.operations[first].job()); op++) {
            findGap(op, Math.max(slot, sequences.readyAt(op)), 4 * random.few());
            int mate = way.machine().loads ? loadFor(op, Math.max(slot, sequences.readyAt(op))) : Sequences.NONE;
            if (mate == Sequences.NONE) {
                sequences.put(op, way, lane, before, start);
            } else {
                sequences.join(op, way, mate);
            }
            if (!pushing.makeRoomFor(op)) {
                return false;
            }
        }
        return true;
    }

    /** Of a few ways, the one that ends first. It goes behind at most so many operations for a gap that is long enough. */
    private void findGap(int op, int slot, int mostPassed) {
        Way[] ways = instance.operations[op].ways();
        int bestEnd = SlotCalendar.NEVER;
        for (int tries = 0; tries < Math.min(WAYS_TRIED, ways.length); tries++) {
            Way tried = tries == 0 ? sequences.way[op] : random.among(ways);
            int triedLane = tried.machine().anyLane(random);
            int behind = sequences.lastBefore(triedLane, slot);
            int earliest = timing.earliest(behind, tried, slot);
            int after = sequences.following(triedLane, behind);
            for (int passed = 1;
                    passed < mostPassed
                            && after != Sequences.NONE
                            && earliest < bestEnd
                            && tried.endFrom(earliest) > sequences.start[after];
                    passed++) {
                behind = after;
                after = sequences.next[after];
                boolean tooShort = after != Sequences.NONE
                        && sequences.start[after] - sequences.end[behind] < tried.slots()
                        && passed + 1 < mostPassed;
                earliest = tooShort ? sequences.start[after] : timing.earliest(behind, tried, slot);
            }
            if (tried.endFrom(earliest) < bestEnd) {
                bestEnd = tried.endFrom(earliest);
                way = tried;
                lane = triedLane;
                before = behind;
                start = earliest;
            }
        }
    }

    /** One of the next few loads from this slot on that has room for it. */
    private int loadFor(int op, int slot) {
        int mate = sequences.following(lane, sequences.lastBefore(lane, slot));
        for (int passed = random.few(); mate != Sequences.NONE && passed >= 0; passed--) {
            if (sequences.mayJoin(op, way, mate)) {
                return mate;
            }
            mate = sequences.next[sequences.lastOfLoad(mate)];
        }
        return Sequences.NONE;
    }
}
