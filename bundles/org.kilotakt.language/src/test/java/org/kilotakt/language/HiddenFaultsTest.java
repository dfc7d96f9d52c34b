package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.model.Diagnostic;

class HiddenFaultsTest {
    private static final Pattern WORD = Pattern.compile("\\w+|[{}()\\[\\]=\"]");
    private static final int SLIPS = 25;

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("kilotakt.root"), "examples"))) {
            return files.filter(file -> file.toString().endsWith(".plan"))
                    .sorted()
                    .toList();
        }
    }

    /** Nothing hides behind the only mistake, so any further error would be an echo of blanking it out. */
    @ParameterizedTest
    @MethodSource("examples")
    void oneSlipBringsNoEcho(Path file) throws IOException {
        String text = Files.readString(file).replaceAll("//.*", "");
        List<MatchResult> words = WORD.matcher(text).results().toList();
        Random random = new Random(text.length());
        for (int slip = 0; slip < SLIPS; slip++) {
            MatchResult word = words.get(random.nextInt(words.size()));
            String typed = List.of("", word.group() + "q", word.group() + " " + word.group())
                    .get(random.nextInt(3));
            PlanDocument plan =
                    new PlanDocument(file, text.substring(0, word.start()) + typed + text.substring(word.end()));
            if (!plan.isWellFormed()) {
                assertThat(plan.check().stream().map(Diagnostic::messageWithHint))
                        .as(
                                "'%s' for '%s' before %s",
                                typed,
                                word.group(),
                                text.substring(word.end(), Math.min(text.length(), word.end() + 30)))
                        .containsExactlyElementsOf(plan.firstFaults().stream()
                                .map(Diagnostic::messageWithHint)
                                .toList());
            }
        }
    }
}
