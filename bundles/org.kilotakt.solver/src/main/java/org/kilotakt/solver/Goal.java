package org.kilotakt.solver;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Stage;

/**
 * What one optimization asks for.
 *
 * @param terms the largest of these is minimized
 * @param limits none of these may be positive
 * @param fixed the part of its value that no schedule can change
 */
public record Goal(List<MeasureSum> terms, List<MeasureSum> limits, double fixed) {
    /** Without a fixed part. */
    public Goal(List<MeasureSum> terms, List<MeasureSum> limits) {
        this(terms, limits, 0);
    }

    /** Values that are nearer to this one count as the same. */
    public double noiseAt(double value) {
        return Tolerance.around(value, Stage.changeable(value, fixed));
    }

    public double valueFor(Map<Measure, Double> measures) {
        return terms.stream().mapToDouble(term -> term.valueFor(measures)).max().orElse(0);
    }

    /** A bound that needs no solver: times, deviations and peaks are never negative. */
    double floor() {
        Set<Measure.Kind> unsigned =
                EnumSet.of(Measure.Kind.TIME, Measure.Kind.COUNT, Measure.Kind.OUTPUT, Measure.Kind.POWER);
        return terms.isEmpty()
                ? 0
                : terms.stream()
                        .filter(term -> term.factors().entrySet().stream()
                                .allMatch(factor -> factor.getValue() > 0
                                        && !(factor.getKey() instanceof DerivedMeasure.Tail)
                                        && unsigned.contains(factor.getKey().kind())))
                        .mapToDouble(MeasureSum::constant)
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY);
    }

    /** Only rounding errors are forgiven, so that no schedule passes here that a proof has ruled out. */
    boolean allows(Map<Measure, Double> measures) {
        return limits.stream().allMatch(limit -> limit.valueFor(measures) <= 1e-9 + 1e-11 * Math.abs(limit.constant()));
    }
}
