package org.kilotakt.solver.engine;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Hears from an engine, on the engine's threads. */
public interface EngineListener {
    /** One that has no use for bounds. */
    static EngineListener ofSolutions(Consumer<double[]> listener, BooleanSupplier stop) {
        return of(listener, bound -> {}, stop);
    }

    static EngineListener of(Consumer<double[]> solutions, DoubleConsumer bounds, BooleanSupplier stop) {
        return new EngineListener() {
            @Override
            public void found(double[] values) {
                solutions.accept(values);
            }

            @Override
            public void proved(double bound) {
                bounds.accept(bound);
            }

            @Override
            public boolean shouldStop() {
                return stop.getAsBoolean();
            }
        };
    }

    void found(double[] values);

    /** No solution of the task is below this; infinite if there is none at all. */
    void proved(double bound);

    boolean shouldStop();

    /** A solution from elsewhere that is clearly below this value. */
    default Optional<double[]> better(double than) {
        return Optional.empty();
    }
}
