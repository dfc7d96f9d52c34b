package org.kilotakt.solver.local;

import java.util.Arrays;
import org.kilotakt.model.Span;
import org.kilotakt.solver.engine.RandomSource;

/** Takes a few operations out and fits them in again. One that finds no room stays out. */
final class JobMoves {
    private static final int MOST_LIFTED = 24;

    /** How many free places are tried before an operation is left out. */
    private static final int MOST_TRIED = 40;

    private final DraftSchedule draft;
    private final OperationPlaces orders;
    private final RandomSource random;
    private final int[] lifted = new int[MOST_LIFTED];
    private final OperationPlaces.Way[] formerWays = new OperationPlaces.Way[MOST_LIFTED];
    private int count;

    JobMoves(DraftSchedule draft, RandomSource random) {
        this.draft = draft;
        this.random = random;
        orders = draft.orders;
    }

    /** An operation goes into a free place, near its own or anywhere. */
    boolean relocate(int slot) {
        int step = anyStep();
        boolean near = orders.isPlaced(step) && random.chance(0.4);
        count = 0;
        lift(step);
        int direction = random.side();
        return near
                ? fit(step, formerWays[0], orders.start(step) + direction * random.few(), direction)
                : fitInTurn(step, random.among(orders.steps[step].ways()), slot);
    }

    /** An operation takes a place, and those that were there go to its former one or make way. */
    boolean displace(int slot) {
        int step = anyStep();
        count = 0;
        lift(step);
        int former = orders.start(step);
        OperationPlaces.Way way = random.among(orders.steps[step].ways());
        MachineDraft machineDraft = way.machineDraft();
        int start = random.chance(0.3) ? former + random.side() * random.few() : slot;
        if (machineDraft.workAt(start).kind() == Mode.Kind.OPERATING
                && orders.holder(machineDraft, start, 0) != OperationPlaces.NOWHERE
                && random.chance(0.7)) {
            start = orders.start(orders.holder(machineDraft, start, 0));
        }
        int end = orders.endFrom(step, way, start, false);
        if (end == OperationPlaces.NOWHERE) {
            return false;
        }
        for (int at = start; at < end; at++) {
            if (way.runsIn(at) && !orders.hasPlace(way, at) && !evict(machineDraft, at)) {
                return false;
            }
        }
        if (!evictUntilConnected(way, start, end)) {
            return false;
        }
        orders.place(step, way, start, end);
        boolean swaps = random.chance(0.5);
        for (int index = 1; index < count; index++) {
            int other = lifted[index];
            OperationPlaces.Way there = swaps ? wayOn(other, formerWays[0].machineDraft()) : formerWays[index];
            int from = swaps ? former : orders.start(other);
            if (!fit(other, there, from, 1) && !fit(other, there, from, -1)) {
                fitInTurn(other, random.among(orders.steps[other].ways()), random.below(machineDraft.slots));
            }
        }
        return true;
    }

    /** One job or a few are fitted in again from their first operation on, or from their last one back. */
    boolean rebuild(int slot) {
        count = 0;
        for (int jobs = random.few(); jobs > 0; jobs--) {
            liftJob(orders.steps[anyStep()].job());
        }
        boolean backwards = random.chance(0.5);
        for (int turn = 0; turn < count; turn++) {
            int index = backwards ? count - 1 - turn : turn;
            int step = lifted[index];
            fitInTurn(
                    step,
                    random.chance(0.5) ? formerWays[index] : random.among(orders.steps[step].ways()),
                    turn == 0 || random.chance(0.5) ? slot : orders.start(step));
        }
        return true;
    }

    /** A job moves by some slots, and so do those that share a machine's slot with it or follow it at once. */
    boolean shift() {
        int step = anyStep();
        if (!orders.isPlaced(step)) {
            return false;
        }
        int by = random.side() * random.few();
        MachineDraft machineDraft = orders.way(step).machineDraft();
        int[] neighbours = new int[orders.places(machineDraft)];
        Arrays.setAll(neighbours, place -> orders.holder(machineDraft, orders.start(step), place));
        count = 0;
        for (int other : random.chance(0.5) ? neighbours : new int[] {step}) {
            if (other != OperationPlaces.NOWHERE) {
                liftJob(orders.steps[other].job());
            }
        }
        for (int index = 0; index < count; index++) {
            OperationPlaces.Way way = formerWays[index];
            int start = orders.start(lifted[index]) + by;
            int end = orders.endFrom(lifted[index], way, start, false);
            if (end == OperationPlaces.NOWHERE || !evictJobs(way, start, end)) {
                return false;
            }
            orders.place(lifted[index], way, start, end);
        }
        return true;
    }

    /** The operation's way on this machine if it has one, else any. */
    OperationPlaces.Way wayOn(int step, MachineDraft machineDraft) {
        OperationPlaces.Way[] ways = orders.steps[step].ways();
        int first = random.below(ways.length);
        if (machineDraft.index < ways.length
                && ways[machineDraft.index].machineDraft() == machineDraft
                && random.chance(0.9)) {
            return ways[machineDraft.index];
        }
        for (int index = 0; index < ways.length; index++) {
            if (ways[(first + index) % ways.length].machineDraft() == machineDraft) {
                return ways[(first + index) % ways.length];
            }
        }
        return ways[first];
    }

