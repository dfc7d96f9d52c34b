package org.kilotakt.solver;

import java.util.Optional;
import org.kilotakt.solver.engine.Watcher;

/** With one thread, the prover pauses now and then for the search, less often once that gains nothing. */
final class Relay implements Watcher {
    /** Most small programs are proven sooner than this. */
    private static final double FIRST_TURN_SECONDS = 0.3;

    private static final int BACK_OFF = 4;

    private final Race race;
    private final Watcher prover;
    private final Runnable search;
    private double turnEnds;

    Relay(Race race, Watcher prover, Runnable search) {
        this.race = race;
        this.prover = prover;
        this.search = search;
        turnEnds = race.secondsSpent() + FIRST_TURN_SECONDS;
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
        double begin = race.secondsSpent();
        if (begin > turnEnds && !prover.shouldStop()) {
            double before = race.value();
            race.aside(search);
            double end = race.secondsSpent();
            turnEnds = end + (end - begin) * (race.value() < before ? 0.5 : BACK_OFF);
        }
        return prover.shouldStop();
    }
}
