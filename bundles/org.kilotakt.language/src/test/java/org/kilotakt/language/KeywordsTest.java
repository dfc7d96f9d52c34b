package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Scenario;

/** Only if, then and else are reserved, so that a new keyword never breaks a plan. */
class KeywordsTest {
    static List<String> keywords() {
        return GrammarUtil.getAllKeywords(PlanStandaloneSetup.injector()
                        .getInstance(IGrammarAccess.class)
                        .getGrammar())
                .stream()
                .filter(word ->
                        word.matches("\\w+") && !Set.of("if", "then", "else").contains(word))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @MethodSource("keywords")
    void aKeywordWorksAsEveryKindOfName(String keyword) {
        PlanSource.Resolution resolution =
                new PlanDocument(Path.of("names.plan"), """
            horizon from 2025-03-17 00:00 for 2 h step 1 h zone "UTC"
            let @ = 2
            window @ = Mon
            tariff @ { buy at if @ then @ * 1 EUR/kWh else 0 EUR/kWh  peak charge 1 EUR/kW during @ }
            renewable @ { output 1 kW * @  curtailable }
            battery b { capacity 1 kWh  power 1 kW  charges from @ }
            product @ { rate 1 pcs/h  tools @ }
            product other { rate 1 pcs/h }
            type @(@) { state @ { produces  power @ }  state z  transition @ -> z  transition z -> @  initial @  final @ }
            machine @ is @(@ = @ * 1 kW) { makes @, other from @  changeover from @ to other costs 1 EUR  set up for @ }
            job @ { operation on @ takes 1 h }
            variant @ { set @ = @ + 1 }
            objective @ = minimize energy_cost * @
            weights @ = @ 1
            study @ = chebyshev @
            study t = sweep @ { set @ = 1, 2  variants @ }
            """.replace("@", keyword)).resolve(Scenario.ofVariant(keyword));

        assertThat(resolution.diagnostics()).noneMatch(Diagnostic::isError);
        assertThat(resolution.plan().tariff().buy().at(0)).isEqualTo(3);
        assertThat(resolution
                        .plan()
                        .machines()
                        .get(0)
                        .state(keyword)
                        .settings()
                        .get(0)
                        .fastest()
                        .power()
                        .at(0))
                .isEqualTo(3);
    }

    @Test
    void noUnitIsAKeyword() {
        assertThat(keywords()).doesNotContainAnyElementsOf(Units.symbols());
    }

    @Test
    void theManualKnowsEveryKeyword() throws IOException {
        Path docs = Path.of(System.getProperty("kilotakt.root"), "docs");
        StringBuilder manual = new StringBuilder();
        for (String page : List.of(
                "language",
                "production",
                "jobs",
                "process-plants",
                "energy",
                "tariffs",
                "flexibility",
                "uncertainty",
                "studies",
                "tables",
                "cycle",
                "lots",
                "line",
                "wind")) {
            manual.append(Files.readString(docs.resolve(page + ".md")));
        }
        assertThat(manual.toString().split("\\W+")).containsAll(keywords());
    }
}
