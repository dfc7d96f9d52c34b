package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.language.ide.Highlight.Role;

class ColouringTest {
    @Test
    void aWordIsAKeywordOnlyWhereTheGrammarUsesItAsOne() {
        String text = "let rate = 2 pcs/h product power { rate rate }";

        assertThat(highlights(text))
                .filteredOn(each -> text.startsWith("rate", each.offset()))
                .containsExactly(new Highlight(Role.DECLARATION, 4, 4), new Highlight(Role.KEYWORD, 35, 4));
        assertThat(words(text, Role.KEYWORD)).containsExactly("let", "product", "rate");
        assertThat(words(text, Role.DECLARATION)).containsExactly("rate", "power");
    }

    @Test
    void theSlashOfAUnitIsPartOfItButADivisionIsNot() {
        assertThat(words("let a = 3 EUR/h / b + 5 %", Role.UNIT)).containsExactly("EUR", "/", "h", "%");
    }

    @Test
    void commentsAndTextsHideTheWordsInThem() {
        String text = "// let\nplan \"machine 1\" /* state\n2 */";

        assertThat(words(text, Role.COMMENT)).containsExactly("// let", "/* state\n2 */");
        assertThat(words(text, Role.TEXT)).containsExactly("\"machine 1\"");
        assertThat(words(text, Role.KEYWORD)).containsExactly("plan");
        assertThat(words(text, Role.NUMBER)).isEmpty();
    }

    @Test
    void weekdaysAreKeywordsOnlyInAWindow() {
        assertThat(words("window w = Mon to Fri let Sat = 1", Role.KEYWORD))
                .containsExactly("window", "Mon", "to", "Fri", "let");
    }

    @Test
    void aBrokenDeclarationKeepsColoursAndDoesNotDisturbTheNext() {
        String text = "product p { demand 5 // soon\r\nlet speed = 1.5\r\n";

        assertThat(words(text, Role.KEYWORD)).containsExactly("product", "demand", "let");
        assertThat(words(text, Role.COMMENT)).containsExactly("// soon");
        assertThat(words(text, Role.NUMBER)).containsExactly("5", "1.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"let \"open", "let a = 1 /* open", "let 😀 = # 1", "let a = 1.", "let a = 1e"})
    void halfTypedTextGivesOrderedHighlightsInsideIt(String text) {
        int end = 0;
        for (Highlight highlight : highlights(text)) {
            assertThat(highlight.offset()).isGreaterThanOrEqualTo(end);
            end = highlight.end();
        }
        assertThat(end).isBetween(3, text.length());
    }

    private static List<Highlight> highlights(String text) {
        return new PlanAnalysis(Path.of("week.plan"), text).highlights();
    }

    private static List<String> words(String text, Role role) {
        return highlights(text).stream()
                .filter(each -> each.role() == role)
                .map(each -> text.substring(each.offset(), each.end()))
                .toList();
    }
}
