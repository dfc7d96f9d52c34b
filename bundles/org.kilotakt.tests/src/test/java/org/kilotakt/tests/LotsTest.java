package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.audit.RoundAudit;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Violation;

/** Tables 3 to 5 of Biel and Glock (2016), and values computed independently. Policies have the paper's names. */
class LotsTest {
    private static final String PARTS = Plans.textOf(Plans.file(Plans.example("two-stage-lots")));
    private static final Result SOLVED = Plans.solve(PARTS);
    private static final Run RECOVERING = SOLVED.runs().get(0);
    private static final Run PLAIN = Plans.solve(
                    Plans.file(PARTS), Plans.exactly().withVariant("no_recovery"))
            .runs()
            .get(0);
    private static final Run EFFICIENT =
            solve(PARTS.replace("share 18 %", "share 35 % efficiency 35 %").replaceAll("(pump|turbine) from.*", ""));
    private static final Run DEAR = solve(PARTS.replace("let power_price = 0.2", "let power_price = 0.5"));

    @ParameterizedTest
    @CsvSource({
        "c/0/0, 2, 300, 280, 792.82, 36.06, 15.65, 0.12, 51.8317, 12.918, -54.300, -21.990, -0.435",
        "c/0/1, 2, 300, 120, 831.22, 34.16, 21.67, 0.17, 55.9942, 6.958, -36.720, -15.725, -0.557",
        "c/1/0, 4, 150, 150, 1101.43, 32.86, 31.15, 0.24, 64.2613, 2.901, -9.005, -3.282, -0.697",
        "c/1/1, 4, 150, 120, 1127.20, 31.94, 34.24, 0.27, 66.4420, 0, 0, 0, -0.740",
        "i/0/0, 2, 300, 280, 796.91, 35.88, 15.88, 0.12, 51.8772, 12.338, -53.631, -21.921, -0.441",
        "i/0/1, 4, 300, 120, 1356.26, 26.83, 28.82, 0.22, 55.8789, -15.978, -15.824, -15.898, -0.741",
        "i/1/0, 5, 300, 120, 1512.11, 26.58, 32.74, 0.26, 59.5754, -16.764, -4.384, -10.335, -0.789",
        "i/1/1, 5, 300, 120, 1504.71, 26.58, 34.24, 0.27, 61.0878, -16.765, 0, -8.059, -0.805"
    })
    void thePublishedTables(ArgumentsAccessor row) {
        Repetition.Policy policy = policy(RECOVERING, row.getString(0));
        double[] own = costs(policy);
        double[] usual = costs(policy(RECOVERING, "c/1/1"));
        double[] without = costs(policy(PLAIN, row.getString(0)));

        assertThat(decisions(policy)).containsExactly(numbers(row, 1, 5), within(0.006));
        assertThat(own).containsExactly(numbers(row, 5, 9), within(0.006));
        assertThat(policy.value()).isCloseTo(row.getDouble(8), within(1e-4));
        assertThat(new double[] {
                    change(own[0], usual[0]),
                    change(own[1], usual[1]),
                    change(own[3], usual[3]),
                    change(own[3], without[3])
                })
                .containsExactly(numbers(row, 9, 13), within(0.002));
        assertThat(change(own[1], without[1])).isCloseTo(-2.18, within(0.01));
        assertThat(change(own[0], without[0])).isCloseTo(0, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "c/0/0, 793.05, 52.0581, 791.75, 50.7845, 2.447, 2, 300, 280, 816.38, 75.2853",
        "c/0/1, 831.38, 56.3077, 830.46, 54.5441, 3.132, 2, 300, 120, 848.00, 88.4855",
        "c/1/0, 1101.51, 64.7121, 1101.03, 62.1762, 3.919, 2, , 280, 790.07, 106.7727",
        "c/1/1, 1127.20, 66.9374, 1127.20, 64.1506, 4.163, 4, 150, 120, 1127.20, 117.7987",
        "i/0/0, 797.15, 52.1069, 795.84, 50.8146, 2.480, 2, 300, 280, 820.60, 75.6745",
        "i/0/1, 1356.47, 56.2960, 1355.29, 53.9501, 4.167, 2, 300, 280, 807.49, 90.8422",
        "i/1/0, 1512.21, 60.0491, 1511.62, 57.3844, 4.438, 2, 300, 280, 794.15, 106.5841",
        "i/1/1, 1504.71, 61.5832, 1504.71, 58.7963, 4.525, 5, 300, 120, 1504.71, 112.4444"
    })
    void otherRecoveriesAndPrices(ArgumentsAccessor row) {
        Repetition.Policy plain = policy(PLAIN, row.getString(0));
        Repetition.Policy efficient = policy(EFFICIENT, row.getString(0));
        Repetition.Policy dear = policy(DEAR, row.getString(0));
        // Where the cost does not depend on the first rate, any will do.
        double first = Objects.requireNonNullElse(row.getDouble(7), decisions(dear)[1]);

        assertThat(new double[] {decisions(plain)[3], decisions(efficient)[3]})
                .containsExactly(new double[] {row.getDouble(1), row.getDouble(3)}, within(0.01));
        assertThat(new double[] {
                    plain.value(), efficient.value(), -change(efficient.value(), plain.value()), dear.value()
                })
                .containsExactly(
                        new double[] {row.getDouble(2), row.getDouble(4), row.getDouble(5), row.getDouble(10)},
                        within(0.001));
        assertThat(decisions(dear))
                .containsExactly(
                        new double[] {row.getDouble(6), first, row.getDouble(8), row.getDouble(9)}, within(0.01));
    }

