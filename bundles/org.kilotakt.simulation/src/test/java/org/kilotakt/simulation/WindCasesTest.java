package org.kilotakt.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Weather;

/** Histories with known errors: skewed, and wider at a high forecast than at a low one. */
class WindCasesTest {
    private static final int SLOTS = 8760;
    private static final Profile FORECASTS = Profile.from(SLOTS, slot -> slot / 120 % 2 == 0 ? 200 : 700);
    private static final Profile AHEAD = Profile.from(24, slot -> slot < 12 ? 200 : 700);

    /** The manual states these tolerances. They are measured here apart from the product's own figures, too. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.9})
    void samplesHaveTheSpreadAndCorrelationOfTheHistory(double persistence) {
        Profile observed = observations(persistence);
        ForecastErrors errors = new ForecastErrors(FORECASTS, observed, 10);
        Random random = new Random(1);
        List<Profile> samples = IntStream.range(0, 1000)
                .mapToObj(sample -> errors.draw(AHEAD, random))
                .toList();

        for (int slot : List.of(5, 17)) {
            int[] alike = IntStream.range(0, SLOTS - 1)
                    .filter(past -> FORECASTS.at(past) == AHEAD.at(slot) && FORECASTS.at(past + 1) == AHEAD.at(slot))
                    .toArray();
            double[] then = Arrays.stream(alike).mapToDouble(observed::at).toArray();
            double[] now =
                    samples.stream().mapToDouble(sample -> sample.at(slot)).toArray();
            assertThat(StatUtils.mean(now)).isCloseTo(StatUtils.mean(then), withinPercentage(2));
            assertThat(Math.sqrt(StatUtils.variance(now)))
                    .isCloseTo(Math.sqrt(StatUtils.variance(then)), withinPercentage(10));
            assertThat(new PearsonsCorrelation()
                            .correlation(
                                    now,
                                    samples.stream()
                                            .mapToDouble(sample -> sample.at(slot + 1))
                                            .toArray()))
                    .isCloseTo(
                            new PearsonsCorrelation()
                                    .correlation(
                                            then,
                                            Arrays.stream(alike)
                                                    .mapToDouble(past -> observed.at(past + 1))
                                                    .toArray()),
                            within(0.08));
        }
        Weather.Derivation told = cases(observed, 10, 1).derivation();
        assertThat(told.samples().spread()).isCloseTo(told.history().spread(), withinPercentage(5));
        assertThat(told.samples().correlation()).isCloseTo(told.history().correlation(), within(0.05));
        assertThat(told.history().correlation()).isCloseTo(persistence, within(0.05));
    }

    @Test
    void moreCasesComeNearerToTheSamples() {
        Profile observed = observations(0.8);
        WindCases few = cases(observed, 3, 1);
        WindCases many = cases(observed, 50, 1);

        assertThat(many.cases())
                .hasSize(50)
                .startsWith(few.cases().toArray(Profile[]::new))
                .doesNotContain(cases(observed, 3, 2).cases().get(0));
        assertThat(many.probabilities().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(many.derivation().spaceDistance())
                .isPositive()
                .isLessThan(few.derivation().spaceDistance());
        assertThat(many.derivation().momentDistance())
                .isPositive()
                .isLessThan(few.derivation().momentDistance());
    }

    @Test
    void bothDistancesByHand() {
        ScenarioReduction reduction = new ScenarioReduction(
                DoubleStream.of(0, 1, 2, 10)
                        .mapToObj(value -> Profile.of(value, value))
                        .toList(),
                2,
                10);

        assertThat(reduction.kept()).containsExactly(1, 3);
        assertThat(reduction.weights()).containsExactly(0.75, 0.25);
        assertThat(reduction.spaceDistance()).isCloseTo(2 * Math.hypot(0.1, 0.1) / 4 / 2, within(1e-12));
        // The means agree, and the variance loses 2 × 0.1² / 4.
        assertThat(reduction.momentDistance()).isCloseTo(0.005 * 0.005, within(1e-12));
    }

    @Test
    void aForecastThatWasAlwaysRightHasOneCase() {
        assertThat(cases(FORECASTS, 10, 1).cases()).containsExactly(AHEAD);
    }

    private static WindCases cases(Profile observed, int keep, int seed) {
        return WindCases.of(new WindCases.Request("wind", "kW", AHEAD, FORECASTS, observed, 10, 1000, keep, seed));
    }

    private static Profile observations(double persistence) {
        Random random = new Random(3);
        double[] values = new double[SLOTS];
        double score = 0;
        for (int slot = 0; slot < SLOTS; slot++) {
            score = persistence * score + Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
            values[slot] = FORECASTS.at(slot) * Math.exp(0.15 * score);
        }
        return Profile.of(values);
    }
}
