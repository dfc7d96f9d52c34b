package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Location;

/** Each plan in the folder carries the diagnostics that it expects in comments at the ends of its lines. */
class DiagnosticsTest {
    private static final Pattern EXPECTED = Pattern.compile("(error|warning): ([a-z-]+)");

    static List<Path> plans() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/diagnostics"))) {
            return files.filter(file -> file.toString().endsWith(".plan"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("plans")
    void aPlanHasTheDiagnosticsThatItExpects(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        List<String> expected = IntStream.range(0, lines.size())
                .boxed()
                .flatMap(i -> EXPECTED.matcher(lines.get(i)).results().map(match -> i + 1 + " " + match.group()))
                .toList();
        List<Diagnostic> found = new PlanDocument(file, Files.readString(file)).check();

        assertThat(found)
                .extracting(each ->
                        each.location().line() + " " + (each.isError() ? "error" : "warning") + ": " + each.code())
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(found)
                .extracting(Diagnostic::message)
                .noneMatch(message -> message.matches(".*(RULE_|EOF|mismatched|viable|null).*"));
    }

    @Test
    void everyCodeIsTestedAndInTheManual() throws IOException {
        StringBuilder tested = new StringBuilder();
        for (Path plan : plans()) {
            tested.append(Files.readString(plan));
        }
        String manual = Files.readString(Path.of(System.getProperty("kilotakt.root"), "docs", "diagnostics.md"));
        for (DiagnosticCode code : DiagnosticCode.values()) {
            assertThat(tested).contains(": " + code.key());
            assertThat(manual).contains("`" + code.key() + "`");
        }
    }

    @Test
    void aFaultPointsAtItsPlaceAndNamesTheRemedy() {
        Diagnostic fault = new PlanDocument(Path.of("week.plan"), "\r\nload hall { power 21 kWh }")
                .check()
                .get(0);

        assertThat(fault.location()).isEqualTo(new Location("week.plan", 2, 19, 20, 6));
        assertThat(fault.hint()).contains("21 kW");
    }

    @Test
    void deepNestingIsAnErrorAndNoCrash() {
        assertThat(new PlanDocument(Path.of("deep.plan"), "let a = " + "(".repeat(50_000)).check())
                .extracting(Diagnostic::code)
                .containsExactly("too-complex");
    }
}
