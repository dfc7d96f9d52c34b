package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples, damaged at random: whatever the text, the answer is a list of diagnostics that point into it. */
class PlanFuzzTest {
    private static final Pattern WORD = Pattern.compile("\"[^\"\n]*\"|<[^>\n]*>|[\\d.]+|\\w+|\\S");
    private static final List<String> NUMBERS =
            List.of("0", "1e400", "1e-400", "99999999999", "0.0000001", "(0 - 1)", "24", "9999", "[1]", "1e14");
    private static final List<String> STRAYS = List.of(
            "\"",
            "\"\"",
            "<",
            "<a>",
            "/*",
            "{",
            "}",
            "(",
            "\u0000",
            "\uD83D",
            "€",
            "-",
            ",",
            "\r",
            "\"\u0000\"",
            "2025-02-30 25:61",
            "9999-12-31 23:59");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("kilotakt.fuzz", 250));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDamagedPlanGetsDiagnostics(int seed) throws IOException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Path file = example(random);
        String text = Files.readString(file);
        for (int harm = random.nextInt(3); harm >= 0; harm--) {
            text = damaged(text, random);
        }
        int length = text.length();

        assertThat(new PlanDocument(file, text).check()).as(text).allSatisfy(fault -> {
            assertThat(fault.location().offset() + fault.location().length()).isBetween(0, length);
            assertThat(fault.message()).isNotBlank().doesNotContain("null", "Exception");
        });
    }

    private static Path example(Random random) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("kilotakt.root"), "examples"))) {
            List<Path> plans = files.filter(file ->
                            file.toString().endsWith(".plan") && file.toFile().length() > 900)
                    .sorted()
                    .toList();
            return plans.get(random.nextInt(plans.size()));
        }
    }

    /** Most changes keep the syntax, so that they reach the layers behind it. */
    private static String damaged(String original, Random random) {
        String text = original.replaceAll("//.*", "");
        List<MatchResult> words = WORD.matcher(text).results().toList();
        MatchResult word = words.get(random.nextInt(words.size()));
        List<MatchResult> numbers =
                words.stream().filter(each -> each.group().matches("[\\d.]+")).toList();
        List<MatchResult> alike = words.stream()
                .filter(each -> Character.getType(each.group().charAt(0))
                        == Character.getType(word.group().charAt(0)))
                .toList();
        List<String> lines = new ArrayList<>(text.lines().toList());
        int line = random.nextInt(lines.size());
        return switch (random.nextInt(8)) {
            case 0 -> replaced(text, word, "");
            case 1 -> replaced(text, word, STRAYS.get(random.nextInt(STRAYS.size())));
            case 2 ->
                replaced(text, word, alike.get(random.nextInt(alike.size())).group());
            case 3 -> text.replace(lines.get(line), "");
            case 4 -> text.replace(lines.get(line) + "\n", (lines.get(line) + "\n").repeat(2));
            default ->
                replaced(
                        text, numbers.get(random.nextInt(numbers.size())), NUMBERS.get(random.nextInt(NUMBERS.size())));
        };
    }

    private static String replaced(String text, MatchResult word, String other) {
        return text.substring(0, word.start()) + other + text.substring(word.end());
    }
}
