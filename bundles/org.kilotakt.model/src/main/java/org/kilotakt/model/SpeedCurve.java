package org.kilotakt.model;

import java.util.Arrays;
import java.util.List;

/** A power that is not linear in the speed, as the polynomial through its values at Chebyshev's points. Speeds count from 0, the slowest, to 1. */
public final class SpeedCurve {
    private SpeedCurve() {}

    public static double point(int index, int points) {
        return (1 - Math.cos(Math.PI * index / (points - 1))) / 2;
    }

    /** What each of so many points adds to the value at this speed, by the barycentric formula. */
    public static double[] weights(int points, double speed) {
        double[] weights = new double[points];
        double sum = 0;
        for (int index = 0; index < points; index++) {
            double distance = speed - point(index, points);
            if (Math.abs(distance) < 1e-14) {
                Arrays.fill(weights, 0);
                weights[index] = 1;
                return weights;
            }
            weights[index] = (index % 2 == 0 ? 1 : -1) * (index == 0 || index == points - 1 ? 0.5 : 1) / distance;
            sum += weights[index];
        }
        double total = sum;
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    public static double valueAt(double speed, List<Profile> curve, int slot) {
        double[] weights = weights(curve.size(), speed);
        double value = 0;
        for (int index = 0; index < weights.length; index++) {
            value += weights[index] * curve.get(index).at(slot);
        }
        return value;
    }
}
