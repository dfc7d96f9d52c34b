package org.kilotakt.solver.search;

import java.util.Arrays;
import org.kilotakt.model.Span;

/** Takes a few operations out and fits them in again. One that finds no room stays out. */
final class JobMoves {
    private static final int MOST_LIFTED = 24;

    /** How many free places are tried before an operation is left out. */
    private static final int MOST_TRIED = 40;

    private final Draft draft;
    private final Orders orders;
    private final Dice dice;
    private final int[] lifted = new int[MOST_LIFTED];
    private final Orders.Way[] formerWays = new Orders.Way[MOST_LIFTED];
    private int count;

    JobMoves(Draft draft, Dice dice) {
        this.draft = draft;
        this.dice = dice;
        orders = draft.orders;
    }

    /** An operation goes into a free place, near its own or anywhere. */
    boolean relocate(int slot) {
        int step = anyStep();
        boolean near = orders.isPlaced(step) && dice.chance(0.4);
        count = 0;
        lift(step);
        int direction = dice.side();
        return near
                ? fit(step, formerWays[0], orders.start(step) + direction * dice.few(), direction)
                : fitInTurn(step, dice.among(orders.steps[step].ways()), slot);
    }

    /** An operation takes a place, and those that were there go to its former one or make way. */
    boolean displace(int slot) {
        int step = anyStep();
        count = 0;
        lift(step);
        int former = orders.start(step);
        Orders.Way way = dice.among(orders.steps[step].ways());
        Track track = way.track();
        int start = dice.chance(0.3) ? former + dice.side() * dice.few() : slot;
        if (track.workAt(start).kind() == Mode.Kind.OPERATING
                && orders.holder(track, start, 0) != Orders.NOWHERE
                && dice.chance(0.7)) {
            start = orders.start(orders.holder(track, start, 0));
        }
        int end = orders.endFrom(step, way, start, false);
        if (end == Orders.NOWHERE) {
            return false;
        }
        for (int at = start; at < end; at++) {
            if (way.runsIn(at) && !orders.hasPlace(way, at) && !evict(track, at)) {
                return false;
            }
        }
        if (!evictUntilConnected(way, start, end)) {
            return false;
        }
        orders.place(step, way, start, end);
        boolean swaps = dice.chance(0.5);
        for (int index = 1; index < count; index++) {
            int other = lifted[index];
            Orders.Way there = swaps ? wayOn(other, formerWays[0].track()) : formerWays[index];
            int from = swaps ? former : orders.start(other);
            if (!fit(other, there, from, 1) && !fit(other, there, from, -1)) {
                fitInTurn(other, dice.among(orders.steps[other].ways()), dice.below(track.slots));
            }
        }
        return true;
    }

    /** One job or a few are fitted in again from their first operation on, or from their last one back. */
    boolean rebuild(int slot) {
        count = 0;
        for (int jobs = dice.few(); jobs > 0; jobs--) {
            liftJob(orders.steps[anyStep()].job());
        }
        boolean backwards = dice.chance(0.5);
        for (int turn = 0; turn < count; turn++) {
            int index = backwards ? count - 1 - turn : turn;
            int step = lifted[index];
            fitInTurn(
                    step,
                    dice.chance(0.5) ? formerWays[index] : dice.among(orders.steps[step].ways()),
                    turn == 0 || dice.chance(0.5) ? slot : orders.start(step));
        }
        return true;
    }

    /** A job moves by some slots, and so do those that share a machine's slot with it or follow it at once. */
    boolean shift() {
        int step = anyStep();
        if (!orders.isPlaced(step)) {
            return false;
        }
        int by = dice.side() * dice.few();
        Track track = orders.way(step).track();
        int[] neighbours = new int[orders.places(track)];
        Arrays.setAll(neighbours, place -> orders.holder(track, orders.start(step), place));
        count = 0;
        for (int other : dice.chance(0.5) ? neighbours : new int[] {step}) {
            if (other != Orders.NOWHERE) {
                liftJob(orders.steps[other].job());
            }
        }
        for (int index = 0; index < count; index++) {
            Orders.Way way = formerWays[index];
            int start = orders.start(lifted[index]) + by;
            int end = orders.endFrom(lifted[index], way, start, false);
            if (end == Orders.NOWHERE || !evictJobs(way, start, end)) {
                return false;
            }
            orders.place(lifted[index], way, start, end);
        }
        return true;
    }

