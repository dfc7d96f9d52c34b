package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.language.PlanDocument;

class FormattingTest {
    @Test
    void spacesAndIndentsAreEvenedOut() {
        assertThat(format("""


                  let a=-2^2*( 1+b )-[ 1,-2 ]kW/h  let b = 100EUR/ days
                type  T ( x,y ){state off{power x lasts 1h}



                \ttransition off->off,
                off}
                labour {

                wage 3 EUR/h

                }
                variant v{}""")).isEqualTo("""
                let a = -2 ^ 2 * (1 + b) - [1, -2] kW/h
                let b = 100 EUR / days
                type T(x, y) {
                  state off { power x  lasts 1 h }

                  transition off -> off,
                    off
                }
                labour {
                  wage 3 EUR/h
                }
                variant v { }
                """);
    }

    @Test
    void datesTimesUnitsAndSignedNumbersStayWhole() {
        String plan = """
                window w = 2025-07-14, 2025-07-21 to 2025-07-23, Mon, from 06:00 to 22:00
                shifts start 06:00
                series s from "f" column "c" in EUR/MWh
                let a = [-1] + [-1.5e-3, -2] EUR/t/h - -b
                uncertain u { case 20 % -a  case p (a) }
                """;

        assertThat(format(plan)).isEqualTo(plan);
    }

    @Test
    void commentsAndLineEndsStay() {
        assertThat(
                        format(
                                "// top  \r\nmachine m {// why\r\n// next\r\nstate/* in\r\n  two */a   // lined up\r\n// last\r\n}\r\n// end"))
                .isEqualTo(
                        "// top\r\nmachine m { // why\r\n  // next\r\n  state /* in\r\n  two */ a   // lined up\r\n  // last\r\n}\r\n// end\r\n");
        assertThat(format(" \n")).isEmpty();
        assertThat(format(" // alone")).isEqualTo("// alone\n");
    }

    @Test
    void aSyntaxErrorStopsItButAnUnknownNameDoesNot() {
        assertThat(new PlanAnalysis(Path.of("week.plan"), "let  a =").formatting())
                .isEmpty();
        assertThat(format("let  a = nothing")).isEqualTo("let a = nothing\n");
    }

    @ParameterizedTest
    @MethodSource("org.kilotakt.language.ide.Typed#examples")
    void anExampleIsFormattedAlready(Path file) throws IOException {
        assertThat(format(Files.readString(file))).isEqualTo(Files.readString(file));
    }

    @ParameterizedTest
    @MethodSource("org.kilotakt.language.ide.Typed#examples")
    void aScrambledExampleKeepsItsSyntaxAndCommentsAndNeedsOnePass(Path file) throws IOException {
        String text = Files.readString(file);
        Random random = new Random(1);
        for (int round = 0; round < 10; round++) {
            List<String> gaps = List.of(" ", "   ", "\t", "\n", "\n\n\n ", " /* c */ ", " // c\n");
            String scrambled = Edit.apply(
                    text,
                    Token.split(text).stream()
                            .filter(token -> text.startsWith(" ", token.end()))
                            .map(token -> new Edit(token.end(), 1, gaps.get(random.nextInt(gaps.size()))))
                            .toList());

            String formatted = format(scrambled);

            assertThat(syntax(formatted)).isEqualTo(syntax(text));
            assertThat(Token.split(formatted).stream().map(Token::text))
                    .isEqualTo(Token.split(scrambled).stream().map(Token::text).toList());
            assertThat(format(formatted)).isEqualTo(formatted);
        }
    }

    /** Each element with its place in the tree and its attributes; the names in references are among the tokens. */
    private static List<String> syntax(String text) {
        return EcoreUtil2.eAllOfType(
                        new PlanDocument(Path.of("week.plan"), text).sources().document(), EObject.class)
                .stream()
                .map(element -> EcoreUtil.getURI(element).fragment()
                        + element.eClass().getName()
                        + element.eClass().getEAllAttributes().stream()
                                .map(element::eGet)
                                .toList())
                .toList();
    }

    private static String format(String text) {
        return Edit.apply(
                text, new PlanAnalysis(Path.of("week.plan"), text).formatting().orElseThrow());
    }
}
