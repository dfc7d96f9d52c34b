package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Violation;

/** Bomberger's case as Ferretti et al. and Kaczmarczyk publish it, and values computed with a nonlinear solver. */
class CycleTest {
    private static final String PRESS = Plans.textOf(Plans.file(Plans.example("stamping-press")));
    private static final Result SOLVED = Plans.solve(PRESS);
    private static final double BEST = 22.50041;

    @Test
    void bombergersOptimumIsProven() {
        Run run = SOLVED.runs().get(0);

        assertThat(run.status()).isEqualTo(Status.OPTIMAL);
        assertThat(run.value()).isCloseTo(BEST, within(1e-5));
        assertThat(run.bound()).isBetween(run.value() - 1e-5, run.value());
        assertPolicy(chosen(run), 384.41, 2.2892, 3.0997, 10.3811, 6.7303);
        assertThat(rates(run))
                .containsExactly(new double[] {3461, 433, 1730, 692, 266, 577, 865, 248, 247, 1154}, within(1.0));
        assertThat(utilisation(chosen(run))).isCloseTo(100, within(1e-6));
        assertThat(policy(run, "common cycle, off").value()).isCloseTo(30.29761, within(1e-4));
    }

    @Test
    void theReferencePlanIsReadAsItIs() {
        assertThat(Plans.solve(Plans.file(Plans.data("../plans/stamping-press.plan")), Plans.exactly())
                        .runs()
                        .get(0)
                        .value())
                .isCloseTo(BEST, within(1e-5));
    }

    @Test
    void theClassicAndTheEnergyOnlyPlanStandBesideIt() {
        Run run = SOLVED.runs().get(0);

        assertPolicy(policy(run, "classic"), 342.03, 2.5729, 2.5729, 10.4572, 9);
        assertThat(policy(run, "classic").value()).isCloseTo(24.60294, within(1e-4));
        assertThat(utilisation(policy(run, "classic"))).isCloseTo(97.01, within(0.01));
        assertPolicy(policy(run, "energy only"), 385.22, 2.2844, 2.8977, 10.3798, 9);
    }

    @Test
    void thePublishedEnergyCycleCanBeEvaluated() {
        Run run = solve(PRESS.replace("rates free", "length 422.26 h"));

        assertThat(run.value()).isCloseTo(24.58637, within(1e-4));
        assertPolicy(chosen(run), 422.26, 2.0840, 3.1764, 10.3260, 9);
        assertThat(utilisation(chosen(run))).isCloseTo(95.35, within(0.01));
    }

    @Test
    void soCanFerrettisPlan() {
        Iterator<Integer> rates =
                List.of(3540, 452, 1808, 723, 278, 603, 904, 220, 258, 1696).iterator();
        String text = Pattern.compile("rate [\\d.]+")
                .matcher(PRESS.replace("rates free", "length 376 h"))
                .replaceAll(any -> "rate " + rates.next());

        Run run = solve(text);

        assertThat(run.value()).isCloseTo(23.26463, within(1e-4));
        assertPolicy(chosen(run), 376, 2.3404, 2.9854, 10.3948, 7.5440);
        assertThat(utilisation(chosen(run))).isCloseTo(97.97, within(0.01));
        assertThat(solve(text.replace("peak ignores setups", ""))
                        .answer()
                        .account()
                        .measures())
                .containsEntry(Measure.PEAK_POWER, 150.0);
    }

    @ParameterizedTest
    @CsvSource({
        "10, 7.0, 27.8, 24.08111, 86, 391.74, 392.6, 24.08113, -2.09, -7.37, -0.12",
        "20, 4.9, 21.8, 23.59342, 82, 398.87, 405.0, 23.59407, -5.09, -7.37, -0.30",
        "30, 2.6, 15.9, 23.09112, 78, 406.30, 403.0, 23.09130, -4.61, -11.12, -0.27",
        "40, 1.0, 9.9, 22.72934, 74, 415.97, 414.2, 22.72939, -7.19, -7.48, -0.43"
    })
    void ratesWithinBounds(ArgumentsAccessor row) {
        String rates = "rates within " + row.getString(0) + " %";
        Run run = solve(PRESS.replace("rates free", rates));
        Run published = solve(PRESS.replace("rates free", rates + " length " + row.getString(6) + " h"));

        assertThat(100 * (run.value() / BEST - 1)).isCloseTo(row.getDouble(1), within(0.06));
        assertThat(100 * (parts(chosen(run))[3] / 6.7303 - 1)).isCloseTo(row.getDouble(2), within(0.06));
        assertThat(run.value()).isCloseTo(row.getDouble(3), within(1e-4));
        assertThat(peak(run)).isCloseTo(row.getDouble(4), within(1e-3));
        assertThat(chosen(run).round().hours()).isCloseTo(row.getDouble(5), within(0.5));
        assertThat(published.value()).isCloseTo(row.getDouble(7), within(1e-4));
        double[] best = {2.2892, 3.0997, 10.3811};
        for (int part = 0; part < best.length; part++) {
            assertThat(100 * (parts(chosen(published))[part] / best[part] - 1))
                    .isCloseTo(row.getDouble(8 + part), within(0.02));
        }
    }

