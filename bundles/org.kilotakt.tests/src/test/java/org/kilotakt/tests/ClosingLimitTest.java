package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.ConflictText;

/** The clause 'closing stock at most'. */
class ClosingLimitTest {
    /** Each hour of work earns money, so only the limit keeps the machine from running throughout. */
    private static final String PAID_TO_WORK = """
        tariff t { buy at [-1, -4, -2, -3] EUR/kWh }
        product a { demand at least 1 pcs  %s }
        machine m { makes a at 1 pcs/h power 1 kW }
        objective cost = minimize total_cost
        """;

    private static final String LIMITED = PAID_TO_WORK.formatted("closing stock at most 1 pcs");

    @Test
    void itHoldsAfterTheLastDelivery() {
        // One piece for the demand and one to keep, in the two best hours. Without the limit, −10.
        assertThat(Plans.best(4, LIMITED)).isEqualTo(-7);
    }

    @Test
    void productsThatAreMadeAlikeEachKeepTheirOwn() {
        Run run = Plans.run(4, """
        tariff t { buy at -1 EUR/kWh }
        product a { closing stock at most 1 pcs }  product b { closing stock at most 2 pcs }
        machine m { makes a at 1 pcs/h power 1 kW  makes b at 1 pcs/h power 1 kW }
        objective cost = minimize total_cost
        """);
        assertThat(run.solution().assessment().outputs())
                .extracting(Assessment.Output::made)
                .containsExactly(1.0, 2.0);
    }

    @Test
    void theAuditNamesWhatIsLeftOver() {
        Run full = Plans.run(4, PAID_TO_WORK.formatted(""));
        assertThat(Audit.assess(
                                Plans.plan(Plans.HORIZON.formatted(4) + LIMITED),
                                full.solution().schedule())
                        .violations())
                .singleElement()
                .asString()
                .contains("a closes with 3 pcs, but may with at most 1 pcs");
    }

    @Test
    void aConflictSaysHowHighItWouldHaveToBe() {
        Run run = Plans.run(
                4,
                PAID_TO_WORK.formatted("opening stock 5 pcs  closing stock at most 1 pcs"),
                Plans.exactly().withRemarks(true));
        assertThat(ConflictText.lines(run.remarks().conflict()))
                .anyMatch(line -> line.endsWith("the closing stock of at most 1 pcs of a would have to be 4 pcs"));
    }

    @Test
    void itHoldsOnlyInTheLastOfRollingWindows() {
        // The first window stocks 2 pcs, of which the offtake takes one in each of the last two hours.
        Run run = Plans.run(4, """
        tariff t { buy at [-1, -1, 1, 1] EUR/kWh }
        product a { offtake [0, 0, 1, 1] pcs/h  closing stock at most 0 pcs }
        machine m { makes a at 1 pcs/h power 1 kW }
        objective cost = minimize total_cost
        """, Plans.exactly().withRollingHorizon(Duration.ofHours(2), Duration.ZERO));
        assertThat(run.value()).isEqualTo(-2);
    }

    @Test
    void theBaselineMakesAsMuch() {
        // The same two pieces, in the first two hours.
        assertThat(Plans.run(4, LIMITED, Plans.exactly().withRemarks(true))
                        .remarks()
                        .baseline()
                        .measure(Measure.ENERGY))
                .isEqualTo(2);
    }
}
