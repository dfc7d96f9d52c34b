package org.kilotakt.solver.engine;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.Matrix;

/**
 * What an engine is asked to do.
 *
 * @param start a solution to begin with
 * @param fixed the variables that keep their value from {@code start}; without one, they are 0
 */
public record EngineTask(
        Matrix matrix, double @Nullable [] start, BitSet fixed, Stopwatch clock, double seconds, double gap, int seed) {
    EngineTask within(double time) {
        return new EngineTask(matrix, start, fixed, clock, time, gap, seed);
    }
}
