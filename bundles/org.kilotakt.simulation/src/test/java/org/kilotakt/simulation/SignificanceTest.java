package org.kilotakt.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.result.Significance;

/** Figures that are not worked out here are those of SciPy 1.17. */
class SignificanceTest {
    private static final double[] FIRST = values(80, index -> index * 7 % 11);
    private static final double[] SECOND = values(80, index -> index * 5 % 9);

    @Test
    void fewDifferencesHaveAnExactProbability() {
        Significance.Difference test = RankStatistics.signedRank("", new double[] {0, -1, 1, 2, 3, 4}, new double[6]);

        // The ranks are 1.5, 1.5, 3, 4 and 5. Of 32 ways to sign them, 3 leave at most 1.5 on the negative side.
        assertThat(test.pValue()).isEqualTo(2 * 3 / 32.0);
        assertThat(test.equal()).isEqualTo(1);
        assertThat(test.mean()).isEqualTo(1.5);
        assertThat(test.effectSize()).isCloseTo(12 / Math.sqrt(54.5) / Math.sqrt(12), within(1e-12));
    }

    @Test
    void manyDifferencesAllowForZerosAndTies() {
        Significance.Difference test = RankStatistics.signedRank("", SECOND, FIRST);

        assertThat(test.pValue()).isCloseTo(0.0628358228, within(1e-9));
        assertThat(test.equal()).isEqualTo(7);
        assertThat(test.effectSize()).isCloseTo(-1.8603514219 / Math.sqrt(160), within(1e-9));
    }

    @Test
    void friedmansTestAllowsForTies() {
        RankStatistics.Friedman test =
                RankStatistics.friedman(List.of(FIRST, SECOND, values(80, index -> index * 3 % 10)));

        assertThat(test.chiSquared()).isCloseTo(3.2052980132, within(1e-9));
        assertThat(test.pValue()).isCloseTo(0.2013624005, within(1e-9));
    }

    @Test
    void roundingIsNoDifference() {
        double[] exact = values(60, index -> 0.3);
        double[] summed = values(60, index -> 0.1 + 0.2);

        assertThat(RankStatistics.signedRank("", summed, exact))
                .isEqualTo(new Significance.Difference("", 0, 60, 1, 0));
        assertThat(RankStatistics.friedman(List.of(summed, exact))).isEqualTo(new RankStatistics.Friedman(0, 1));
    }

    @Test
    void eachEffectHasTheProbabilityOfItsTTest() {
        Regression regression = Regression.on(
                        Map.of("x", values(14, index -> FIRST[index]), "z", values(14, index -> SECOND[index])), 14)
                .orElseThrow();

        Map<String, Double> noisy = regression
                .effectsOn("", values(14, index -> FIRST[index] + 0.3 * SECOND[index] + index * index % 7))
                .orElseThrow()
                .pValues();
        Map<String, Double> exact = regression
                .effectsOn("", values(14, index -> 3 * FIRST[index]))
                .orElseThrow()
                .pValues();

        assertThat(noisy.get("x")).isCloseTo(7.50976518e-6, withinPercentage(1e-4));
        assertThat(noisy.get("z")).isCloseTo(0.169695691, withinPercentage(1e-4));
        assertThat(exact.get("z")).isGreaterThan(0.99);
    }

    private static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }
}