    /** More often one of a job that breaks a rule. */
    private int anyStep() {
        int step = random.below(orders.steps.length);
        if (!draft.scheduleCosts.penalties.isNone() && random.chance(0.3)) {
            for (int tried = 0; tried < orders.steps.length && !orders.isBroken(step); tried++) {
                step = (step + 1) % orders.steps.length;
            }
        }
        return step;
    }

    private boolean evictJobs(OperationPlaces.Way way, int start, int end) {
        for (int at = start; at < end; at++) {
            if (way.runsIn(at) && !orders.hasPlace(way, at)) {
                int other = way.machineDraft().workAt(at).kind() == Mode.Kind.OPERATING
                        ? orders.holder(way.machineDraft(), at, 0)
                        : OperationPlaces.NOWHERE;
                if (other == OperationPlaces.NOWHERE
                        || isLifted(other)
                        || !liftJob(orders.steps[other].job())
                        || !orders.hasPlace(way, at)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean evictUntilConnected(OperationPlaces.Way way, int start, int end) {
        MachineDraft machineDraft = way.machineDraft();
        boolean possible = true;
        while (possible && !connectsBefore(way, start)) {
            possible = evict(machineDraft, machineDraft.workBefore(start));
        }
        while (possible && !connectsAfter(way, end)) {
            possible = evict(machineDraft, machineDraft.workFrom(end));
        }
        return possible;
    }

    private boolean evict(MachineDraft machineDraft, int slot) {
        Mode mode = machineDraft.workAt(slot);
        for (int place = 0; mode.kind() == Mode.Kind.OPERATING && place < orders.places(machineDraft); place++) {
            int step = orders.holder(machineDraft, slot, place);
            if (step != OperationPlaces.NOWHERE && !lift(step)) {
                return false;
            }
        }
        draft.clear(machineDraft, slot);
        return mode.works();
    }

    private boolean liftJob(int job) {
        int first = orders.firstStepOf(job);
        int end = orders.firstStepOf(job + 1);
        if (isLifted(first)) {
            return false;
        }
        for (int step = first; step < end; step++) {
            if (!lift(step)) {
                return false;
            }
        }
        return true;
    }

    private boolean isLifted(int step) {
        for (int index = 0; index < count; index++) {
            if (lifted[index] == step) {
                return true;
            }
        }
        return false;
    }

    private boolean lift(int step) {
        if (count == MOST_LIFTED) {
            return false;
        }
        lifted[count] = step;
        formerWays[count++] = orders.isPlaced(step) ? orders.way(step) : random.among(orders.steps[step].ways());
        if (orders.isPlaced(step)) {
            orders.lift(step);
        }
        return true;
    }

    /** From the slot on or back, but begun between the job's other operations. */
    private boolean fitInTurn(int step, OperationPlaces.Way way, int slot) {
        OperationPlaces.Step own = orders.steps[step];
        int earliest = own.room().from();
        int latest = own.room().to() - way.given().slots();
        if (step > orders.firstStepOf(own.job()) && orders.isPlaced(step - 1)) {
            earliest = Math.max(earliest, orders.end(step - 1) + own.leastWait());
            latest = Math.min(latest, orders.end(step - 1) + own.mostWait());
        }
        if (step + 1 < orders.firstStepOf(own.job() + 1) && orders.isPlaced(step + 1)) {
            int last = orders.start(step + 1) - way.given().slots();
            earliest = Math.max(earliest, last - orders.steps[step + 1].mostWait());
            latest = Math.min(latest, last - orders.steps[step + 1].leastWait());
        }
        int from = Math.max(earliest, Math.min(latest, slot));
        int direction = from == earliest || from < latest && random.chance(0.5) ? 1 : -1;
        return fit(step, way, from, direction) || fit(step, way, from, -direction);
    }

    private boolean fit(int step, OperationPlaces.Way way, int from, int direction) {
        Span room = orders.steps[step].room();
        int last = Math.min(room.to(), way.machineDraft().until()) - way.given().slots();
        int tried = 0;
        for (int start = direction > 0 ? Math.max(from, room.from()) : Math.min(from, last);
                start >= room.from() && start <= last && tried < MOST_TRIED;
                start += direction) {
            int end = orders.hasPlace(way, start) ? orders.endFrom(step, way, start, true) : OperationPlaces.NOWHERE;
            if (end != OperationPlaces.NOWHERE) {
                if (connectsBefore(way, start) && connectsAfter(way, end)) {
                    orders.place(step, way, start, end);
                    return true;
                }
                tried++;
            }
        }
        return false;
    }

    private static boolean connectsBefore(OperationPlaces.Way way, int start) {
        MachineDraft machineDraft = way.machineDraft();
        int left = machineDraft.workBefore(start);
        return machineDraft.connects(left, machineDraft.workAt(left), start, machineDraft.modeTable.modes[way.mode()]);
    }

    private static boolean connectsAfter(OperationPlaces.Way way, int end) {
        MachineDraft machineDraft = way.machineDraft();
        int right = machineDraft.workFrom(end);
        return machineDraft.connects(
                end - 1, machineDraft.modeTable.modes[way.mode()], right, machineDraft.workAt(right));
    }
}
