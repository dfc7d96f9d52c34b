package org.kilotakt.solver;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.kilotakt.solver.engine.TimeShares;

/** One thread's search for better schedules. Its methods take turns, and those that have lately gained get more time. */
final class Improver {
    /** A better schedule is worth more than a better bound. */
    static final double BOUND_CREDIT = 0.4;

    private static final long WAIT_NANOS = 5_000_000;

    private final Race race;
    private final TimeShares<Searcher.Turns> methods = new TimeShares<>();

    Improver(Lane lane, List<Searcher> searchers) {
        race = lane.race();
        boolean takesAll = lane.index() == Math.min(1, lane.settings().threads() - 1);
        searchers.stream()
                .filter(searcher -> takesAll || !searcher.runsOnce())
                .forEach(searcher -> methods.add(searcher.startIn(lane), searcher.share));
    }

    /** @param waits whether another thread may yet bring something to start from */
    void run(BooleanSupplier goesOn, boolean waits) {
        while (!race.shouldStop() && goesOn.getAsBoolean()) {
            if (!turn()) {
                if (!waits) {
                    return;
                }
                LockSupport.parkNanos(WAIT_NANOS);
            }
        }
    }

    /** Returns false if no method had anything to do. */
    boolean turn() {
        for (Searcher.Turns method : methods.inTurn()) {
            double before = race.value();
            double begin = race.secondsSpent();
            Searcher.Outcome outcome = method.next();
            if (outcome == Searcher.Outcome.ENDED) {
                methods.remove(method);
            } else if (outcome != Searcher.Outcome.WAITS) {
                methods.note(
                        method,
                        race.secondsSpent() - begin,
                        outcome == Searcher.Outcome.RAISED_BOUND ? BOUND_CREDIT : race.value() < before ? 1 : 0);
                return true;
            }
        }
        return false;
    }
}
