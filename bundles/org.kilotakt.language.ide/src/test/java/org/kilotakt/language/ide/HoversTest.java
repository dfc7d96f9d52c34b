package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.TerminalRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.language.scoping.PredefinedNames;

class HoversTest {
    @Test
    void everyKeywordHasHelpInEveryRuleThatUsesIt() {
        List<Keyword> keywords = EcoreUtil2.getAllContentsOfType(GrammarPosition.GRAMMAR, Keyword.class).stream()
                .filter(word -> Character.isLetter(word.getValue().charAt(0)))
                .filter(word -> !(GrammarUtil.containingRule(word) instanceof TerminalRule))
                .filter(word -> !GrammarPosition.NAME_RULES.contains(
                        GrammarUtil.containingRule(word).getName()))
                .toList();

        assertThat(keywords)
                .hasSizeGreaterThan(150)
                .allSatisfy(word -> assertThat(Glossary.of(word).orElse(""))
                        .as(GrammarUtil.containingRule(word).getName())
                        .contains(word.getValue(), "\n"));
        assertThat(PredefinedNames.all())
                .allSatisfy(name ->
                        assertThat(PredefinedNames.meaningOf(name.getName())).isNotEmpty());
    }

    @ParameterizedTest
    @MethodSource("org.kilotakt.language.ide.Typed#examples")
    void everyKeywordInAnExampleHasAHover(Path file) throws IOException {
        PlanAnalysis analysis = new PlanAnalysis(file, Files.readString(file));

        assertThat(analysis.highlights())
                .filteredOn(each -> each.role() == Highlight.Role.KEYWORD)
                .isNotEmpty()
                .allSatisfy(word -> assertThat(analysis.hover(word.offset())).isPresent());
    }

    @Test
    void aWordIsExplainedAsWhatItIsThere() {
        assertThat(hover("battery b { |initial 5 % }")).contains("charge");
        assertThat(hover("machine m { state a  |initial a }")).contains("state before");
        assertThat(hover("let rate = 2\nlet b = |rate")).startsWith("let rate = 2");
        assertThat(hover("objective o = minimize |makespan")).contains("last machine");
    }

    @Test
    void aLetShowsItsCommentItsValueInTheUnitWrittenAndItsVariants() {
        assertThat(hover("let a = 2 t\n// All <b>orders</b>\nlet |b = a * 3 + a\nvariant small { set b = 1 t }"))
                .isEqualTo("// All <b>orders</b>\nlet b = a * 3 + a\n= 8 t\nIn variant small: 1 t");
    }

    @Test
    void aValueThatCannotBeHadIsLeftOut() {
        assertThat(hover("let |a = a + 1")).isEqualTo("let a = a + 1");
        assertThat(hover("window w = Mon\nlet |a = if w then 1 else 2")).isEqualTo("let a = if w then 1 else 2");
        assertThat(hover("let |a = nothing")).isEqualTo("let a = nothing");
        assertThat(hover("let |a = 2 * energy")).isEqualTo("let a = 2 * energy");
    }

    @Test
    void aSeriesShowsItsRangeInsideTheHorizon(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("p.csv"),
                "time,p\n2025-03-17 00:00,10\n2025-03-17 01:00,-5\n2025-03-17 02:00,40\n2025-03-17 03:00,99\n");
        Typed typed = Typed.in(
                folder,
                Typed.HORIZON + "series spot from \"p.csv\" column \"p\" in EUR/MWh\ntariff t { |buy at spot }");

        assertThat(typed.analysis()
                        .hover(typed.text().lastIndexOf("spot"))
                        .orElseThrow()
                        .text())
                .contains(
                        "From -5 to 40 EUR/MWh, mean 15 EUR/MWh, over 3 slots",
                        "Column \"p\" of p.csv",
                        "each starts its period");
        assertThat(typed.analysis().valueOverTime(typed.cursor()).orElseThrow().name())
                .isEqualTo("spot");
    }

    private static String hover(String marked) {
        Typed typed = Typed.of(marked);
        return typed.analysis().hover(typed.cursor()).orElseThrow().text();
    }
}
