package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixesTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            load l { power |21 kWh }; load l { power 21 kW }
            |load l { power 21 }; load l { power 21 kW }
            tariff t { buy at 3 EUR/|kwh }; tariff t { buy at 3 EUR/kWh }
            let order = 1 let b = ord|re; let order = 1 let b = order
            |mashine m; machine m
            machine |m { state a }; machine m { state a  initial a }
            machine m { state a  state |b  initial a  final b }; machine m { state a  state b  initial a  final b  transition a -> b }
            """)
    void theFirstFixMendsTheFault(String faulty, String mended) {
        Typed typed = Typed.of(Typed.HORIZON + faulty);

        assertThat(typed.after(typed.analysis().fixes(typed.cursor()).get(0).edit()))
                .isEqualTo(Typed.HORIZON + mended);
        assertThat(new PlanAnalysis(typed.file(), Typed.HORIZON + mended).diagnostics())
                .isEmpty();
    }

    @Test
    void aNameThatIsLikeNoOtherMayBecomeAnyOfAFew() {
        Typed typed = Typed.of("product a product b product c machine m { makes |part }");

        assertThat(typed.analysis().fixes(typed.cursor()))
                .extracting(Fix::title)
                .containsExactly("Change to a", "Change to b", "Change to c");
    }

    @Test
    void aBareNumberMayTakeAnyUnitThatFits() {
        Typed typed = Typed.of(Typed.HORIZON + "machine m { state a { lasts at least |60 }  initial a }");

        assertThat(typed.analysis().fixes(typed.cursor()))
                .extracting(Fix::title)
                .startsWith("Change to 60 h", "Change to 60 min");
    }

    @Test
    void aTransitionGetsALineOfItsOwnAfterTheOthers() {
        Typed typed =
                Typed.of("machine m {\r\n  state a\r\n  state |b\r\n  transition a -> b // on\r\n  initial a\r\n}");

        assertThat(typed.after(typed.analysis().fixes(typed.cursor()).get(0).edit()))
                .endsWith("  transition a -> b // on\r\n  transition b -> a\r\n  initial a\r\n}");
    }

    @Test
    void aMisspeltColumnOffersTheClosestHeaderFirst(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("p.csv"), "time,wind,price\n2025-03-17 00:00,1,2\n");
        Typed typed = Typed.in(folder, Typed.HORIZON + "series s from \"p.csv\" column \"|prize\" in kW");

        assertThat(typed.analysis().fixes(typed.cursor()))
                .extracting(Fix::title)
                .containsExactly("Change to \"price\"", "Change to \"wind\"");
    }

    @Test
    void aCommaThatCouldBeEitherMarkOffersBoth() {
        Typed typed = Typed.of("let a = 1|,500 kW");

        assertThat(typed.analysis().fixes(typed.cursor()))
                .extracting(fix -> typed.after(fix.edit()))
                .containsExactly("let a = 1500 kW", "let a = 1.500 kW");
    }

    @Test
    void aFixInATableKeepsItsHeader(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("o.csv"), "Article,Per hour\na,1\n");
        Typed header = Typed.in(folder, "table t from \"o.csv\" { product <|Artikle> }");
        Typed unit = Typed.in(
                folder, Typed.HORIZON + "table t from \"o.csv\" { product <Article> { rate <|Per hour> pcs } }");

        assertThat(header.after(header.analysis().fixes(header.cursor()).get(0).edit()))
                .endsWith("<Article> }");
        assertThat(unit.after(unit.analysis().fixes(unit.cursor()).get(0).edit()))
                .endsWith("rate <Per hour> pcs/h } }");
    }
}
