package org.kilotakt.solver.engine;

import java.util.Optional;

/** Hears from an engine, on the engine's threads. */
public interface Watcher {
    void found(double[] values);

    /** No solution of the attempt is below this; infinite if there is none at all. */
    void proved(double bound);

    boolean shouldStop();

    /** A solution from elsewhere that is clearly below this value. */
    default Optional<double[]> better(double than) {
        return Optional.empty();
    }
}
