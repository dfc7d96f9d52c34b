package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.Keyword;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.ide.HelpTopic.AnyUnit;
import org.kilotakt.language.ide.HelpTopic.ClauseWord;
import org.kilotakt.language.ide.HelpTopic.PredefinedName;

class HelpTopicsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            |tariff t { buy at 1 ct/kWh };                       TARIFF_DECL;        tariff;
            tariff t { buy| at 1 ct/kWh };                       BUY;                buy;    TARIFF_DECL
            fuel f { buy a|t 1 ct/kWh };                         BUY;                at;     FUEL_DECL
            battery b { po|wer 1 kW };                           POWER;              power;  BATTERY_DECL
            machine m { state s { po|wer 1 kW } };               POWER;              power;  STATE_DECL
            tariff t { |peak fee 1 EUR above 1 kW };             PEAK_FEE_CLAUSE;    peak;   TARIFF_DECL
            tariff t { peak charge 1 EUR/kW ab|ove 1 kW };       PEAK_CHARGE_CLAUSE; above;  TARIFF_DECL
            product p { |stock at least 1 t };                   STOCK_FLOOR;        stock;  PRODUCT_DECL
            product p { |stock at most 1 t };                    STOCK;              stock;  PRODUCT_DECL
            window w = M|on to Fri;                              WEEKDAY;            Mon;
            machine m { state s { lasts| } };                    LASTS;              lasts;  STATE_DECL
            battery b { capacty 1 kWh  de|pth 90 %;              DEPTH;              depth;  BATTERY_DECL
            |transition a -> b;                                  TRANSITION;         transition;
            """)
    void aKeywordStandsForItsClauseInItsBodyEvenIfThatIsUnfinished(
            String text, Clause clause, String word, Clause body) {
        assertThat(topic(text)).contains(new ClauseWord(clause, word, body));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            machine ov|en;                                            MACHINE_DECL
            machine oven  job j { operation on ov|en takes 1 h };     MACHINE_DECL
            product "4711 A"  machine m { makes "47|11 A" };          PRODUCT_DECL
            let power = 1 kW  load hall { power po|wer };             LET
            let energy = 1 kW  load hall { power en|ergy };           LET
            type Oven(he|at) { };                                     MACHINE_TYPE
            battery st|ore { capacity;                                BATTERY_DECL
            machine m { initial of|f  state };                        STATE_DECL
            table t from "a.csv" { product <It|em> };                 TABLE_DECL
            """)
    void aNameStandsForItsKindOfDeclaration(String text, Clause clause) {
        assertThat(topic(text)).contains(ClauseWord.of(clause));
    }

    @Test
    void measuresAndUnitsAreTopics() {
        assertThat(topic("objective o = minimize make|span")).contains(new PredefinedName("makespan"));
        assertThat(topic("require make|span <=")).contains(new PredefinedName("makespan"));
        assertThat(List.of("let a = 1 EUR/M|Wh", "let a = 1|kW", "let a = 1 %|"))
                .allSatisfy(text -> assertThat(topic(text)).contains(new AnyUnit()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"|", "// a ba|ttery", "plan \"a ba|ttery\"", "let a = 1|2", "load l { | }", "non|sense"})
    void allElseIsNone(String text) {
        assertThat(topic(text)).isEmpty();
    }

    @Test
    void inTheExamplesTheTolerantParserAgreesWithXtexts() throws IOException {
        for (Path file : Typed.examples()) {
            String text = Files.readString(file);
            PlanAnalysis plan = new PlanAnalysis(file, text);
            List<TolerantParser.Match> keywords = TolerantParser.parse(Token.split(text)).stream()
                    .filter(match -> match.position().element() instanceof Keyword
                            && match.token().isWord())
                    .toList();

            assertThat(keywords)
                    .isNotEmpty()
                    .allSatisfy(match -> assertThat(
                                    Glossary.of((Keyword) match.position().element()))
                            .as("%s in %s", match.token(), file)
                            .isEqualTo(plan.hover(match.token().offset()).map(Hover::text)));
        }
    }

    private static Optional<HelpTopic> topic(String marked) {
        Typed typed = Typed.of(marked);
        return typed.analysis().helpTopic(typed.cursor());
    }
}
