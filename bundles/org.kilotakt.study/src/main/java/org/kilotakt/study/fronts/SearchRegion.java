package org.kilotakt.study.fronts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where points of a front may still lie: boxes, each given by a corner that its points are below in every objective
 * (the local upper bounds of Klamroth, Lacour and Vanderpooten 2015). All objectives are minimized.
 */
final class SearchRegion {
    private final List<double[]> corners = new ArrayList<>();

    private final int objectives;

    SearchRegion(int objectives) {
        this.objectives = objectives;
        reopen(List.of());
    }

    /** Opens all that these points do not dominate. */
    void reopen(List<double[]> points) {
        corners.clear();
        corners.add(DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(objectives)
                .toArray());
        points.forEach(this::exclude);
    }

    List<double[]> corners() {
        return List.copyOf(corners);
    }

    /** Takes out what the point dominates. */
    void exclude(double[] point) {
        List<double[]> split = corners.stream()
                .filter(corner -> IntStream.range(0, point.length).allMatch(k -> point[k] < corner[k]))
                .toList();
        corners.removeAll(split);
        for (double[] corner : split) {
            for (int k = 0; k < point.length; k++) {
                double[] part = corner.clone();
                part[k] = point[k];
                if (corners.stream().noneMatch(other -> Indicators.covers(part, other))) {
                    corners.removeIf(other -> Indicators.covers(other, part));
                    corners.add(part);
                }
            }
        }
    }

    void close(double[] corner) {
        corners.remove(corner);
    }
}
