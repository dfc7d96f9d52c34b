package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Significance;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.routine.Interval;

/** Biel's line with learning: the published means on fresh samples, and single cases computed independently. */
class LineTest {
    private static final String LEARNING = "learning 0.03 to 0.25  forgetting 0.01 to 0.24";
    private static final String ALL_RULES = "buffers free  buffers up to 50 %, 100 %, 150 %, 200 %";

    @ParameterizedTest
    @CsvSource({
        "0.5 0.5 0.5, 0 0 0, 0 0 0, , 3, 39980000, 23998",
        "0.5 0.25 0.5, 0 0 0, 0 0 0, , 12, 149980000, 43998",
        "0.25 0.5 0.5, 0 0 0, 0 0 0, , 21, 49980000, 43998",
        "0.5 0.3 0.4, 0.2 0.1 0.15, 0 0 0, , 12, 72926194, 16006",
        "0.5 0.3 0.4, 0.2 0.1 0.15, 0.1 0.15 0.2, , 12, 73254179, 16090",
        "0.5 0.3 0.4, 0.2 0.1 0.15, 0.1 0.15 0.2, 0.5, 21, 23806538, 16090",
        "0.5 0.3 0.4, 0.2 0.1 0.15, 0.1 0.15 0.2, 1, 20, 30658722, 16090",
        "0.5 0.3 0.4, 0.2 0.1 0.15, 0.1 0.15 0.2, 1.5, 20, 36602690, 16090",
        "0.5 0.3 0.4, 0.2 0.1 0.15, 0.1 0.15 0.2, 2, 19, 42310244, 16090",
        "0.5 0.3 0.4, 0.1 0.2 0.2, 0 0 0, , 20, 15270262, 9783",
        "0.5 0.3 0.4, 0.1 0.2 0.2, 0.1 0.15 0.2, , 20, 15403160, 9830",
        "0.5 0.3 0.4, 0.1 0.2 0.2, 0.1 0.15 0.2, 1.5, 20, 15403160, 9830",
        "0.5 0.3 0.4, 0.1 0.2 0.2, 0.1 0.15 0.2, 2, 20, 15403160, 9830",
        "0.5 0.3 0.4, 0.1 0.2 0.2, 0.1 0.15 0.2, 0.5, 31, 19224458, 13465",
        "0.5 0.3 0.4, 0.1 0.2 0.2, 0.1 0.15 0.2, 1, 22, 15510622, 9923"
    })
    void singleCases(ArgumentsAccessor row) {
        String stages = IntStream.range(0, 3)
                .mapToObj(stage -> "stage s%s { rate %s pcs/h learning %s forgetting %s }"
                        .formatted(
                                stage,
                                row.getString(0).split(" ")[stage],
                                row.getString(1).split(" ")[stage],
                                row.getString(2).split(" ")[stage]))
                .collect(Collectors.joining());

        Experiment.Choice choice = simulate("lot 10000 pcs shipments of 1000 pcs "
                        + (row.get(3) == null ? "" : "buffers up to " + row.getString(3)) + " " + stages)
                .choices()
                .get(0);

        assertThat(choice.setups().mean()).isEqualTo(row.getDouble(4));
        assertThat(choice.inventory().mean()).isCloseTo(row.getDouble(5), withinPercentage(0.1));
        assertThat(choice.hours().mean()).isCloseTo(row.getDouble(6), within(3.0));
    }