    @Test
    void allEightPoliciesAreRankedAndTheFirstIsProven() {
        assertThat(RECOVERING.status()).isEqualTo(Status.OPTIMAL);
        assertThat(RECOVERING.answer().repetition().policies())
                .extracting(Repetition.Policy::value)
                .hasSize(8)
                .isSorted()
                .startsWith(RECOVERING.value());
        assertThat(((Asset.Recovery) Plans.plan(PARTS).assets().get(0)).yield() / 0.18)
                .isCloseTo(0.120987, within(1e-6));
    }

    @Test
    void itFindsTheCornerThatThePapersSearchLeavesOut() {
        Repetition.Policy policy = policy(
                solve(PARTS.replace("0.04 EUR/kg/h", "0.2 EUR/kg/h")
                        .replace("0.05 EUR/kg/h", "0.04 EUR/kg/h")
                        .replace("h power 100 kW", "h power 200 kW")
                        .replace("idle power 50", "idle power 100")),
                "c/1/0");

        assertThat(policy.value()).isCloseTo(78.7436, within(1e-4));
        assertThat(Arrays.copyOfRange(decisions(policy), 1, 3)).containsExactly(new double[] {280, 280}, within(1e-6));
    }

    @Test
    void itFindsAnOptimumBetweenTheCornersWhereRestartsBind() {
        String slow = PARTS.replace("takes 0.1 h", "takes 3 h");
        Run published = solve(slow.replace("shipment costs", "gaps fit restarts  batches continuous  shipment costs")
                .replace("restart takes", "rests idle restart takes"));
        Repetition.Policy policy = policy(published, "c/1/1");

        assertThat(published.status()).isEqualTo(Status.OPTIMAL);
        assertThat(policy.value()).isCloseTo(66.9886, within(1e-3));
        // Four shipments at 134.7 kg/h and five at 130.3 kg/h cost the same.
        assertThat(Arrays.copyOf(decisions(policy), 3))
                .containsExactly(
                        new double[] {
                            policy.round().shipments() == 4 ? 4 : 5,
                            150,
                            policy.round().shipments() == 4 ? 134.7 : 130.3
                        },
                        within(0.2));
        assertThat(policy(solve(slow), "c/1/1").value()).isCloseTo(66.4420, within(1e-4));
    }

    @Property(tries = 25, seed = "1", shrinking = ShrinkingMode.OFF)
    void noGivenRatesBeatAPolicysOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        String text = Pattern.compile("(?<=holding |idle power |takes |setup costs |shipment costs )[\\d.]+")
                .matcher(PARTS.replace("takes 0.1 h", "takes 2 h"))
                .replaceAll(
                        number -> Numbers.plain(Double.parseDouble(number.group()) * Math.exp(random.nextGaussian())));
        double second = 120 + 160 * random.nextDouble();
        double first = Math.max(150, second) + (300 - Math.max(150, second)) * random.nextDouble();
        Run best = solve(text);
        Run given = solve(text.replaceFirst("rates from 150.*300", "rate " + first)
                .replaceFirst("rates from 120.*280", "rate " + second));

        assertThat(best.status()).isEqualTo(Status.OPTIMAL);
        for (String name : List.of("c/0/0", "c/0/1", "c/1/0", "c/1/1", "i/0/0", "i/0/1", "i/1/0", "i/1/1")) {
            assertThat(policy(best, name).value())
                    .isLessThanOrEqualTo(policy(given, name).value() * (1 + 1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "takes 0.1 h, takes 1 h, restart",
        "restart takes, rests idle restart takes, rest",
        "300 kg/h, 290 kg/h, rate",
        "demand 100, demand 110, demand"
    })
    void theAuditNamesWhatAChangedPlanNoLongerAllows(String old, String changed, String rule, @TempDir Path folder)
            throws Exception {
        Path saved = Plans.saved(SOLVED, folder);

        assertThat(Kilotakt.create()
                        .auditRound(Plans.file(PARTS.replace(old, changed)), SolveOptions.defaults(), saved, null)
                        .violations())
                .extracting(Violation::rule)
                .containsOnly(rule);
    }

    @Test
    void theAuditFindsAShipmentThatIsBegunBeforeItArrives() {
        Round round = RECOVERING.answer().repetition().round();

        assertThat(RoundAudit.assess(Plans.plan(PARTS), new Round(round.hours(), 1, round.lanes()))
                        .violations())
                .extracting(Violation::rule)
                .containsExactly("shipment");
    }

    private static Run solve(String text) {
        return Plans.solve(text).runs().get(0);
    }

    private static Repetition.Policy policy(Run run, String published) {
        String name = published
                .replace("c", "continuous")
                .replaceFirst("^i", "interrupted")
                .replace("/0", ", off")
                .replace("/1", ", idle");
        return run.answer().repetition().policies().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Shipments, both rates and the lot size. */
    private static double[] decisions(Repetition.Policy policy) {
        List<Round.Phase> runs =
                policy.round().lanes().stream().map(lane -> lane.runs().get(0)).toList();
        return new double[] {
            policy.round().shipments(),
            runs.get(0).rate(),
            runs.get(1).rate(),
            runs.get(1).amount()
        };
    }

    /** Of production and inventory, of purchased power, of recovery, and in all. */
    private static double[] costs(Repetition.Policy policy) {
        ToDoubleFunction<String> sum = labels -> policy.bill().stream()
                .filter(item -> item.label().matches(labels))
                .mapToDouble(BillItem::amount)
                .sum();
        return Stream.of("Set-ups|Shipments|Holding", "Energy", "Power from orc", ".*")
                .mapToDouble(sum)
                .toArray();
    }

    private static double[] numbers(ArgumentsAccessor row, int from, int to) {
        return IntStream.range(from, to).mapToDouble(row::getDouble).toArray();
    }

    private static double change(double value, double base) {
        return 100 * (value / base - 1);
    }
}
