package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.EnumerationChecks.CLOSE;
import static org.kilotakt.tests.EnumerationChecks.cover;
import static org.kilotakt.tests.EnumerationChecks.holdsItsBound;
import static org.kilotakt.tests.EnumerationChecks.isListedOptimum;
import static org.kilotakt.tests.EnumerationChecks.least;
import static org.kilotakt.tests.EnumerationChecks.pointOf;
import static org.kilotakt.tests.EnumerationChecks.points;
import static org.kilotakt.tests.EnumerationChecks.searchAlone;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/** The solver's answers on random tiny plans, against a list of all their schedules. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class EnumerationTest {
    private static final List<String> CONSTRUCTS = List.of(
            "during open",
            "closed during",
            "closed outside",
            "operations pause",
            "starts at most",
            "needs people",
            "needs tool",
            "changeover needs",
            "within family",
            "holds 2",
            "makes \\d pcs of",
            "wait at most",
            "in batches",
            "yield",
            "closing stock",
            "stock at least",
            "offtake",
            "leaks 20",
            "kW of gas",
            "gives",
            "block",
            "so far",
            "EUR per day");

    @Property(tries = 400, seed = "1")
    void optimumIsThatOfEnumeration(@ForAll long seed) {
        boolean feasible = hasTheListedOptimum(new RandomPlan(seed, true).text());
        Statistics.collect(feasible);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 50));
    }

    @Property(tries = 600, seed = "5")
    void theOptimumOfAnOrdinaryFactoryIsThatOfEnumeration(@ForAll long seed) {
        String text = new RandomPlan(seed, true, true).text();
        cover(CONSTRUCTS, text, hasTheListedOptimum(text));
    }

    @Property(tries = 700, seed = "11", maxDiscardRatio = 20)
    void theOptimumOfAShopFloorIsThatOfEnumeration(@ForAll long seed) {
        String text = new RandomShopFloor(seed, true).text() + "study s = optimize x, y";
        List<double[]> points = points(text);

        isListedOptimum(Plans.solve(text, Method.MIP).runs().get(0), points, text);
        isBoundedBySequences(text, points);
        cover(RandomShopFloor.CONSTRUCTS, text, !points.isEmpty());
    }

    /** Few random plans have room for one, so only plans with a least wait are drawn. */
    @Property(tries = 60, seed = "7")
    void aLeastWaitKeepsTheListedOptimum(@ForAll long seed) {
        String text = new Random(seed)
                .longs()
                .mapToObj(each -> new RandomPlan(each, true, true).text())
                .filter(each -> each.contains("wait at least"))
                .findFirst()
                .orElseThrow();
        cover(List.of("wait at least"), text, hasTheListedOptimum(text));
    }

    @Property(tries = 200, seed = "6")
    void partsOfSlotsAreAtLeastAsGoodAsThoseListed(@ForAll long seed) {
        String text = new RandomPlan(seed, false, true).text();
        cover(List.of("partial slots", "divides slots"), text, isNoWorseThanListed(text));
    }

    /** Returns whether the plan has a schedule. */
    private static boolean hasTheListedOptimum(String plan) {
        String text = plan + "study s = optimize x, y";
        List<double[]> points = points(text);

        isListedOptimum(Plans.solve(text, Method.MIP).runs().get(0), points, text);
        searchAlone(text, points, Method.LOCAL, least(points), 90);
        return !points.isEmpty();
    }

    /** Its bounds must hold too, and it may call a plan infeasible only if no schedule is listed. */
    @Property(tries = 400, seed = "10", maxDiscardRatio = 20)
    void sequencesAloneFindMostOptimaAndBoundThemAll(@ForAll long seed) {
        String text =
                (seed % 8 == 0 ? new RandomJobs(seed, true).text() : new RandomPlan(seed, true, seed % 2 == 0).text())
                        + "study s = optimize x, y";
        Assume.that(text.contains("job") && Plans.file(text).check().stream().noneMatch(Diagnostic::isError));
        Assume.that(Encoding.SEQUENCES.takes(Feature.usedBy(Plans.plan(text), Set.of())));
        isBoundedBySequences(text, points(text));
    }

    private static void isBoundedBySequences(String text, List<double[]> points) {
        holdsItsBound(searchAlone(text, points, Method.SEQUENCE, least(points), 90), points, text);
    }

    @Property(tries = 100, seed = "7")
    void neighbourhoodsAloneFindMostOptima(@ForAll long seed) {
        String text = new RandomPlan(seed, true).text() + "study s = optimize x, y";

        List<double[]> points = points(text);
        searchAlone(text, points, Method.LNS, least(points), 50);
    }

    @Property(tries = 200, seed = "8")
    void eachProverAloneGivesTheOptimumOfMachinesThatShareOnlyWork(@ForAll long seed) {
        String text = RandomShop.text(seed) + "study s = optimize x, y";
        List<double[]> points = points(text);

        for (Method method : List.of(Method.PATHS, Method.CP)) {
            isListedOptimum(Plans.solve(text, method).runs().get(0), points, text);
        }
        cover(
                List.of("job", "demand exactly", "lasts at most", "closed", "x = minimize makespan", "require"),
                text,
                !points.isEmpty());
    }

    @Property(tries = 60, seed = "9")
    void pathsGiveTheFrontOfEnumeration(@ForAll long seed) {
        isListedFront(RandomShop.text(seed) + "study s = pareto x, y", 2);
    }

    /** The audit vouches that the solver's schedule is real, so it can only be as good as the listed ones or better. */
    @Property(tries = 150, seed = "2")
    void continuousDecisionsAreAtLeastAsGoodAsTheirEnds(@ForAll long seed) {
        isNoWorseThanListed(new RandomPlan(seed, false).text());
    }

    private static boolean isNoWorseThanListed(String plan) {
        String text = plan + "study s = optimize x, y";
        List<double[]> points = points(text);
        Run run = Plans.solve(text).runs().get(0);

        assertThat(run.status()).as(text).isIn(Status.OPTIMAL, points.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
        points.stream()
                .mapToDouble(point -> point[0])
                .min()
                .ifPresent(listed -> assertThat(pointOf(run, text)[0]).as(text).isLessThan(listed + CLOSE));
        searchAlone(
                text,
                points,
                Method.LOCAL,
                run.solution() == null ? Double.POSITIVE_INFINITY : pointOf(run, text)[0],
                50);
        return !points.isEmpty();
    }

    @Property(tries = 120, seed = "3")
    void frontIsThatOfEnumeration(@ForAll long seed, @ForAll boolean three) {
        isListedFront(
                new RandomPlan(seed, true).text() + "study s = pareto x, y" + (three ? ", z" : ""), three ? 3 : 2);
    }

    private static void isListedFront(String text, int size) {
        Set<List<Long>> all =
                points(text).stream().map(point -> rounded(point, size)).collect(Collectors.toSet());
        Assume.that(!all.isEmpty());
        Result result = Plans.solve(text);

        List<List<Long>> front = all.stream()
                .filter(b -> all.stream()
                        .noneMatch(a -> !a.equals(b) && IntStream.range(0, size).allMatch(k -> a.get(k) <= b.get(k))))
                .toList();
        Statistics.collect(front.size() > 2);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 10));
        assertThat(result.runs().stream().map(run -> rounded(pointOf(run, text), size)))
                .as(text)
                .containsExactlyInAnyOrderElementsOf(front);
        assertThat(result.insights().fronts().get(0).complete()).as(text).isTrue();
    }

    @Property(tries = 60, seed = "4")
    void compromiseIsBestAndNotDominated(@ForAll long seed, @ForAll boolean chebyshev) {
        String text = new RandomPlan(seed, true).text() + "weights w = x 0.7, y 0.3, z 0\nstudy s = "
                + (chebyshev ? "chebyshev" : "weighted") + " w between extremes";
        List<double[]> points = points(text);
        Assume.that(!points.isEmpty());
        Run run = Plans.solve(text).runs().get(0);

        List<DoubleSummaryStatistics> ranges = IntStream.range(0, 2)
                .mapToObj(k -> points.stream().mapToDouble(point -> point[k]).summaryStatistics())
                .toList();
        ToDoubleBiFunction<double[], Integer> scaled =
                (point, k) -> (point[k] - ranges.get(k).getMin())
                        / Math.max(1e-3, ranges.get(k).getMax() - ranges.get(k).getMin());
        DoubleBinaryOperator combine = chebyshev ? Math::max : Double::sum;
        double least = points.stream()
                .mapToDouble(point -> combine.applyAsDouble(
                        0.7 * scaled.applyAsDouble(point, 0), 0.3 * scaled.applyAsDouble(point, 1)))
                .min()
                .orElseThrow();
        double[] found = pointOf(run, text);
        assertThat(run.status()).as(text + run.stages()).isEqualTo(Status.OPTIMAL);
        assertThat(run.value()).as(text).isCloseTo(least, within(CLOSE));
        assertThat(points)
                .as(text)
                .noneMatch(point -> IntStream.range(0, 3).allMatch(k -> point[k] < found[k] + 1e-9)
                        && IntStream.range(0, 3).anyMatch(k -> point[k] < found[k] - CLOSE));
    }

    private static List<Long> rounded(double[] point, int size) {
        return Arrays.stream(point, 0, size)
                .mapToObj(value -> Math.round(value / CLOSE + 0.123))
                .toList();
    }
}
