package org.kilotakt.study.fronts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;

/** Theorem numbers are those of Hilbert et al. 2023. */
class FrontComparisonTest {
    @Property(tries = 300, seed = "1")
    void theorem1TotallyDominatedFrontsRankInOrder(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int objectives) {
        Random random = new Random(seed);
        List<List<Double>> a = front(random, objectives, 1);
        List<List<Double>> b = front(random, objectives, 11);
        List<List<Double>> c = front(random, objectives, 21);
        List<Double> weights = random.doubles(objectives, 0.01, 1).boxed().toList();

        assertThat(compare(a, b, weights).cog())
                .isPositive()
                .isLessThanOrEqualTo(compare(a, c, weights).cog());
        assertThat(compare(a, b, weights).triplet().minimallyPruned())
                .isEqualTo(compare(a, b, weights).cog());
    }

    @Property(tries = 300, seed = "2")
    void theorem2TheEuclideanPrunedGainHasTheRightSign(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int objectives) {
        Random random = new Random(seed);
        List<List<Double>> a = front(random, objectives, 1);
        List<List<Double>> b = nonDominated(Stream.generate(() -> a.get(random.nextInt(a.size())).stream()
                        .map(value -> value + random.nextInt(2))
                        .toList())
                .limit(1 + random.nextInt(4))
                .toList());
        List<Double> weights = random.doubles(objectives, 0.01, 1).boxed().toList();

        assertThat(compare(a, b, weights).triplet().euclideanPruned()).isNotNegative();
        assertThat(compare(b, a, weights).triplet().euclideanPruned()).isLessThanOrEqualTo(0);
    }

    @Test
    void theorem2FailsInItsStrictForm() {
        Comparison comparison =
                compare(List.of(List.of(1.0, 3.0), List.of(3.0, 1.0)), List.of(List.of(1.0, 3.0)), List.of(1.0, 1.0));
        assertThat(comparison.relation()).isEqualTo(Comparison.Relation.BETTER);
        assertThat(comparison.triplet().euclideanPruned()).isZero();
    }

    @Test
    void aCaseByHand() {
        // Centres (4, 4) and (10, 8). Nearest to (10, 8) is (6, 2), at the root of 52; (2, 6) is at the root of 68.
        Comparison comparison =
                compare(List.of(List.of(2.0, 6.0), List.of(6.0, 2.0)), List.of(List.of(10.0, 8.0)), List.of(3.0, 1.0));

        assertThat(comparison.cog()).isCloseTo(0.75 * 0.6 + 0.25 * 0.5, within(1e-12));
        assertThat(comparison.triplet().prudent()).isCloseTo(0.75 * 0.4 + 0.25 * 0.75, within(1e-12));
        assertThat(Stream.of("gd", "igd", "d1", "d2", "epsilon")
                        .mapToDouble(comparison.indicators()::get)
                        .toArray())
                .containsExactly(new double[] {Math.sqrt(52), Math.sqrt(120) / 2, 4.5, 6, 5}, within(1e-12));
        assertThat(comparison.indicators().get("hypervolume_ratio"))
                .isCloseTo(1e-6 / (8.001 * 2.001 + 4.001 * 4), withinPercentage(1e-6));
        assertThat(comparison.verdict()).isEqualTo("Against old, new lowers o0 by 60 % and o1 by 50 % on average.");
    }

    @Test
    void aFrontThatOnlyAddsAFarPointIsNotCalledWorse() {
        List<List<Double>> wider = List.of(List.of(1.0, 3.0), List.of(9.0, 2.0));
        List<List<Double>> narrow = List.of(List.of(1.0, 3.0));

        assertThat(compare(wider, narrow, List.of(1.0, 1.0)).verdict())
                .endsWith("new is at least as good at every trade-off.");
        assertThat(compare(narrow, wider, List.of(1.0, 1.0)).verdict())
                .endsWith("old is at least as good at every trade-off.");
    }

    @Test
    void crossingFrontsAndNegativeCentresAreSaid() {
        Comparison comparison = compare(List.of(List.of(-1.0, 6.0)), List.of(List.of(2.0, 3.0)), List.of(1.0, 1.0));

        assertThat(comparison.cog()).isNull();
        assertThat(comparison.triplet()).isNull();
        assertThat(comparison.indicators()).doesNotContainKey("epsilon");
        assertThat(comparison.verdict()).contains("raises o1 by 100 %", "no meaning for o0", "fronts cross");
    }

    private static List<List<Double>> front(Random random, int objectives, int least) {
        return nonDominated(Stream.generate(() -> random.ints(objectives, least, least + 10)
                        .asDoubleStream()
                        .boxed()
                        .toList())
                .limit(1 + random.nextInt(12))
                .toList());
    }

    private static List<List<Double>> nonDominated(List<List<Double>> points) {
        return points.stream()
                .distinct()
                .filter(b -> points.stream()
                        .noneMatch(a ->
                                !a.equals(b) && IntStream.range(0, a.size()).allMatch(k -> a.get(k) <= b.get(k))))
                .toList();
    }

    private static Comparison compare(List<List<Double>> subject, List<List<Double>> baseline, List<Double> weights) {
        Function<List<List<Double>>, Front> front = points -> new Front(
                null,
                IntStream.range(0, weights.size())
                        .mapToObj(k -> new Front.Axis("o" + k, "", false))
                        .toList(),
                points.stream().map(values -> new Front.Point("", values)).toList(),
                true,
                true);
        return new FrontComparison("new", front.apply(subject), "old", front.apply(baseline), weights).comparison(null);
    }
}
