package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.Location;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Scenario;

/** Plans as people type and paste them. */
class AsTypedTest {
    private static final String HOUR = "horizon from 2025-03-17 00:00 for 1 h step 1 h zone \"UTC\"\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        tariff t { buy at 250 €/MWh }                         | EUR
        tariff t { buy at 0.25€/kWh  peak charge 1 EUR/kW }   | EUR
        tariff t { buy at 250 $/MWh }                         | USD
        tariff t { buy at 250 $/MWh  peak charge 1 CAD/kW }   | CAD
        tariff t { buy at 25 p/kWh  peak charge 1 £/kW }      | GBP
        tariff\u00A0t\t{ buy\u2009at 25\u202Fct/kWh\u200B }   | EUR
        """)
    void signsAndSpacesMeanWhatTheyShow(String tariff, String currency) {
        Plan plan = new PlanDocument(Path.of("t.plan"), HOUR + tariff)
                .resolve(Scenario.AS_WRITTEN)
                .plan();

        assertThat(plan.currency()).isEqualTo(currency);
        assertThat(plan.tariff().buy().at(0)).isEqualTo(0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        let a = 1,5 kW                   | 1,5        | 1.5
        load a { power 0,25 MW }         | 0,25       | 0.25
        let a = 1.234,5 kW               | 1.234,5    | 1234.5
        let a = 1,234.5 kW               | 1,234.5    | 1234.5
        let a = 1.000.000 kW             | 1.000.000  | 1000000
        let a = 12 000 kW                | 12 000     | 12000
        let a = 1'500 kW                 | 1'500      | 1500
        let a = 1,500 kW                 | 1,500      | 1500 or 1.500
        plan “Week 12”                   | “Week 12”  | "Week 12"
        plan „Woche 12“                  | „Woche 12“ | "Woche 12"
        plan "Week 12”                   | "Week 12”  | "Week 12"
        import 'site.plan'               | 'site.plan'| "site.plan"
        let a = −3 kW                    | −          | -
        let a = $20/MWh                  | $20/MWh    | 20 $/MWh
        let a = 3 KW                     | KW         | kW
        let a = 3 kwh                    | kwh        | kWh
        let a = 5.000 pcs                | 5.000      | 5000
        """)
    void aSlipIsMarkedWithWhatWasMeant(String line, String slip, String meant) {
        assertThat(new PlanDocument(Path.of("t.plan"), line).check())
                .singleElement()
                .satisfies(fault -> {
                    Location at = fault.location();
                    assertThat(line.substring(at.offset(), at.offset() + at.length()))
                            .isEqualTo(slip);
                    assertThat(fault.hint()).isEqualTo("did you mean " + meant + "?");
                });
    }

    @Test
    void manyDatesInOneBodyAreNoLongExpression() {
        String demands = "demand at least 1 pcs by 2025-03-17 01:00\n".repeat(500);

        assertThat(new PlanDocument(
                                Path.of("t.plan"),
                                HOUR + "machine m { makes a at 500 pcs/h }  product a {" + demands + "}")
                        .check())
                .isEmpty();
    }
}
