package org.kilotakt.solver;

import java.util.Optional;
import org.kilotakt.solver.engine.Watcher;

/** With one thread, the prover pauses now and then for the neighbourhood search, less often once that gains nothing. */
final class Relay implements Watcher {
    private static final long LEAST_TURN_NANOS = 1_000_000_000;
    private static final int BACK_OFF = 4;

    private final Race race;
    private final Neighbourhoods search;
    private long turnEnds = System.nanoTime() + LEAST_TURN_NANOS;

    Relay(Race race, Neighbourhoods search) {
        this.race = race;
        this.search = search;
    }

    @Override
    public void found(double[] values) {
        race.found(values);
    }

    @Override
    public void proved(double bound) {
        race.proved(bound);
    }

    @Override
    public Optional<double[]> better(double than) {
        return race.better(than);
    }

    @Override
    public boolean shouldStop() {
        long begin = System.nanoTime();
        if (begin - turnEnds > 0) {
            double before = race.value();
            race.aside(search::runUntilStuck);
            turnEnds = System.nanoTime()
                    + Math.max(LEAST_TURN_NANOS, (System.nanoTime() - begin) * (race.value() < before ? 1 : BACK_OFF));
        }
        return race.shouldStop();
    }
}
