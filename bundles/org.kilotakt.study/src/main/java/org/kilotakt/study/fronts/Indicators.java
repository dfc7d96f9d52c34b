package org.kilotakt.study.fronts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Distances between sets of points, in their usual definitions. All objectives are minimized. */
public final class Indicators {
    private Indicators() {}

    /** The mean distance from a point of the reference to the nearest point of the set. */
    public static double igd(List<double[]> set, List<double[]> reference) {
        return nearest(reference, set, Indicators::distance).average().orElseThrow();
    }

    /** Like {@link #igd}, counting only the objectives in which the set is worse. */
    public static double igdPlus(List<double[]> set, List<double[]> reference) {
        return nearest(
                        reference,
                        set,
                        (target, point) -> Math.sqrt(sum(point, target, (a, b) -> a > b ? (a - b) * (a - b) : 0)))
                .average()
                .orElseThrow();
    }

    /** The least amount that must be taken off the set for it to cover the reference. */
    public static double additiveEpsilon(List<double[]> set, List<double[]> reference) {
        return nearest(reference, set, (target, point) -> largest(point, target, (a, b) -> a - b))
                .max()
                .orElseThrow();
    }

    /** The same as a factor. An objective's values must all have one sign; negative ones stand for a maximized objective. */
    public static double multiplicativeEpsilon(List<double[]> set, List<double[]> reference) {
        return nearest(reference, set, (target, point) -> largest(point, target, (a, b) -> a > 0 ? a / b : b / a))
                .max()
                .orElseThrow();
    }

    /** The volume that the set dominates below the corner, by the method of While, Bradstreet and Barone 2012. */
    public static double hypervolume(List<double[]> set, double[] corner) {
        int last = corner.length - 1;
        List<double[]> points = set.stream()
                .filter(point -> each(point, corner, (a, b) -> b - a).allMatch(room -> room > 0))
                .sorted(Comparator.comparingDouble(point -> point[last]))
                .toList();
        if (last == 0 || points.isEmpty()) {
            return points.isEmpty() ? 0 : corner[0] - points.get(0)[0];
        }
        double[] base = Arrays.copyOf(corner, last);
        List<double[]> before = new ArrayList<>();
        double volume = 0;
        for (double[] point : points) {
            double[] foot = Arrays.copyOf(point, last);
            if (before.stream().noneMatch(other -> covers(other, foot))) {
                double shared = hypervolume(
                        before.stream()
                                .map(other -> each(other, foot, Math::max).toArray())
                                .toList(),
                        base);
                volume += (corner[last] - point[last])
                        * (each(foot, base, (a, b) -> b - a).reduce(1, (a, b) -> a * b) - shared);
                before.removeIf(other -> covers(foot, other));
                before.add(foot);
            }
        }
        return volume;
    }

    /** Whether {@code a} is nowhere above {@code b}. Either may have infinite values. */
    static boolean covers(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (a[k] > b[k]) {
                return false;
            }
        }
        return true;
    }

    static double distance(double[] a, double[] b) {
        return Math.sqrt(sum(a, b, (x, y) -> (x - y) * (x - y)));
    }

    /** For each point of {@code from}, the least distance to one of {@code to}. */
    static DoubleStream nearest(
            List<double[]> from, List<double[]> to, ToDoubleBiFunction<double[], double[]> distance) {
        return from.stream()
                .mapToDouble(a -> to.stream()
                        .mapToDouble(b -> distance.applyAsDouble(a, b))
                        .min()
                        .orElseThrow());
    }

    static DoubleStream each(double[] a, double[] b, DoubleBinaryOperator operation) {
        return IntStream.range(0, a.length).mapToDouble(k -> operation.applyAsDouble(a[k], b[k]));
    }

    /** A loop, like {@link #largest}, since it runs for each pair of points. */
    private static double sum(double[] a, double[] b, DoubleBinaryOperator operation) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += operation.applyAsDouble(a[k], b[k]);
        }
        return sum;
    }

    private static double largest(double[] a, double[] b, DoubleBinaryOperator operation) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < a.length; k++) {
            largest = Math.max(largest, operation.applyAsDouble(a[k], b[k]));
        }
        return largest;
    }
}
