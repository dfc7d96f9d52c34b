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
    private final OperationPlaces operations;
    private final RandomSource random;
    private final int[] lifted = new int[MOST_LIFTED];
    private final OperationPlaces.Way[] formerWays = new OperationPlaces.Way[MOST_LIFTED];
    private int count;

    JobMoves(DraftSchedule draft, RandomSource random) {
        this.draft = draft;
        this.random = random;
        operations = draft.operations;
    }

    /** An operation goes into a free place, near its own or anywhere. */
    boolean relocate(int slot) {
        int step = anyStep();
        boolean near = operations.isPlaced(step) && random.chance(0.4);
        count = 0;
        lift(step);
        int direction = random.side();
        return near
                ? fit(step, formerWays[0], operations.start(step) + direction * random.few(), direction)
                : fitInTurn(step, random.among(operations.steps[step].ways()), slot);
    }

    /** An operation takes a place, and those that were there go to its former one or make way. */
    boolean displace(int slot) {
        int step = anyStep();
        count = 0;
        lift(step);
        int former = operations.start(step);
        OperationPlaces.Way way = random.among(operations.steps[step].ways());
        MachineDraft machineDraft = way.machineDraft();
        int start = random.chance(0.3) ? former + random.side() * random.few() : slot;
        if (machineDraft.workAt(start).kind() == Mode.Kind.OPERATING
                && operations.holder(machineDraft, start, 0) != OperationPlaces.NOWHERE
                && random.chance(0.7)) {
            start = operations.start(operations.holder(machineDraft, start, 0));
        }
        int end = operations.endFrom(step, way, start, false);
        if (end == OperationPlaces.NOWHERE) {
            return false;
        }
        for (int at = start; at < end; at++) {
            if (way.runsIn(at) && !operations.hasPlace(way, at) && !evict(machineDraft, at)) {
                return false;
            }
        }
        if (!evictUntilConnected(way, start, end)) {
            return false;
        }
        operations.place(step, way, start, end);
        boolean swaps = random.chance(0.5);
        for (int index = 1; index < count; index++) {
            int other = lifted[index];
            OperationPlaces.Way there = swaps ? wayOn(other, formerWays[0].machineDraft()) : formerWays[index];
            int from = swaps ? former : operations.start(other);
            if (!fit(other, there, from, 1) && !fit(other, there, from, -1)) {
                fitInTurn(other, random.among(operations.steps[other].ways()), random.below(machineDraft.slots));
            }
        }
        return true;
    }

    /** One job or a few are fitted in again from their first operation on, or from their last one back. */
    boolean rebuild(int slot) {
        count = 0;
        for (int jobs = random.few(); jobs > 0; jobs--) {
            liftJob(operations.steps[anyStep()].job());
        }
        boolean backwards = random.chance(0.5);
        for (int turn = 0; turn < count; turn++) {
            int index = backwards ? count - 1 - turn : turn;
            int step = lifted[index];
            fitInTurn(
                    step,
                    random.chance(0.5) ? formerWays[index] : random.among(operations.steps[step].ways()),
                    turn == 0 || random.chance(0.5) ? slot : operations.start(step));
        }
        return true;
    }

    /** A job moves by some slots, and so do those that share a machine's slot with it or follow it at once. */
    boolean shift() {
        int step = anyStep();
        if (!operations.isPlaced(step)) {
            return false;
        }
        int by = random.side() * random.few();
        MachineDraft machineDraft = operations.way(step).machineDraft();
        int[] neighbours = new int[operations.places(machineDraft)];
        Arrays.setAll(neighbours, place -> operations.holder(machineDraft, operations.start(step), place));
        count = 0;
        for (int other : random.chance(0.5) ? neighbours : new int[] {step}) {
            if (other != OperationPlaces.NOWHERE) {
                liftJob(operations.steps[other].job());
            }
        }
        for (int index = 0; index < count; index++) {
            OperationPlaces.Way way = formerWays[index];
            int start = operations.start(lifted[index]) + by;
            int end = operations.endFrom(lifted[index], way, start, false);
            if (end == OperationPlaces.NOWHERE || !evictJobs(way, start, end)) {
                return false;
            }
            operations.place(lifted[index], way, start, end);
        }
        return true;
    }

    /** The operation's way on this machine if it has one, else any. */
    OperationPlaces.Way wayOn(int step, MachineDraft machineDraft) {
        OperationPlaces.Way[] ways = operations.steps[step].ways();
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
        int step = random.below(operations.steps.length);
        if (!draft.scheduleCosts.penalties.isNone() && random.chance(0.3)) {
            for (int tried = 0; tried < operations.steps.length && !operations.isBroken(step); tried++) {
                step = (step + 1) % operations.steps.length;
            }
        }
        return step;
    }

    private boolean evictJobs(OperationPlaces.Way way, int start, int end) {
        for (int at = start; at < end; at++) {
            if (way.runsIn(at) && !operations.hasPlace(way, at)) {
                int other = way.machineDraft().workAt(at).kind() == Mode.Kind.OPERATING
                        ? operations.holder(way.machineDraft(), at, 0)
                        : OperationPlaces.NOWHERE;
                if (other == OperationPlaces.NOWHERE
                        || isLifted(other)
                        || !liftJob(operations.steps[other].job())
                        || !operations.hasPlace(way, at)) {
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
        for (int place = 0; mode.kind() == Mode.Kind.OPERATING && place < operations.places(machineDraft); place++) {
            int step = operations.holder(machineDraft, slot, place);
            if (step != OperationPlaces.NOWHERE && !lift(step)) {
                return false;
            }
        }
        draft.clear(machineDraft, slot);
        return mode.works();
    }

    private boolean liftJob(int job) {
        int first = operations.firstStepOf(job);
        int end = operations.firstStepOf(job + 1);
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
        formerWays[count++] =
                operations.isPlaced(step) ? operations.way(step) : random.among(operations.steps[step].ways());
        if (operations.isPlaced(step)) {
            operations.lift(step);
        }
        return true;
    }

    /** From the slot on or back, but begun between the job's other operations. */
    private boolean fitInTurn(int step, OperationPlaces.Way way, int slot) {
        OperationPlaces.Step own = operations.steps[step];
        int earliest = own.room().from();
        int latest = own.room().to() - way.given().slots();
        if (step > operations.firstStepOf(own.job()) && operations.isPlaced(step - 1)) {
            earliest = Math.max(earliest, operations.end(step - 1) + own.leastWait());
            latest = Math.min(latest, operations.end(step - 1) + own.mostWait());
        }
        if (step + 1 < operations.firstStepOf(own.job() + 1) && operations.isPlaced(step + 1)) {
            int last = operations.start(step + 1) - way.given().slots();
            earliest = Math.max(earliest, last - operations.steps[step + 1].mostWait());
            latest = Math.min(latest, last - operations.steps[step + 1].leastWait());
        }
        int from = Math.max(earliest, Math.min(latest, slot));
        int direction = from == earliest || from < latest && random.chance(0.5) ? 1 : -1;
        return fit(step, way, from, direction) || fit(step, way, from, -direction);
    }

    private boolean fit(int step, OperationPlaces.Way way, int from, int direction) {
        Span room = operations.steps[step].room();
        int last = Math.min(room.to(), way.machineDraft().until()) - way.given().slots();
        int tried = 0;
        for (int start = direction > 0 ? Math.max(from, room.from()) : Math.min(from, last);
                start >= room.from() && start <= last && tried < MOST_TRIED;
                start += direction) {
            int end = operations.hasPlace(way, start)
                    ? operations.endFrom(step, way, start, true)
                    : OperationPlaces.NOWHERE;
            if (end != OperationPlaces.NOWHERE) {
                if (connectsBefore(way, start) && connectsAfter(way, end)) {
                    operations.place(step, way, start, end);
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