    static Stream<Arguments> computed() {
        return Stream.of(
                Arguments.of(PRESS.replace("rates free", ""), "idle", new double[] {
                    24.56192, 385.22, 90, 2.2844, 2.8977, 10.3798, 35.37787
                }),
                Arguments.of(
                        PRESS.replace("= 0.15 USD", "= 0.3 USD")
                                .replace("0.1 USD/kW/h", "0.02 USD/kW/h")
                                .replace("2 h power 200", "2 h power 100"),
                        "off",
                        new double[] {18.15309, 445.52, 154.26, 1.9752, 4.1805, 8.9122, 26.71594}),
                Arguments.of(PRESS.replace("peak ignores setups", ""), "idle", new double[] {
                    29.09860, 539.75, 150, 1.6304, 2.2640, 10.2042, 30.29761
                }),
                Arguments.of(
                        thirtyItems(), "idle", new double[] {48.28102, 227.45, 131, 10.8155, 11.7883, 12.5772, 52.67401
                        }));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("computed")
    void otherOptimaAreProven(String text, String rest, double[] known) {
        Run run = solve(text);
        Repetition.Policy best = chosen(run);
        double[] parts = parts(best);
        double[] found = {best.round().hours(), peak(run), parts[0], parts[1], parts[2]};

        assertThat(run.status()).isEqualTo(Status.OPTIMAL);
        assertThat(best.name()).isEqualTo("common cycle, " + rest);
        assertThat(run.value()).isCloseTo(known[0], within(1e-4));
        IntStream.range(0, found.length)
                .forEach(index -> assertThat(found[index]).isCloseTo(known[index + 1], withinPercentage(1)));
        assertThat(run.answer().repetition().policies().get(1).value()).isCloseTo(known[6], within(1e-4));
    }

    @Test
    void aPriceOnCarbonInTheObjectiveActsLikeOneOnEnergy() {
        Run weighed = solve(PRESS.replace("limit 200 kW", "limit 200 kW emits 500 g/kWh")
                .replace("minimize total_cost", "minimize total_cost + emissions * 600 USD/t"));
        Run priced = solve(PRESS.replace("= 0.15 USD", "= 0.45 USD"));

        assertThat(weighed.value()).isCloseTo(priced.value(), within(1e-5));
        assertThat(weighed.stages().get(0).unit()).isEqualTo("USD/h");
    }

    @Test
    void piecesAndMassesAreNotAddedUp() {
        // Each makes 100 in 2 h of 10, so its stock rises to 80 and is 40 on average.
        String item = "item %1$s { demand 10 %1$s/h  rate 50 %1$s/h  holding 1 ct/%1$s/h  setup takes 1 h }";

        Run run = solve("cycle c { idle power 0 kW  length 10 h " + item.formatted("pcs") + item.formatted("kg") + "}");

        assertThat(run.answer().account().bill())
                .filteredOn(line -> line.measure() == Measure.HOLDING_COST)
                .extracting(line -> Numbers.plain(line.quantity()) + " " + line.unit())
                .containsExactly("40 kg", "40 pcs");
    }

    @Test
    void aBasicPeriodSpacesEachItemsRunsEquallyAndSavesOnBombergersCase() {
        Run run = solve(PRESS.replace("rates free", "rates free basic period"));
        Round round = chosen(run).round();

        assertThat(run.value()).isLessThan(0.96 * BEST);
        assertThat(run.status()).isEqualTo(Status.FEASIBLE);
        assertThat(run.bound()).isNull();
        assertThat(round.lanes().get(0).runs().stream()
                        .collect(Collectors.groupingBy(Round.Phase::item))
                        .values())
                .hasSize(10)
                .allSatisfy(runs -> {
                    assertThat(Integer.bitCount(runs.size())).isOne();
                    IntStream.range(1, runs.size())
                            .forEach(index -> assertThat(runs.get(index).from()
                                            - runs.get(index - 1).from())
                                    .isCloseTo(round.hours() / runs.size(), within(1e-6)));
                });
    }

    @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
    void noGivenCycleBeatsTheBoundAndNoBasicPeriodIsWorse(@ForAll long seed) {
        Random random = new Random(seed);
        String text = randomCycle(random);
        Assume.that(Plans.file(text.replace("#", "rates within 60 %")).check().isEmpty());
        Run run = solve(text.replace("#", "rates within 60 %"));

        assertThat(run.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solve(text.replace("#", "rates within 60 % basic period")).value())
                .isLessThanOrEqualTo(run.value() * (1 + 1e-9));
        for (int trial = 0; trial < 8; trial++) {
            double length = chosen(run).round().hours() * Math.exp(0.3 * random.nextGaussian());
            String given = Pattern.compile("rate (\\d+) ")
                    .matcher(text.replace("#", "length " + Numbers.plain(length) + " h"))
                    .replaceAll(rate -> "rate "
                            + Numbers.plain(Integer.parseInt(rate.group(1)) * (0.4 + 1.2 * random.nextDouble())) + " ");
            if (Plans.file(given).check().isEmpty()) {
                assertThat(solve(given).value()).isGreaterThanOrEqualTo(run.bound());
            }
        }
    }

    static Stream<Arguments> brokenRules() {
        return Stream.of(
                Arguments.of("rates free", "", "rate"),
                Arguments.of("rates free", "rates free length 400 h", "length"),
                Arguments.of("demand 3 pcs/h", "demand 4 pcs/h", "demand"),
                Arguments.of("takes 8 h", "takes 9 h", "setup"),
                Arguments.of("uses 0.07 kWh/pcs", "uses 0.7 kWh/pcs", "limit"));
    }

    @ParameterizedTest
    @MethodSource("brokenRules")
    void theAuditNamesWhatAChangedPlanNoLongerAllows(String old, String changed, String rule, @TempDir Path folder)
            throws Exception {
        Path saved = Plans.saved(SOLVED, folder);

        assertThat(Kilotakt.create()
                        .auditRound(Plans.file(PRESS.replace(old, changed)), SolveOptions.defaults(), saved, null)
                        .violations())
                .extracting(Violation::rule)
                .contains(rule);
    }

    @Test
    void theAuditPricesTheOptimumWithItsSetupsInThePeak(@TempDir Path folder) throws Exception {
        Path saved = Plans.saved(SOLVED, folder);

        RoundReview review = Kilotakt.create()
                .auditRound(Plans.file(PRESS.replace("peak ignores setups", "")), SolveOptions.defaults(), saved, null);

        assertThat(review.violations()).isEmpty();
        assertThat(review.answer().account().objectives().get("cost")).isCloseTo(30.770, within(1e-3));
    }

    private static String randomCycle(Random random) {
        StringBuilder text = new StringBuilder(
                "tariff t { buy at %s ct/kWh  peak charge %s ct/kW/h  limit 150 kW }\ncycle c { # idle power %s kW  restart takes %s h power %s kW %s\n"
                        .formatted(
                                random.nextInt(40),
                                random.nextInt(10),
                                random.nextInt(60),
                                random.nextInt(4),
                                random.nextInt(200),
                                random.nextBoolean() ? "peak ignores setups" : ""));
        for (int item = random.nextInt(5); item >= 0; item--) {
            text.append(
                    "item i%s { demand %s pcs/h  rate %s pcs/h  holding %se-4 EUR/pcs/h  uses %se-2 kWh/pcs  setup takes %s h power %s kW costs %s EUR }\n"
                            .formatted(
                                    item,
                                    1 + random.nextInt(60),
                                    100 + random.nextInt(600),
                                    1 + random.nextInt(1 << random.nextInt(8)),
                                    random.nextInt(12),
                                    random.nextInt(5),
                                    random.nextInt(120),
                                    random.nextInt(4) * random.nextInt(80)));
        }
        return text + "}";
    }

    private static String thirtyItems() {
        StringBuilder text = new StringBuilder(
                PRESS.substring(0, PRESS.indexOf("item p1")).replace("rates free", "rates within 50 %"));
        for (int j = 1; j <= 30; j++) {
            int demand = 10 + 5 * (7 * j % 11);
            text.append(
                    "item p%s { demand %s pcs/h  rate %s pcs/h  holding %se-5 USD/pcs/h  uses %se-3 kWh/pcs  setup takes %s h power %s kW costs %s USD }\n"
                            .formatted(
                                    j,
                                    demand,
                                    demand * (36 + 4 * (5 * j % 7)),
                                    1 + 11 * j % 17,
                                    5 * (1 + 5 * j % 9),
                                    0.5 + 0.5 * (j % 4),
                                    50 * (1.25 + 0.25 * (j % 5)),
                                    20 + 10 * (3 * j % 13)));
        }
        return text + "}";
    }

    private static void assertPolicy(Repetition.Policy policy, double hours, double... parts) {
        assertThat(policy.round().hours()).isCloseTo(hours, within(0.1));
        assertThat(parts(policy)).containsExactly(parts, within(1e-3));
    }

    private static Run solve(String text) {
        return Plans.solve(text).runs().get(0);
    }

    private static Repetition.Policy chosen(Run run) {
        return run.answer().repetition().policies().get(0);
    }

    private static Repetition.Policy policy(Run run, String name) {
        return run.answer().repetition().policies().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double[] parts(Repetition.Policy policy) {
        return policy.bill().stream().mapToDouble(BillItem::amount).toArray();
    }

    private static double[] rates(Run run) {
        return chosen(run).round().lanes().get(0).runs().stream()
                .mapToDouble(Round.Phase::rate)
                .toArray();
    }

    private static double peak(Run run) {
        return run.answer().account().measures().get(Measure.PEAK_POWER);
    }

    private static double utilisation(Repetition.Policy policy) {
        return 100
                * policy.round().lanes().get(0).phases().stream()
                        .filter(phase -> !phase.item().isEmpty())
                        .mapToDouble(Round.Phase::hours)
                        .sum()
                / policy.round().hours();
    }
}
