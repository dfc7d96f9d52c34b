package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanOutlineTest {
    @Test
    void listsDeclarationsInTheOrderWrittenWithTheirParts() {
        List<OutlineEntry> outline = outline("""
                plan "Week"
                machine press { state off  makes a, /* and */ b  state on { produces }  transition off -> on }
                shifts start 06:00,
                  14:00
                variant small { without press }
                """);

        assertThat(lines(outline))
                .containsExactly("plan \"Week\"", "machine press", "shifts start 06:00, 14:00", "variant small");
        assertThat(lines(outline.get(1).children())).containsExactly("state off", "makes a, b", "state on");
        assertThat(lines(outline.get(3).children())).containsExactly("without press");
    }

    @Test
    void anEntryPointsAtItsNameAndSpansItsBodyWithoutTheCommentBefore() {
        OutlineEntry entry = outline("// note\nproduct bolt { tools 1 }\n").get(0);

        assertThat(List.of(entry.focus().offset(), entry.focus().length())).containsExactly(16, 4);
        assertThat(List.of(entry.whole().offset(), entry.whole().length())).containsExactly(8, 24);
    }

    @Test
    void aBrokenDeclarationCostsOnlyItsOwnEntry() {
        assertThat(lines(outline("product a\nmashine m\nproduct b\n"))).containsExactly("product a", "product b");
    }

    @Test
    void aLongLabelIsCutShort() {
        assertThat(outline("plan \"" + "x".repeat(200) + "\"").get(0).label())
                .hasSize(48)
                .endsWith("…");
    }

    private static List<OutlineEntry> outline(String text) {
        return new PlanAnalysis(Path.of("week.plan"), text).outline();
    }

    private static List<String> lines(List<OutlineEntry> entries) {
        return entries.stream().map(each -> each.keyword() + " " + each.label()).toList();
    }
}
