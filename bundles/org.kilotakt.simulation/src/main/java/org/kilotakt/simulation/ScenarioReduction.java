package org.kilotakt.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.kilotakt.model.Profile;

/** A few of many equally likely courses, by fast forward selection. Each takes on the weight of those nearest to it. */
final class ScenarioReduction {
    private static final int MOMENTS = 4;

    private final double[][] courses;
    private final List<Integer> kept = new ArrayList<>();
    private final int[] nearest;
    private final double[] distance;

    /** @param scale the value that counts as 1 in the distances */
    ScenarioReduction(List<Profile> samples, int most, double scale) {
        courses = samples.stream()
                .map(sample -> sample.times(1 / scale).stream().toArray())
                .toArray(double[][]::new);
        nearest = new int[courses.length];
        distance = new double[courses.length];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        double[][] between = distances();
        while (kept.size() < most && spaceDistance() > 0) {
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int candidate = 0; candidate < courses.length; candidate++) {
                double left = leftWith(between[candidate]);
                best = left < least ? candidate : best;
                least = Math.min(least, left);
            }
            for (int course = 0; course < courses.length; course++) {
                nearest[course] = between[best][course] < distance[course] ? kept.size() : nearest[course];
                distance[course] = Math.min(distance[course], between[best][course]);
            }
            kept.add(best);
        }
    }

    List<Integer> kept() {
        return List.copyOf(kept);
    }

    List<Double> weights() {
        return IntStream.range(0, kept.size())
                .mapToObj(index -> (double) Arrays.stream(nearest)
                                .filter(each -> each == index)
                                .count()
                        / courses.length)
                .toList();
    }

    /** The mean Euclidean distance from a course to the nearest kept one, divided by the number of slots. */
    double spaceDistance() {
        return Arrays.stream(distance).average().orElseThrow() / courses[0].length;
    }

    /** The greatest squared difference in the mean or in a central moment up to the fourth, each averaged over the slots. */
    double momentDistance() {
        List<double[]> replaced = Arrays.stream(nearest)
                .mapToObj(index -> courses[kept.get(index)])
                .toList();
        return IntStream.rangeClosed(1, MOMENTS)
                .mapToDouble(order -> Math.pow(moment(Arrays.asList(courses), order) - moment(replaced, order), 2))
                .max()
                .orElseThrow();
    }

    private static double moment(List<double[]> some, int order) {
        return IntStream.range(0, some.get(0).length)
                .mapToDouble(slot -> {
                    double mean = some.stream()
                            .mapToDouble(course -> course[slot])
                            .average()
                            .orElseThrow();
                    return order == 1
                            ? mean
                            : some.stream()
                                    .mapToDouble(course -> StrictMath.pow(course[slot] - mean, order))
                                    .average()
                                    .orElseThrow();
                })
                .average()
                .orElseThrow();
    }

    private double leftWith(double[] fromCandidate) {
        double sum = 0;
        for (int course = 0; course < distance.length; course++) {
            sum += fromCandidate[course] < distance[course] ? fromCandidate[course] : distance[course];
        }
        return sum;
    }

    private double[][] distances() {
        double[][] between = new double[courses.length][courses.length];
        for (int one = 0; one < courses.length; one++) {
            for (int other = 0; other < one; other++) {
                between[one][other] = MathArrays.distance(courses[one], courses[other]);
                between[other][one] = between[one][other];
            }
        }
        return between;
    }
}
