package org.kilotakt.solver.engine;

/** Hears from an engine, on the engine's threads. */
public interface Watcher {
    void found(double[] values);

    /** No solution of the attempt is below this; infinite if there is none at all. */
    void proved(double bound);

    boolean shouldStop();
}