    /** The operation's way on this machine if it has one, else any. */
    Orders.Way wayOn(int step, Track track) {
        Orders.Way[] ways = orders.steps[step].ways();
        int first = dice.below(ways.length);
        if (track.index < ways.length && ways[track.index].track() == track && dice.chance(0.9)) {
            return ways[track.index];
        }
        for (int index = 0; index < ways.length; index++) {
            if (ways[(first + index) % ways.length].track() == track) {
                return ways[(first + index) % ways.length];
            }
        }
        return ways[first];
    }

    /** More often one of a job that breaks a rule. */
    private int anyStep() {
        int step = dice.below(orders.steps.length);
        if (!draft.books.breaches.isNone() && dice.chance(0.3)) {
            for (int tried = 0; tried < orders.steps.length && !orders.isBroken(step); tried++) {
                step = (step + 1) % orders.steps.length;
            }
        }
        return step;
    }

    private boolean evictJobs(Orders.Way way, int start, int end) {
        for (int at = start; at < end; at++) {
            if (way.runsIn(at) && !orders.hasPlace(way, at)) {
                int other = way.track().workAt(at).kind() == Mode.Kind.OPERATING
                        ? orders.holder(way.track(), at, 0)
                        : Orders.NOWHERE;
                if (other == Orders.NOWHERE
                        || isLifted(other)
                        || !liftJob(orders.steps[other].job())
                        || !orders.hasPlace(way, at)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean evictUntilConnected(Orders.Way way, int start, int end) {
        Track track = way.track();
        boolean possible = true;
        while (possible && !connectsBefore(way, start)) {
            possible = evict(track, track.workBefore(start));
        }
        while (possible && !connectsAfter(way, end)) {
            possible = evict(track, track.workFrom(end));
        }
        return possible;
    }

    private boolean evict(Track track, int slot) {
        Mode mode = track.workAt(slot);
        for (int place = 0; mode.kind() == Mode.Kind.OPERATING && place < orders.places(track); place++) {
            int step = orders.holder(track, slot, place);
            if (step != Orders.NOWHERE && !lift(step)) {
                return false;
            }
        }
        draft.clear(track, slot);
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
        formerWays[count++] = orders.isPlaced(step) ? orders.way(step) : dice.among(orders.steps[step].ways());
        if (orders.isPlaced(step)) {
            orders.lift(step);
        }
        return true;
    }

    /** From the slot on or back, but begun between the job's other operations. */
    private boolean fitInTurn(int step, Orders.Way way, int slot) {
        Orders.Step own = orders.steps[step];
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
        int direction = from == earliest || from < latest && dice.chance(0.5) ? 1 : -1;
        return fit(step, way, from, direction) || fit(step, way, from, -direction);
    }

    private boolean fit(int step, Orders.Way way, int from, int direction) {
        Span room = orders.steps[step].room();
        int last = Math.min(room.to(), way.track().until()) - way.given().slots();
        int tried = 0;
        for (int start = direction > 0 ? Math.max(from, room.from()) : Math.min(from, last);
                start >= room.from() && start <= last && tried < MOST_TRIED;
                start += direction) {
            int end = orders.hasPlace(way, start) ? orders.endFrom(step, way, start, true) : Orders.NOWHERE;
            if (end != Orders.NOWHERE) {
                if (connectsBefore(way, start) && connectsAfter(way, end)) {
                    orders.place(step, way, start, end);
                    return true;
                }
                tried++;
            }
        }
        return false;
    }

    private static boolean connectsBefore(Orders.Way way, int start) {
        Track track = way.track();
        int left = track.workBefore(start);
        return track.connects(left, track.workAt(left), start, track.repertoire.modes[way.mode()]);
    }

    private static boolean connectsAfter(Orders.Way way, int end) {
        Track track = way.track();
        int right = track.workFrom(end);
        return track.connects(end - 1, track.repertoire.modes[way.mode()], right, track.workAt(right));
    }
}
