package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cycles, lots, lines and settling, from the command line. */
class ModelsTest {
    private static final Path STORED =
            Path.of(System.getProperty("kilotakt.root"), "bundles/org.kilotakt.tests/src/test/resources/stored");

    @ParameterizedTest
    @CsvSource({
        "cycle, cycle, Policies",
        "lots, lots, Policies",
        "line, line, standardised effects",
        "settled, cases, Settlement of cost"
    })
    void eachIsSolvedReportedAndComparedWithWhatWasStored(
            String name, String chart, String heading, @TempDir Path folder) throws IOException {
        Path stored = STORED.resolve("format-1-" + name + ".json");

        Outcome solved = Outcome.run("solve", STORED.resolve(name + ".plan").toString(), "--out", folder.toString());
        Outcome difference = Outcome.run(
                "diff",
                stored.toString(),
                folder.resolve(name + ".result.json").toString(),
                "--run",
                name.equals("settled") ? "cases" : "optimize");

        assertThat(solved.exit()).isZero();
        assertThat(solved.out()).contains(heading);
        assertThat(Files.readString(folder.resolve(name + ".report.html")))
                .contains(heading, "data:image/svg+xml")
                .doesNotContain("<b>");
        assertThat(folder.resolve(name + "." + chart + ".png")).isNotEmptyFile();
        assertThat(difference.out()).contains("Objectives").doesNotContainPattern("[-+]\\d+\\.\\d+ %");
    }

    @Test
    void aSweepShowsWhatEachRowChose(@TempDir Path folder) throws IOException {
        Path plan = Files.writeString(
                folder.resolve("swept.plan"),
                Files.readString(STORED.resolve("cycle.plan"))
                        + "study best = optimize cost  study s = sweep best { set price = 0 ct/kWh, 90 ct/kWh }");

        assertThat(Outcome.run("solve", plan.toString(), "--study", "s").out())
                .containsPattern("0 ct/kWh .* common cycle, idle.*\\R.*90 ct/kWh .* common cycle, off");
    }

    @Test
    void aSavedRoundIsAuditedUnderOtherPrices() {
        Outcome audit = Outcome.run(
                "audit",
                STORED.resolve("cycle.plan").toString(),
                STORED.resolve("format-1-cycle.json").toString(),
                "--set",
                "price=0 ct/kWh");

        assertThat(audit.exit()).isZero();
        assertThat(audit.out()).contains("keeps all rules").containsPattern("Energy .* 0 EUR/h");
        assertThat(Outcome.run(
                                "audit",
                                STORED.resolve("lots.plan").toString(),
                                STORED.resolve("format-1-cycle.json").toString())
                        .err())
                .contains("another kind of plan");
    }

    @ParameterizedTest
    @ValueSource(strings = {"generate --to lp --out target", "check --size", "solve --rolling 1d"})
    void whatNeedsAHorizonSaysSo(String command) {
        Outcome outcome = Outcome.run(Stream.concat(
                        Stream.of(command.split(" ")),
                        Stream.of(STORED.resolve("cycle.plan").toString()))
                .toArray(String[]::new));

        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("needs a plan with a horizon");
    }
}
