package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.kilotakt.tests.BaselineTest.OPTIONS;
import static org.kilotakt.tests.BaselineTest.saved;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.UsageException;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.Summary;

/** Savings against a variant, or against what really ran. */
class NamedBaselineTest {
    /** Its optimum is the last hour: 10 kWh at 1 EUR. */
    private static final String PLAN = """
            let order = 1 pcs  let fee = 0 EUR/kWh  let cap = 10 kW
            tariff t { buy at [5, 3, 1] EUR/kWh + fee  limit cap during late }  product a { demand exactly order }
            machine m { makes a at 1 pcs/h power 10 kW }  machine spare
            objective cost = minimize total_cost
            variant dear { set fee = 2 EUR/kWh }  variant huge { set order = 9 pcs }  variant twice { set order = 2 pcs }
            variant shift { set cap = 0 kW }  variant lean { without spare }  window late = from 02:00 to 03:00
            study once = optimize cost  study orders = sweep once { set order = 1 pcs, 2 pcs }
            """;

    @TempDir
    private Path folder;

    @Test
    void aVariantIsSolvedAndBilledUnderItsOwnPricesAndRules() {
        assertThat(saved(run(OPTIONS.withBaselineVariant("dear")), Measure.TOTAL_COST))
                .isEqualTo(10 * (1 + 2) - 10);
        assertThat(saved(run(OPTIONS.withBaselineVariant("shift")), Measure.TOTAL_COST))
                .isEqualTo(10 * 3 - 10);
        assertThat(saved(run(OPTIONS.withBaselineVariant("lean")), Measure.TOTAL_COST))
                .isZero();
    }

    @Test
    void overridesHoldForTheVariantToo() {
        Run run = run(OPTIONS.withBaselineVariant("shift").withOverrides(List.of("order=2 pcs")));
        assertThat(saved(run, Measure.TOTAL_COST)).isEqualTo(10 * (5 + 3) - 10 * (3 + 1));
    }

    @Test
    void theSummaryNamesTheVariantAndWhatSetsItApart() {
        assertThat(Summary.of(solve(OPTIONS.withBaselineVariant("twice"))))
                .contains("Saving against variant twice", "it makes 2 pcs of a for 1.");
        assertThat(Summary.of(solve(OPTIONS.withBaselineVariant("huge"))))
                .contains("no saving is stated: variant huge has no schedule.");
    }

    @Test
    void whatRanIsPricedEvenIfItBrokeRules() throws IOException {
        Path list = Files.writeString(
                folder.resolve("ran.csv"), "machine,from,to,product\nm,2025-03-17 00:00,2025-03-17 02:00,a\n");
        Result result = Kilotakt.readResult(Plans.saved(solve(OPTIONS.withBaselineSchedule(list, null)), folder));
        assertThat(saved(result.runs().get(0), Measure.TOTAL_COST)).isEqualTo(10 * (5 + 3) - 10);
        assertThat(Summary.of(result)).contains("Saving against ran.csv", "a exceeds its demand by 1 pcs");
    }

    @Test
    void aResultIsPricedUnderThePlanThatIsSolved() throws IOException {
        Path earlier = Plans.saved(solve(OPTIONS.withVariant("dear")), folder);
        assertThat(saved(run(OPTIONS.withBaselineSchedule(earlier, null)), Measure.TOTAL_COST))
                .isZero();
    }

    @Test
    void aBaselineThatDoesNotFitIsRefusedBeforeTheSolve() {
        SolveOptions dear = OPTIONS.withBaselineVariant("dear");
        assertThatThrownBy(() -> solve(dear.withStudy("orders"))).hasMessageContaining("solves several plans");
        assertThatThrownBy(() -> solve(dear.withRemarks(false))).hasMessageContaining("remarks are off");
        assertThatThrownBy(() -> solve(OPTIONS.withBaselineVariant("deer")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("deer");
        assertThatThrownBy(() -> solve(OPTIONS.withBaselineSchedule(folder.resolve("gone.csv"), null)))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("gone.csv");
    }

    private static Result solve(SolveOptions options) {
        return BaselineTest.solve(3, PLAN, options);
    }

    private static Run run(SolveOptions options) {
        return solve(options).runs().get(0);
    }
}
