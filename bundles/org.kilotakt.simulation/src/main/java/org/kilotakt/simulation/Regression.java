package org.kilotakt.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.kilotakt.model.result.Experiment;

/** Least squares of an outcome on centred values and, where there are samples enough, on their products in pairs. */
final class Regression {
    /** With fewer samples than this for each term, the fit would follow their noise. */
    private static final double SAMPLES_PER_TERM = 1.5;

    private static final double LEAST_UNEXPLAINED = 1e-18;

    private final List<String> names;
    private final RealMatrix terms;
    private final DecompositionSolver solver;
    /** Of each term's factor, for errors with a variance of 1. */
    private final double[] variances;

    private Regression(Map<String, double[]> columns) {
        names = List.copyOf(columns.keySet());
        terms = new Array2DRowRealMatrix(
                        columns.values().stream().map(StatUtils::normalize).toArray(double[][]::new))
                .transpose();
        QRDecomposition decomposition = new QRDecomposition(terms);
        solver = decomposition.getSolver();
        int last = names.size() - 1;
        RealMatrix inverse = MatrixUtils.inverse(decomposition.getR().getSubMatrix(0, last, 0, last));
        variances = IntStream.rangeClosed(0, last)
                .mapToDouble(term -> Math.pow(inverse.getRowVector(term).getNorm(), 2))
                .toArray();
    }

    /** Empty with too few samples. */
    static Optional<Regression> on(Map<String, double[]> values, int samples) {
        Map<String, double[]> columns = new LinkedHashMap<>(values);
        List<String> names = List.copyOf(values.keySet());
        IntPredicate affords = count -> count > 0 && samples >= SAMPLES_PER_TERM * count + 10;
        if (affords.test(names.size() * (names.size() + 1) / 2)) {
            List<double[]> centred =
                    values.values().stream().map(StatUtils::normalize).toList();
            for (int one = 0; one < names.size(); one++) {
                for (int other = one + 1; other < names.size(); other++) {
                    columns.put(
                            names.get(one) + " × " + names.get(other),
                            new ArrayRealVector(centred.get(one))
                                    .ebeMultiply(new ArrayRealVector(centred.get(other)))
                                    .toArray());
                }
            }
        }
        return affords.test(names.size()) ? Optional.of(new Regression(columns)) : Optional.empty();
    }

    /** Empty for an outcome that does not vary. */
    Optional<Experiment.Effects> effectsOn(String outcome, double[] values) {
        if (StatUtils.min(values) == StatUtils.max(values)) {
            return Optional.empty();
        }
        RealVector standardised = new ArrayRealVector(StatUtils.normalize(values));
        RealVector factors = solver.solve(standardised);
        int freedom = values.length - names.size() - 1;
        double unexplained = Math.pow(standardised.getDistance(terms.operate(factors)), 2) / freedom;
        TDistribution student = new TDistribution(null, freedom);
        Map<String, Double> effects = new LinkedHashMap<>();
        Map<String, Double> pValues = new LinkedHashMap<>();
        for (int term = 0; term < names.size(); term++) {
            // What an exact fit leaves is rounding, which must not make a factor of 0 significant.
            double error = Math.sqrt(Math.max(unexplained, LEAST_UNEXPLAINED) * variances[term]);
            effects.put(names.get(term), factors.getEntry(term));
            pValues.put(names.get(term), 2 * student.cumulativeProbability(-Math.abs(factors.getEntry(term)) / error));
        }
        return Optional.of(new Experiment.Effects(outcome, 1 - unexplained, effects, pValues));
    }
}
