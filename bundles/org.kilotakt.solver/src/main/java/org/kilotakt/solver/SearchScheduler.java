package org.kilotakt.solver;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.kilotakt.solver.engine.TimeShares;

/** One thread's search for better schedules. Its methods take turns, and those that have lately gained get more time. */
final class SearchScheduler {
    /** A better schedule is worth more than a better bound. */
    static final double BOUND_CREDIT = 0.4;

    private static final long WAIT_NANOS = 5_000_000;

    private final Portfolio portfolio;
    private final TimeShares<Searcher.Turns> methods = new TimeShares<>();

    SearchScheduler(Worker worker, List<Searcher> searchers) {
        portfolio = worker.portfolio();
        // The goal ends with the first thread, so that one must have something to do.
        boolean firstIsBusy =
                worker.methods().prover().isPresent() || !searchers.stream().allMatch(Searcher::runsOnce);
        boolean takesAll =
                worker.index() == (firstIsBusy ? Math.min(1, worker.settings().threads() - 1) : 0);
        searchers.stream()
                .filter(searcher -> takesAll || !searcher.runsOnce())
                .forEach(searcher -> methods.add(searcher.startIn(worker), searcher.share));
    }

    /** @param waits whether another thread may yet bring something to start from */
    void run(BooleanSupplier goesOn, boolean waits) {
        while (!portfolio.shouldStop() && goesOn.getAsBoolean()) {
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
            double before = portfolio.value();
            double begin = portfolio.secondsSpent();
            Searcher.Outcome outcome = method.next();
            if (outcome == Searcher.Outcome.ENDED) {
                methods.remove(method);
            } else if (outcome != Searcher.Outcome.WAITS) {
                methods.note(
                        method,
                        portfolio.secondsSpent() - begin,
                        outcome == Searcher.Outcome.RAISED_BOUND ? BOUND_CREDIT : portfolio.value() < before ? 1 : 0);
                return true;
            }
        }
        return false;
    }
}
