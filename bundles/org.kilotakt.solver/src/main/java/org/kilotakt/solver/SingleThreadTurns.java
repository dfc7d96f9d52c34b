package org.kilotakt.solver;

import java.util.Optional;
import org.kilotakt.solver.engine.EngineListener;

/** With one thread, the prover pauses now and then for the search, less often once that gains nothing. */
final class SingleThreadTurns implements EngineListener {
    /** Most small programs are proven sooner than this. */
    private static final double FIRST_TURN_SECONDS = 0.3;

    private static final int BACK_OFF = 4;

    private final Portfolio portfolio;
    private final EngineListener prover;
    private final Runnable search;
    private double turnEnds;

    SingleThreadTurns(Portfolio portfolio, EngineListener prover, Runnable search) {
        this.portfolio = portfolio;
        this.prover = prover;
        this.search = search;
        turnEnds = portfolio.secondsSpent() + FIRST_TURN_SECONDS;
    }

    @Override
    public void found(double[] values) {
        prover.found(values);
    }

    @Override
    public void proved(double bound) {
        prover.proved(bound);
    }

    @Override
    public Optional<double[]> better(double than) {
        return prover.better(than);
    }

    @Override
    public boolean shouldStop() {
        double begin = portfolio.secondsSpent();
        if (begin > turnEnds && !prover.shouldStop()) {
            double before = portfolio.value();
            portfolio.aside(search);
            double end = portfolio.secondsSpent();
            turnEnds = end + (end - begin) * (portfolio.value() < before ? 0.5 : BACK_OFF);
        }
        return prover.shouldStop();
    }
}
