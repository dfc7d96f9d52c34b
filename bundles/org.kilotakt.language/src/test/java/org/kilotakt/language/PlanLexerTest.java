package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.runtime.ANTLRStringStream;
import org.junit.jupiter.api.Test;
import org.kilotakt.language.parser.antlr.internal.InternalPlanLexer;
import org.kilotakt.language.parser.antlr.internal.InternalPlanParser;
import org.kilotakt.language.syntax.PlanLexer;

class PlanLexerTest {
    @Test
    void theShortCutGivesTheTokensOfTheGeneratedLexer() {
        List<String> pieces = new ArrayList<>(List.of(
                " ", "\n", "\r\n", "\t", "\f", "\u00A0", "é", "_", "x", "e", "1", "2.5", "$", "€", "\"", "//", "/*",
                "*/", "<a b>", "\u0001", "Z"));
        Stream.of(InternalPlanParser.tokenNames)
                .filter(name -> name.startsWith("'"))
                .forEach(name -> pieces.add(name.replace("'", "")));
        Random random = new Random(1);

        for (int round = 0; round < 3000; round++) {
            String text = random.ints(8)
                    .mapToObj(any -> pieces.get(random.nextInt(random.nextBoolean() ? 21 : pieces.size())))
                    .collect(Collectors.joining());

            assertThat(tokens(new PlanLexer(text)))
                    .as(text)
                    .isEqualTo(tokens(new InternalPlanLexer(new ANTLRStringStream(text))));
        }
    }

    private static List<String> tokens(InternalPlanLexer lexer) {
        return Stream.generate(lexer::nextToken)
                .takeWhile(token -> token.getType() != InternalPlanLexer.EOF)
                .map(Object::toString)
                .toList();
    }
}
