package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.PROFIT;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Violation;

/** Reserve that is sold, on cases that are solved by hand. */
class ReserveTest {
    /** It draws 10 kW at its least speed, and 2 kW more for each further t/h. */
    private static final String MILL = """
            tariff t { buy at %s EUR/kWh %s }
            product meal { demand at least 30 t }
            machine mill { state run { produces  power 20 kW * speed  speeds from 50 %% to 100 %% }  initial run  makes meal at 10 t/h }
            """;

    private static Profile sold(Run run) {
        return run.solution().schedule().decided(Decision.Kind.RESERVE, "r", 0).orElseThrow();
    }

    @Test
    void aBlockIsSoldWhereTheMachineRunsFastAnyway() {
        // 60 kWh cost 40 + 60. The second block would earn 20, but move 20 kWh to where they cost 2 more.
        Run run = Plans.run(
                4,
                MILL.formatted("[1, 1, 3, 3]", "")
                        + "reserve r { sheds 10 kW from mill  earns 1 EUR/kW/h  in blocks of 2 h }" + PROFIT);
        assertThat(Plans.best(run)).isEqualTo(20 - 100);
        assertThat(sold(run)).isEqualTo(Profile.of(10, 10, 0, 0));
    }

    @ParameterizedTest
    @CsvSource({"'', -80", "limit 19 kW, -104"})
    void whatIsRaisedKeepsTheLimit(String limit, double profit) {
        // Under the limit, 38 kWh are cheap and 22 dear, and nothing can be raised by 10 kW.
        assertThat(Plans.best(
                        4,
                        MILL.formatted("[1, 1, 3, 3]", limit)
                                + "reserve r { raises 10 kW from mill  earns 1 EUR/kW/h  in blocks of 2 h }" + PROFIT))
                .isEqualTo(profit);
    }

    @Test
    void twoReservesDoNotCountOnTheSameKilowatts() {
        assertThat(Plans.best(4, MILL.formatted("[1, 1, 3, 3]", "") + """
                reserve r { sheds 10 kW from mill  earns 1 EUR/kW/h  in blocks of 2 h }
                reserve s { sheds 6 kW from mill  earns 1 EUR/kW/h  in blocks of 2 h }""" + PROFIT))
                .isEqualTo(20 - 100);
    }

    @ParameterizedTest
    @CsvSource({"20 kWh, sell at 0 EUR/kWh, 40", "19 kWh, sell at 0 EUR/kWh, 0", "20 kWh, '', 0"})
    void aBatteryLastsForTheBlockAndNeedsSomewhereToGo(String capacity, String sale, double profit) {
        assertThat(Plans.best(4, """
                tariff t { buy at 9 EUR/kWh %s }
                battery b { capacity %s  power 10 kW  initial 100 %% }
                reserve r { sheds 10 kW from b  earns 1 EUR/kW/h  in blocks of 2 h }""".formatted(sale, capacity) + PROFIT)).isCloseTo(profit, within(1e-6));
    }

    @Test
    void aGeneratorAndARoofHoldBack() {
        // The generator would spare 10 EUR more in its high mode, and 5 kW of sun 5 EUR. Together they earn 30.
        assertThat(Plans.best(1, """
                tariff t { buy at 1 EUR/kWh }  load hall { power 100 kW }
                cogeneration g { fuel at 0 EUR/kWh  mode 10 kW efficiency 50 %  mode 20 kW efficiency 50 % }
                renewable roof { output 8 kW  curtailable }
                reserve r { sheds 15 kW from g, roof  earns 2 EUR/kW/h  in blocks of 1 h }""" + PROFIT)).isEqualTo(30 - 87);
    }

    @Test
    void aDispatchListCarriesWhatIsSold(@TempDir Path folder) throws IOException, PlanException {
        String text = Plans.HORIZON.formatted(4) + MILL.formatted("[1, 1, 3, 3]", "")
                + "reserve r { sheds 10 kW from mill  earns 1 EUR/kW/h  in blocks of 2 h }" + PROFIT;
        Exported.write(Plans.solve(text), folder, "plan");
        Review review = Kilotakt.create()
                .audit(Plans.file(text), SolveOptions.defaults(), folder.resolve("plan.dispatch"), null);
        assertThat(review.violations()).isEmpty();
        assertThat(review.solution().assessment().measure(Measure.PROFIT)).isCloseTo(20 - 100, within(1e-6));
    }

    @Test
    void aBlockThatTheHorizonCutsIsNotSold() {
        Run run = Plans.run(
                3,
                MILL.formatted("1", "") + "reserve r { sheds 10 kW from mill  earns 1 EUR/kW/h  in blocks of 2 h }"
                        + PROFIT);
        assertThat(sold(run)).isEqualTo(Profile.of(10, 10, 0));
    }

    @Test
    void theAuditNamesWhatCouldNotBeDelivered() {
        String text = MILL.formatted("[1, 1, 3, 3]", "")
                + "reserve r { sheds 10 kW from mill  earns 1 EUR/kW/h  in blocks of 2 h }" + PROFIT;
        Schedule promising = Plans.run(4, text).solution().schedule().deciding(any -> Profile.of(10, 10, 10, 0));
        assertThat(Audit.assess(Plans.plan(Plans.HORIZON.formatted(4) + text), promising)
                        .violations())
                .extracting(Violation::message)
                .anyMatch(message -> message.endsWith("r promises 10 kW, but only 0 could be delivered"))
                .anyMatch(message -> message.endsWith("r is sold only in whole blocks of 10 kW"));
    }

    @Test
    void theBaselineSellsNone() {
        Run run = Plans.run(
                4,
                MILL.formatted("1", "") + "reserve r { sheds 10 kW from mill  earns 1 EUR/kW/h  in blocks of 2 h }"
                        + PROFIT,
                Plans.exactly().withRemarks(true));
        assertThat(Plans.best(run)).isEqualTo(-40);
        assertThat(run.remarks().baseline().measure(Measure.PROFIT)).isCloseTo(-60, within(1e-4));
    }

    @Test
    void aBlockThatAFailureMakesImpossibleIsGivenUp(@TempDir Path folder) throws IOException {
        String text = Plans.HORIZON.formatted(4) + """
                tariff t { buy at 9 EUR/kWh  sell at 0 EUR/kWh }
                battery b { capacity 20 kWh  power 10 kW  initial 100 % }
                reserve r { sheds 10 kW from b  earns 1 EUR/kW/h  in blocks of 1 h }""" + PROFIT;
        Path earlier = Plans.saved(Plans.solve(text), folder);
        Run run = Plans.solve(
                        Plans.file(text + "on 2025-03-17 02:00 { b fails for 1 h }"),
                        Plans.exactly().withReplanning(Replanning.from(earlier).at("2025-03-17 02:00")))
                .runs()
                .get(0);
        assertThat(sold(run)).isEqualTo(Profile.of(0, 10));
    }
}