    /** For seven stages, the paper's inventory and cycle time are wrong; these are the recomputed ones. */
    @ParameterizedTest
    @CsvSource({"3, 12.80, 9.63, 37749", "5, 27.41, 19.0, 47610", "7, 43.62, 28.4, 56950"})
    void publishedMeansWithoutLearning(int stages, double setups, double inventory, double time) {
        assertMeans(
                sampled(stages, "", "samples 500 shipments of 250 pcs to 2500 pcs")
                        .choices()
                        .get(0),
                setups,
                inventory,
                time);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 12.99, 5.22, 16445, 0.43, 0.25, -0.44, -0.21, 0.20, -0.16, 0.861, -0.56",
        "5, 27.06, 10.1, 21725, 0.67, 0.17, -0.30, -0.14, 0.16, -0.07, 0.866, -0.60",
        "7, 44.09, 15.0, 26754, 0.74, 0.11, -0.18, -0.10, 0.12, -0.07, 0.873, -0.61"
    })
    void publishedMeansAndEffectsWithLearning(ArgumentsAccessor row) {
        Experiment experiment = sampled(row.getInteger(0), LEARNING, "samples 500 shipments of 250 pcs to 2500 pcs");
        Experiment.Effects fit = experiment.effects().get(1);
        List<String> terms = List.of(
                "shipment",
                "learning of s1",
                "learning of s2",
                "rate of s2",
                "rate of s2 × learning of s2",
                "learning of s1 × learning of s2");

        assertMeans(experiment.choices().get(0), row.getDouble(1), row.getDouble(2), row.getDouble(3));
        List<Significance.Difference> learning = experiment.significance().learning();
        assertThat(learning.get(0).pValue()).isGreaterThan(0.05);
        assertThat(learning.subList(1, 3)).allMatch(test -> test.pValue() < 0.0001);
        assertThat(learning.get(1).effectSize()).isCloseTo(row.getDouble(11), within(0.03));
        assertThat(learning.get(2).effectSize()).isCloseTo(-0.61, within(0.005));
        assertThat(terms).allMatch(term -> fit.pValues().get(term) < 0.05);
        assertThat(fit.outcome()).isEqualTo("inventory");
        IntStream.range(0, terms.size())
                .forEach(term -> assertThat(fit.effects().get(terms.get(term)))
                        .as(terms.get(term))
                        .isCloseTo(row.getDouble(4 + term), within(0.06)));
        assertThat(fit.adjustedR2()).isCloseTo(row.getDouble(10), within(0.04));
        fit.effects().forEach((term, effect) -> {
            if (term.matches("(rate|learning) of s[2-7]")) {
                assertThat(effect).as(term).isNegative();
            } else if (term.matches("forgetting of s\\d")) {
                assertThat(effect).as(term).isBetween(-0.06, 0.06);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "3, 2000, 7.12, 6.52, 17577, , 13.56 9.68 8.91 8.05, 5.47 5.59 6.03 6.28",
        "3, 1250, 10.37, 5.05, 16391, , 21.89 15.47 14.56 13.34, 3.63 3.79 4.15 4.41",
        "3, 500, 23.71, 3.48, 15143, , 55.57 38.58 38.35 36.68, 1.63 1.86 1.99 2.15",
        "5, 2000, 14.15, 13.1, 24340, 26285 24347 24340 24340, 22.69 17.98 16.73 15.45, 12.3 12.2 12.6 12.9",
        "5, 1250, 21.90, 9.74, 21513, , 36.66 29.00 27.96 26.22, 8.40 8.43 8.71 9.02",
        "5, 500, 53.49, 6.11, 18585, 20717 18595 18586 18585, 94.01 74.46 73.99 71.97, 3.95 4.27 4.39 4.55",
        "7, 2000, 21.55, 19.5, 30752, , 30.17 25.14 23.96 22.74, 18.8 18.6 19.0 19.3",
        "7, 1250, 34.40, 14.2, 26015, , 48.91 41.01 39.80 38.37, 12.8 12.9 13.2 13.5",
        "7, 500, 86.26, 8.38, 21140, , 124.12 103.23 102.25 100.81, 6.00 6.51 6.68 6.85"
    })
    void publishedMeansAndDirectionsOfTheBufferRules(ArgumentsAccessor row) {
        Experiment experiment = sampled(
                row.getInteger(0), LEARNING, "samples 450 shipments of " + row.getString(1) + " pcs " + ALL_RULES);
        List<Experiment.Choice> rules = experiment.choices().stream()
                .sorted(Comparator.comparing(
                        Experiment.Choice::bufferLimit, Comparator.nullsLast(Comparator.naturalOrder())))
                .toList();
        Experiment.Choice free = rules.get(4);
        double[] longer = rules.stream()
                .mapToDouble(rule -> 100 * (rule.hours().mean() / free.hours().mean() - 1))
                .toArray();

        assertMeans(free, row.getDouble(2), row.getDouble(3), row.getDouble(4));
        assertThat(rules).extracting(rule -> -rule.setups().mean()).isSorted().doesNotHaveDuplicates();
        assertThat(rules.subList(1, 5))
                .extracting(rule -> rule.inventory().mean())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(rules.get(0).inventory().mean()).isLessThan(free.inventory().mean());
        assertThat(longer[0]).isBetween(5.0, 17.0);
        assertThat(longer[1]).isLessThan(0.1);
        assertThat(Math.max(longer[2], longer[3])).isLessThan(0.01);
        for (int rule = 0; rule < 4 && row.get(5) != null; rule++) {
            assertThat(rules.get(rule).hours().mean())
                    .isCloseTo(Double.parseDouble(row.getString(5).split(" ")[rule]), withinPercentage(2));
        }
        for (int rule = 0; rule < 4; rule++) {
            assertThat(rules.get(rule).setups().mean())
                    .isCloseTo(Double.parseDouble(row.getString(6).split(" ")[rule]), withinPercentage(12));
            assertThat(rules.get(rule).inventory().mean())
                    .isCloseTo(1e7 * Double.parseDouble(row.getString(7).split(" ")[rule]), withinPercentage(8));
        }
        assertPublishedTestsOfTheRules(experiment);
    }

    /** Each outcome depends on the rule. Against free buffers, all rules add set-ups and save inventory; the strictest takes longer. */
    private static void assertPublishedTestsOfTheRules(Experiment experiment) {
        Significance tests = experiment.significance();
        assertThat(tests.rules()).hasSize(3).allMatch(test -> test.pValue() < 0.05);
        assertThat(tests.pairs()).hasSize(10);
        for (Significance.Pair pair : tests.pairs()) {
            Double one = experiment.choices().get(pair.choice()).bufferLimit();
            Double other = experiment.choices().get(pair.against()).bufferLimit();
            if (one == null || other == null) {
                double limit = one == null ? other : one;
                List<Integer> signs = pair.differences().stream()
                        .map(each -> each.pValue() < 0.05 ? (int) Math.signum(each.effectSize()) : 0)
                        .map(sign -> one == null ? -sign : sign)
                        .toList();
                assertThat(signs).as("up to %s", limit).containsExactly(1, -1, limit <= 1 ? 1 : 0);
            }
        }
    }

    @Test
    void theObjectiveChoosesShipmentAndRule() {
        String text =
                "line l { lot 1000 pcs shipments of 50 pcs to 500 pcs every 50 pcs setup costs 30 EUR holding 1 ct/pcs/h "
                        + ALL_RULES
                        + " stage a { rate 5 pcs/h learning 0.1 } stage b { rate 3 pcs/h } stage c { rate 4 pcs/h } }";

        Run cheapest = Plans.solve(text).runs().get(0);
        Run fastest =
                Plans.solve(text + "objective time = minimize makespan").runs().get(0);

        List<Experiment.Choice> choices = cheapest.answer().experiment().choices();
        assertThat(cheapest.status()).isEqualTo(Status.OPTIMAL);
        assertThat(choices)
                .hasSize(50)
                .allSatisfy(choice -> assertThat(choice.value())
                        .isCloseTo(
                                30 * choice.setups().mean()
                                        + 0.01 * choice.inventory().mean(),
                                within(1e-6))
                        .isGreaterThanOrEqualTo(cheapest.value() - 1e-6));
        assertThat(choices.get(0).shipment().low()).isGreaterThan(50);
        assertThat(fastest.answer().experiment().choices().get(0).shipment()).isEqualTo(Interval.of(50));
    }

    @Test
    void aBottleneckThatNeedsMoreThanItsLimitDoesNotStopTheLine() {
        assertThat(simulate(
                                "lot 100 pcs shipments of 2 pcs buffers up to 50 % stage a { rate 1 pcs/h } stage b { rate 10 pcs/h }")
                        .choices()
                        .get(0)
                        .hours()
                        .mean())
                .isEqualTo(100);
    }

    @Test
    void onlyWhatVariesIsTested() {
        String line =
                "lot 500 pcs shipments of 50 pcs, 100 pcs samples 20 stage a { rate %s } stage b { rate 1 pcs/h }";

        assertThat(simulate(line.formatted("2 pcs/h learning 0.1")).significance())
                .isNull();
        assertThat(simulate(line.formatted("1 pcs/h to 2 pcs/h")).significance())
                .isEqualTo(new Significance(List.of(), List.of(), List.of()));
    }

    @Test
    void theStepOnlyScalesTheTime() {
        String line =
                "lot 1000 pcs shipments of 100 pcs step 1 %1$s stage a { rate 2 pcs/%1$s learning 0.2 } stage b { rate 3 pcs/%1$s }";

        assertThat(60 * simulate(line.formatted("min")).choices().get(0).hours().mean())
                .isCloseTo(
                        simulate(line.formatted("h")).choices().get(0).hours().mean(), within(1e-6));
    }

    @Test
    void aSeedGivesTheSameSamplesOnAnyNumberOfThreads() {
        String body =
                "lot 500 pcs shipments of 50 pcs samples 40 stage a { rate 1 pcs/h to 2 pcs/h } stage b { rate 1 pcs/h to 2 pcs/h }";

        assertThat(Plans.solve("line l { " + body + " }").runs().get(0).answer().experiment())
                .isEqualTo(simulate(body))
                .isNotEqualTo(simulate("seed 2 " + body));
    }

    private static void assertMeans(Experiment.Choice choice, double setups, double inventory, double time) {
        assertThat(choice.setups().mean()).isCloseTo(setups, withinPercentage(8));
        assertThat(choice.inventory().mean()).isCloseTo(inventory * 1e7, withinPercentage(5));
        assertThat(choice.hours().mean()).isCloseTo(time, withinPercentage(3));
    }

    private static Experiment sampled(int stages, String learning, String more) {
        return simulate("lot 10000 pcs " + more
                + IntStream.rangeClosed(1, stages)
                        .mapToObj(stage -> " stage s" + stage + " { rate 0.26 pcs/h to 0.53 pcs/h " + learning + " }")
                        .collect(Collectors.joining()));
    }

    private static Experiment simulate(String body) {
        return Plans.solve(
                        Plans.file("line l { " + body + " }"), Plans.exactly().withThreads(2))
                .runs()
                .get(0)
                .answer()
                .experiment();
    }
}
