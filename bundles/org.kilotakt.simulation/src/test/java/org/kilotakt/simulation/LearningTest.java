package org.kilotakt.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LearningTest {
    @Test
    void aPauseCostsExperience() {
        LearningCurve curve = new LearningCurve(0.4, 0.2, 0.1);

        assertThat(curve.rate(0)).isEqualTo(0.4);
        assertThat(curve.rate(1000)).isCloseTo(1.691794, withinPercentage(1e-4));
        assertThat(curve.afterPause(1000, 500)).isCloseTo(862.9126, withinPercentage(1e-4));
        assertThat(curve.rate(curve.afterPause(1000, 500))).isCloseTo(1.630569, withinPercentage(1e-4));
    }

    @Test
    void learningAlwaysShortensTheCycleAndMostlyLowersTheInventory() {
        int fuller = 0;
        for (double[] sample : LatinHypercube.of(500, 10, 1)) {
            LotSimulation learning = passage(sample, 1);
            LotSimulation plain = passage(sample, 0);
            assertThat(learning.periods()).isLessThan(plain.periods());
            fuller += learning.inventory() > plain.inventory() ? 1 : 0;
        }

        assertThat(fuller / 500.0).isBetween(0.02, 0.13);
    }

    @Test
    void skippingLikePeriodsChangesNothing() {
        for (double[] sample : LatinHypercube.of(300, 7, 2)) {
            // Rounded values make the ties on which an early or late event would show.
            List<LearningCurve> curves = IntStream.range(2, 7)
                    .mapToObj(value -> new LearningCurve(Math.ceil(12 * sample[value]) / 5, 0, 0.1))
                    .toList();
            double shipment = Math.ceil(60 * sample[0]);
            double limit = sample[1] > 0.8 ? Double.POSITIVE_INFINITY : Math.ceil(5 * sample[1]) / 2;
            LotSimulation stepped = new LotSimulation(curves, 600, shipment, limit);
            while (!stepped.isOver()) {
                stepped.step();
            }

            LotSimulation skipped = new LotSimulation(curves, 600, shipment, limit).finished();

            assertThat(skipped.periods()).isEqualTo(stepped.periods());
            assertThat(skipped.setups()).isEqualTo(stepped.setups());
            assertThat(skipped.inventory()).isCloseTo(stepped.inventory(), withinPercentage(1e-6));
        }
    }

    @Test
    void aLatinHypercubeMeetsEachPartOfEachRangeOnce() {
        double[][] shares = LatinHypercube.of(40, 3, 5);

        IntStream.range(0, 3)
                .forEach(value -> assertThat(Arrays.stream(shares)
                                .mapToInt(sample -> (int) (40 * sample[value]))
                                .sorted()
                                .toArray())
                        .isEqualTo(IntStream.range(0, 40).toArray()));
    }

    private static LotSimulation passage(double[] sample, int learns) {
        List<LearningCurve> curves = IntStream.of(1, 4, 7)
                .mapToObj(first -> new LearningCurve(
                        0.26 + 0.27 * sample[first],
                        learns * (0.03 + 0.22 * sample[first + 1]),
                        0.01 + 0.23 * sample[first + 2]))
                .toList();
        return new LotSimulation(curves, 10_000, 250 + 2250 * sample[0], Double.POSITIVE_INFINITY).finished();
    }
}
