package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.Run;

class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");
    private static final Pattern LINK = Pattern.compile("\\]\\(([^)#]*)(?:#([^)]*))?\\)");

    static List<Path> pages() throws IOException {
        return Stream.concat(
                        Stream.of("README.md", "examples/README.md").map(Plans.root()::resolve),
                        Plans.filesIn(Plans.root().resolve("docs"), ".md").stream())
                .toList();
    }

    /** A page's blocks that are marked "plan" add up to one plan, which is whole after each. It gets the files that it reads. */
    @ParameterizedTest
    @MethodSource("pages")
    void wholePlansHaveNoErrorsAndEachStudyAnAnswer(Path page, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("prices.csv"), series("price", 0));
        Files.writeString(folder.resolve("carbon.csv"), series("co2", 1));
        PlanFile file = null;
        String text = "";
        for (String block : blocks(page, "plan")) {
            text += block;
            file = Kilotakt.create().open(folder.resolve("week.plan"), text);
            assertThat(file.check()).as(block).noneMatch(Diagnostic::isError);
        }
        if (file != null) {
            for (String study : file.studies().isEmpty() ? Collections.<String>singletonList(null) : file.studies()) {
                assertThat(Plans.solve(file, Plans.exactly().withStudy(study).withWorkLimit(3))
                                .runs())
                        .isNotEmpty()
                        .allMatch(Run::isAnswered);
            }
        }
    }

    /** Such a block is a part of a plan or of a machine. */
    @ParameterizedTest
    @MethodSource("pages")
    void unmarkedBlocksLackNothingButNamesAndFiles(Path page) throws IOException {
        for (String block : blocks(page, "")) {
            List<Diagnostic> faults = Plans.file(block.startsWith("changeover") ? "machine m {\n" + block + "}" : block)
                    .check();

            assertThat(faults)
                    .as(block)
                    .filteredOn(Diagnostic::isError)
                    .extracting(Diagnostic::code)
                    .isSubsetOf("unknown-name", "unreadable-file");
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }

    /** The workbench lists the errors of every plan in the folder of examples. */
    @Test
    void eachTariffStandsOnItsOwn() throws IOException {
        assertThat(Plans.filesIn(Plans.root().resolve("examples/tariffs"), ".plan"))
                .isNotEmpty()
                .allSatisfy(tariff -> assertThat(Plans.file(tariff).check()).isEmpty());
    }

    /** The welcome page shows that line alone. */
    @Test
    void eachExampleBeginsWithWholeSentences() throws IOException {
        for (Path example : Plans.filesIn(Plans.root().resolve("examples"), ".plan")) {
            assertThat(Files.readAllLines(example).get(0)).matches("// .*[.)?]");
        }
    }

    @Test
    void theIndexHasEveryExample() throws IOException {
        Path examples = Plans.root().resolve("examples");

        assertThat(Files.readString(examples.resolve("README.md")))
                .contains(Plans.filesIn(examples, ".plan").stream()
                        .map(file -> "(" + file.getFileName() + ")")
                        .toList());
    }

    private static List<String> blocks(Path page, String mark) throws IOException {
        return BLOCK.matcher(Files.readString(page))
                .results()
                .filter(block -> block.group(1).equals(mark))
                .map(block -> block.group(2))
                .toList();
    }

    private static String series(String column, double phase) {
        return IntStream.range(0, 24 * 7)
                .mapToObj(hour -> Instant.parse("2025-03-16T00:00:00Z").plusSeconds(3600L * hour) + ","
                        + Math.round(200 + 90 * Math.sin(hour / 4.0 + phase)))
                .collect(Collectors.joining("\n", "time," + column + "\n", "\n"));
    }
}
