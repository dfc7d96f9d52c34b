package org.kilotakt.language;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Scenario;

/** Past a limit comes a refusal. The module's tests run with a heap of 512 MB. */
class PlanLimitsTest {
    private static final String YEARS =
            "horizon from 2025-01-01 00:00 for 200000 h step 1 h zone \"UTC\"\nwindow w = from 06:00 to 07:00\n";

    private static final String FOUR_WEEKS = "horizon from 2025-01-01 00:00 for 28 d step 1 min zone \"UTC\"\n";

    static Stream<Named<String>> excesses() {
        return Stream.of(
                Named.of("characters", "// a long comment\n".repeat(120_000)),
                Named.of("signs", "let a = " + "-".repeat(100_000) + "1"),
                Named.of("powers of lists", "let a = " + "[1, 2]^".repeat(20_000) + "1"),
                Named.of("branches", "window w = Mon  let a = " + "if w then 1 kW else ".repeat(20_000) + "2 kW"),
                Named.of("names and sums", lines(150, "let a%1$d = a%2$d" + " + 1".repeat(300)) + "let a151 = 1"),
                Named.of("slots", YEARS.replace("200000", "200001")),
                Named.of("windows", YEARS + lines(1000, "window w%1$d = Mon")),
                Named.of("values", YEARS + lines(1000, "load l%1$d { power if w then %1$d kW else 0 kW }")),
                Named.of("choices", YEARS + lines(40, "machine m%1$d")),
                Named.of(
                        "pairs",
                        lines(3000, "product p%1$d") + "machine m { changeover costs 1 EUR\n"
                                + lines(3000, "makes p%1$d at 1 pcs/h") + "}"),
                Named.of(
                        "ways",
                        "horizon from 2025-01-01 00:00 for 8 h step 1 h zone \"UTC\"\nproduct p { rate 1 pcs/h }\n"
                                + lines(2000, "machine m%1$d { makes p }")
                                + lines(9000, "job j%1$d { makes 1 pcs of p }")),
                Named.of(
                        "cases",
                        lines(
                                10,
                                "uncertain u%1$d { case 50 %% 1 kW  case 50 %% 2 kW }  renewable r%1$d { output u%1$d  curtailable }")));
    }

    @ParameterizedTest
    @MethodSource("excesses")
    void anExcessIsRefused(String text) {
        assertThat(new PlanDocument(Path.of("large.plan"), text).check())
                .extracting(Diagnostic::code)
                .isNotEmpty()
                .isSubsetOf("too-complex", "out-of-range");
    }

    @Test
    void aPlanAtTheLimitOfItsTextIsChecked() {
        String text = "horizon from 2025-01-01 00:00 for 8 h step 1 h zone \"UTC\"\nmachine m\n"
                + lines(32_000, "job j%1$d { weight 2  operation on m takes 1 h power 3 kW }");

        assertThat(text.length()).isBetween(1_900_000, 2_000_000);
        assertThat(new PlanDocument(Path.of("large.plan"), text).check())
                .extracting(Diagnostic::message)
                .containsExactly("j1, j2, j3 and 31997 more need at least 32000 h on m, which has only 8 h");
    }

    @Test
    void sixtyPausingMachinesHaveTwoHundredAndFiftyProductsEachInMinutesForFourWeeks() {
        String text = FOUR_WEEKS
                + "family f { rate 1 pcs/min }\n"
                + lines(
                        250,
                        "product p%1$d { family f }  job j%1$d { makes 5 pcs of p%1$d  deadline 2025-01-01 01:00 }")
                + "window open = from 00:00 to 22:00\n"
                + lines(
                        60,
                        "machine m%1$d { makes f  changeover takes %1$d min  closed outside open  operations pause }");

        assertThat(new PlanDocument(Path.of("large.plan"), text).check()).isEmpty();
    }

    @Test
    void aTableHasARuleForEachPairOfTwoHundredAndFiftyProducts(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("pairs.csv"),
                IntStream.rangeClosed(1, 250)
                        .mapToObj(from -> lines(250, "p" + from + ",p%1$d,%1$d"))
                        .collect(Collectors.joining("", "From,To,Minutes\n", "")));
        String text = FOUR_WEEKS + lines(250, "product p%1$d { family f }") + """
                family f { rate 1 pcs/min }
                machine m { makes f }
                job j { makes 1 pcs of p1 }
                table pairs from "pairs.csv" { machine m { changeover from <From> to <To> takes <Minutes> min } }
                """;

        Plan plan = requireNonNull(new PlanDocument(folder.resolve("pairs.plan"), text)
                .resolve(Scenario.AS_WRITTEN)
                .plan());

        assertThat(requireNonNull(plan.machines().get(0).changeover()).pair("p250", "p17"))
                .map(Changeover.Pair::slots)
                .contains(17);
    }

    @Test
    void tablesHaveAHundredAndFiftyThousandRows(@TempDir Path folder) throws IOException {
        String text = FOUR_WEEKS + """
                machine m { holds 100 }
                table steps from "steps.csv" { job <Order> { operation on m takes <Minutes> min } }
                """;

        Files.writeString(
                folder.resolve("steps.csv"),
                "Order,Minutes\n" + lines(30_000, "j%1$d,3").repeat(5));
        assertThat(new PlanDocument(folder.resolve("steps.plan"), text).check()).isEmpty();

        Files.writeString(folder.resolve("steps.csv"), "Order,Minutes\n" + lines(150_001, "j%1$d,3"));
        assertThat(new PlanDocument(folder.resolve("steps.plan"), text).check())
                .extracting(Diagnostic::code)
                .containsExactly("too-complex");
    }

    @Test
    void importsNestThirtyTwoDeep(@TempDir Path folder) throws IOException {
        for (int i = 1; i <= 33; i++) {
            Files.writeString(folder.resolve(i + ".plan"), i < 33 ? "import \"" + (i + 1) + ".plan\"" : "");
        }

        assertThat(new PlanDocument(folder.resolve("top.plan"), "import \"2.plan\"").check())
                .isEmpty();
        assertThat(new PlanDocument(folder.resolve("top.plan"), "import \"1.plan\"").check())
                .extracting(Diagnostic::code)
                .containsExactly("too-complex");
    }

    @Test
    void aTypoAfterALongListIsStillNamed() {
        assertThat(new PlanDocument(
                                Path.of("year.plan"),
                                "load l { power [" + "1.5, ".repeat(35_000) + "1] kW  powr 1 kW }")
                        .check())
                .extracting(Diagnostic::hint)
                .containsExactly("did you mean 'power'?");
    }

    private static String lines(int count, String line) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> line.formatted(i, i + 1) + "\n")
                .collect(Collectors.joining());
    }
}
