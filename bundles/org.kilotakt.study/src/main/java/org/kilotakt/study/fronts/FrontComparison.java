package org.kilotakt.study.fronts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;

/** Rates one front against another by their centres of gravity. Equation numbers are those of Hilbert et al. 2023. */
public final class FrontComparison {
    /** The hypervolume's corner lies this far beyond the worst values, so that the ends of a front count too. */
    private static final double BEYOND_NADIR = 0.001;

    private final String subjectName;
    private final String baselineName;
    private final List<Front.Axis> axes;
    private final boolean finished;
    /** Signed so that less is better. */
    private final List<double[]> subject;

    private final List<double[]> baseline;
    private final double[] weights;

    /** Both fronts have points, on the same axes. The weights are scaled to add up to 1. */
    public FrontComparison(
            String subjectName, Front subject, String baselineName, Front baseline, List<Double> weights) {
        this.subjectName = subjectName;
        this.baselineName = baselineName;
        axes = subject.axes();
        finished = subject.finished() && baseline.finished();
        this.subject = signed(subject);
        this.baseline = signed(baseline);
        double sum = weights.stream().mapToDouble(Double::doubleValue).sum();
        this.weights = weights.stream().mapToDouble(weight -> weight / sum).toArray();
    }

    public Comparison comparison(@Nullable Double approximation) {
        boolean better = dominates(subject, baseline);
        boolean worse = dominates(baseline, subject);
        Comparison.Relation relation = better && worse
                ? Comparison.Relation.EQUAL
                : better
                        ? Comparison.Relation.BETTER
                        : worse ? Comparison.Relation.WORSE : Comparison.Relation.CROSSING;
        List<Comparison.Gain> gains = IntStream.range(0, axes.size())
                .mapToObj(k -> new Comparison.Gain(
                        axes.get(k).name(),
                        weights[k],
                        centre(subject, k),
                        centre(baseline, k),
                        gain(subject, baseline, k).orElse(null)))
                .toList();
        Comparison.Triplet triplet = better || worse ? triplet(better).orElse(null) : null;
        return new Comparison(
                subjectName,
                baselineName,
                relation,
                cog(subject, baseline).orElse(null),
                gains,
                triplet,
                approximation,
                indicators(),
                new Verdict(subjectName, baselineName, axes, finished).of(relation, gains, triplet));
    }

    private List<double[]> signed(Front front) {
        return front.points().stream()
                .map(point -> IntStream.range(0, axes.size())
                        .mapToDouble(k -> sign(k) * point.values().get(k))
                        .toArray())
                .toList();
    }

    private double sign(int objective) {
        return axes.get(objective).maximize() ? -1 : 1;
    }

    private double centre(List<double[]> front, int objective) {
        return sign(objective)
                * front.stream()
                        .mapToDouble(point -> point[objective])
                        .average()
                        .orElseThrow();
    }

    /** Eq. 10. */
    private Optional<Double> gain(List<double[]> rated, List<double[]> against, int objective) {
        double a = centre(rated, objective);
        double b = centre(against, objective);
        return a > 0 && b > 0 ? Optional.of(sign(objective) * (1 - a / b) + 0.0) : Optional.empty();
    }

    /** Eq. 9. */
    private Optional<Double> cog(List<double[]> rated, List<double[]> against) {
        return IntStream.range(0, axes.size())
                .filter(k -> weights[k] > 0)
                .mapToObj(k -> gain(rated, against, k).map(gain -> gain * weights[k]))
                .reduce(Optional.of(0.0), (sum, part) -> sum.flatMap(a -> part.map(b -> a + b)));
    }

    /** Definitions 7 and 8, and the reading of Table 4. It is always the better front that is pruned. */
    private Optional<Comparison.Triplet> triplet(boolean subjectIsBetter) {
        List<double[]> good = subjectIsBetter ? subject : baseline;
        List<double[]> poor = subjectIsBetter ? baseline : subject;
        List<double[]> minimal = good.stream()
                .filter(a -> poor.stream().anyMatch(b -> isAsGood(a, b)))
                .toList();
        List<double[]> euclidean = poor.stream()
                .map(b -> good.stream()
                        .filter(a -> isAsGood(a, b))
                        .min(Comparator.comparingDouble(a -> Indicators.distance(a, b)))
                        .orElseThrow())
                .toList();
        double[] three = Stream.of(good, minimal, euclidean)
                .flatMap(pruned -> (subjectIsBetter ? cog(pruned, poor) : cog(poor, pruned)).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        if (three.length < 3) {
            return Optional.empty();
        }
        double prudent = three[2] == 0
                ? 0
                : Arrays.stream(three)
                        .filter(value -> value * three[2] > 0)
                        .min()
                        .orElseThrow();
        return Optional.of(new Comparison.Triplet(three[0], three[1], three[2], prudent));
    }

    private Map<String, Double> indicators() {
        Map<String, Double> all = new LinkedHashMap<>();
        all.put("gd", rootedDistance(baseline, subject));
        all.put("igd", rootedDistance(subject, baseline));
        DoubleSummaryStatistics leads = Indicators.nearest(
                        subject,
                        baseline,
                        (a, b) -> IntStream.range(0, a.length)
                                .mapToDouble(k -> Math.max(0, weights[k] * (b[k] - a[k])))
                                .max()
                                .orElseThrow())
                .summaryStatistics();
        all.put("d1", leads.getAverage());
        all.put("d2", leads.getMax());
        if (both().allMatch(point -> IntStream.range(0, point.length).allMatch(k -> sign(k) * point[k] > 0))) {
            all.put("epsilon", Indicators.multiplicativeEpsilon(baseline, subject));
        }
        // The paper takes the dominated front's worst values; where the fronts cross, neither is that.
        Stream<double[]> outer = dominates(subject, baseline)
                ? baseline.stream()
                : dominates(baseline, subject) ? subject.stream() : both();
        double[] corner = Arrays.stream(
                        outer.reduce((a, b) -> Indicators.each(a, b, Math::max).toArray())
                                .orElseThrow())
                .map(worst -> worst + BEYOND_NADIR)
                .toArray();
        all.put(
                "hypervolume_ratio",
                Indicators.hypervolume(baseline, corner) / Indicators.hypervolume(subject, corner));
        all.put("mean_gd", Indicators.igd(baseline, subject));
        all.put("mean_igd", Indicators.igd(subject, baseline));
        all.put("igd_plus", Indicators.igdPlus(subject, baseline));
        all.put("additive_epsilon", Indicators.additiveEpsilon(subject, baseline));
        all.values().removeIf(value -> !Double.isFinite(value));
        return all;
    }

    /** Eq. 1 with p = 2: the root is taken before the division. */
    private static double rootedDistance(List<double[]> from, List<double[]> to) {
        return Math.sqrt(Indicators.nearest(from, to, Indicators::distance)
                        .map(distance -> distance * distance)
                        .sum())
                / from.size();
    }

    private Stream<double[]> both() {
        return Stream.concat(subject.stream(), baseline.stream());
    }

    private static boolean dominates(List<double[]> good, List<double[]> poor) {
        return poor.stream().allMatch(b -> good.stream().anyMatch(a -> isAsGood(a, b)));
    }

    private static boolean isAsGood(double[] a, double[] b) {
        return Indicators.each(a, b, (x, y) -> x - y - 1e-9 * Math.abs(y)).allMatch(loss -> loss <= 0);
    }
}
