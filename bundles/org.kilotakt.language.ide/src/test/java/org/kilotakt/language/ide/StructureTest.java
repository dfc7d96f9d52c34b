package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructureTest {
    @Test
    void bracketsInCommentsAndTextsDoNotCount() {
        String text = "a { \"}\" /* } */ ( ) }";

        assertThat(Brackets.at(text, 3)).contains(new TextRange(2, text.length() - 2));
        assertThat(Brackets.at(text, text.length())).contains(new TextRange(2, text.length() - 2));
        assertThat(Brackets.at(text, 6)).isEmpty();
    }

    @Test
    void bodiesAndNotesOfSeveralLinesFold() {
        String text = "// one\n// two\nmachine m {\n  state a { }\n}\n// alone\nlet a = 1";

        assertThat(Folds.of(text).stream().map(fold -> text.substring(fold.offset(), fold.end())))
                .containsExactly("// one\n// two\n", "machine m {\n  state a { }\n}\n");
    }

    @Test
    void aNewLineIsIndentedAndAClosingBraceComesBack() {
        String text = "  state a { // why\n    ";

        assertThat(Indentation.of(text, new Edit(18, 0, "\n")).text()).isEqualTo("\n    ");
        assertThat(Indentation.of(text, new Edit(9, 0, "\n")).text()).isEqualTo("\n  ");
        assertThat(Edit.apply(text, List.of(Indentation.of(text, new Edit(text.length(), 0, "}")))))
                .endsWith("why\n  }");
    }

    @Test
    void commentingTwiceGivesTheTextBack() {
        String text = "  a\r\n\r\n    // b\r\nc";
        String commented = Edit.apply(text, Comments.toggle(text, new TextRange(3, text.indexOf('c') - 3)));

        assertThat(commented).isEqualTo("  // a\r\n\r\n  //   // b\r\nc");
        assertThat(Edit.apply(commented, Comments.toggle(commented, new TextRange(0, commented.indexOf('c')))))
                .isEqualTo(text);
    }

    @Test
    void aMachinesGraphHasItsTypesStatesInTheOrderOfReachAndItsOwnArguments() {
        Typed typed = Typed.of("""
                type T(p) { state lost  state on { power p  lasts at least 2 h  produces }  state off  transition off -> on  initial off }
                machine m is T(p = 3 kW) { |transition on -> off, nowhere }""");

        StateGraph graph = typed.analysis().stateGraph(typed.cursor()).orElseThrow();

        assertThat(graph.states()).extracting(StateGraph.State::name).containsExactly("off", "on", "lost");
        assertThat(graph.states()).extracting(StateGraph.State::reachable).containsExactly(true, true, false);
        assertThat(graph.states().get(1).facts()).containsExactly("3 kW", "≥ 2 h");
        assertThat(graph.transitions()).containsExactly(new StateGraph.Arrow(0, 1), new StateGraph.Arrow(1, 0));
    }

    @Test
    void seriesAndMeasuresHaveColoursOfTheirOwn() {
        String text = "series s from \"f\" column \"c\" in kW let a = 1 let b = a + s + energy";

        assertThat(new PlanAnalysis(Path.of("week.plan"), text).highlights())
                .endsWith(
                        new Highlight(Highlight.Role.SERIES, text.indexOf("s +"), 1),
                        new Highlight(Highlight.Role.PREDEFINED, text.indexOf("energy"), 6));
    }
}
