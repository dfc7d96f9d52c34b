package org.kilotakt.solver.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.Matrix;

/**
 * Solves a linear relaxation in which sizes are chosen. A size stands in a row of every slot, which makes each step of the
 * simplex method slow while it is free. So it is first bracketed by solves in which it is fixed, each from the basis before.
 */
final class SizedRelaxation {
    private static final int FEW_COLUMNS = 10_000;

    /** Of a size's range: the first step from its least, and the bracket at which it is set free. */
    private static final double FIRST_STEP = 1 / 16.0;

    private static final double NARROW = 1 / 64.0;

    private final Simplex simplex;
    private final ReducedMatrix part;
    private final int[] sizes;

    SizedRelaxation(Simplex simplex, ReducedMatrix part, Matrix matrix) {
        this.simplex = simplex;
        this.part = part;
        sizes = IntStream.range(0, part.columns)
                .filter(column ->
                        matrix.variables().get(part.variableOf(column)).isSize())
                .toArray();
    }

    /** The relaxation's optimum; null if it was stopped. */
    Simplex.@Nullable Answer solve() {
        if (sizes.length > 0 && part.columns > FEW_COLUMNS && !bracket()) {
            return null;
        }
        Arrays.stream(sizes).forEach(column -> simplex.limit(column, part.low[column], part.high[column]));
        return simplex.solve(null);
    }

    /** With each size that has steps at the better of the two beside the optimum; null if neither has a solution. */
    Simplex.@Nullable Answer inSteps(Simplex.Answer optimum) {
        Simplex.Answer best = optimum;
        for (int column : sizes) {
            if (best != null && part.integrality[column] == 1 && !WindowSolver.isWhole(best.columns()[column])) {
                double below = Math.floor(best.columns()[column]);
                best = Stream.of(below, below + 1)
                        .flatMap(amount -> Stream.ofNullable(at(column, amount)))
                        .filter(answer -> Double.isFinite(answer.value()))
                        .min(Comparator.comparingDouble(Simplex.Answer::value))
                        .orElse(null);
                Optional.ofNullable(best)
                        .ifPresent(chosen -> simplex.limit(column, chosen.columns()[column], chosen.columns()[column]));
            }
        }
        return best;
    }

    private Simplex.@Nullable Answer at(int column, double amount) {
        simplex.limit(column, amount, amount);
        return simplex.solve(null);
    }

    /** Each size doubles until more of it no longer pays, and its bracket is then halved. One without a solution is too small. */
    private boolean bracket() {
        double[] low =
                Arrays.stream(sizes).mapToDouble(column -> part.low[column]).toArray();
        double[] high =
                Arrays.stream(sizes).mapToDouble(column -> part.high[column]).toArray();
        double[] range = IntStream.range(0, sizes.length)
                .mapToDouble(size -> high[size] - low[size])
                .toArray();
        double[] tried = new double[sizes.length];
        for (double step = FIRST_STEP;
                IntStream.range(0, sizes.length).anyMatch(size -> high[size] - low[size] > NARROW * range[size]);
                step *= 2) {
            for (int size = 0; size < sizes.length; size++) {
                tried[size] = Math.min((low[size] + high[size]) / 2, part.low[sizes[size]] + step * range[size]);
                simplex.limit(sizes[size], tried[size], tried[size]);
            }
            Simplex.Answer answer = simplex.solve(null);
            if (answer == null) {
                return false;
            }
            for (int size = 0; size < sizes.length; size++) {
                (Double.isInfinite(answer.value()) || answer.reducedCosts()[sizes[size]] < 0 ? low : high)[size] =
                        tried[size];
            }
        }
        IntStream.range(0, sizes.length).forEach(size -> simplex.limit(sizes[size], low[size], high[size]));
        return simplex.solve(null) != null;
    }
}
