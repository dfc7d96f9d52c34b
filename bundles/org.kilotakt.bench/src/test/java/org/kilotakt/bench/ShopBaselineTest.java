package org.kilotakt.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.bench.ShopBaseline.Demand;

/** Shops that are small enough to solve in the head. The audit rejects a schedule that breaks a rule. */
class ShopBaselineTest {
    @TempDir
    private Path folder;

    @Test
    void onlyCpSatWaitsForCheapHours() throws IOException {
        // 10 kW for two hours: at once for 5 + 4, or later for 1 + 2.
        assertThat(values(BenchmarkCase.horizon(5) + """
                tariff t { buy at [5, 4, 1, 2, 9] EUR/kWh }
                machine m
                job j { operation on m takes 2 h power 10 kW }
                objective cost = minimize energy_cost
                """)).containsExactly("90", "30");
    }

    @Test
    void anOperationPausesButAChangeoverDoesNot() throws IOException {
        // Red until 03:00. The changeover does not fit before 04:00, so it runs from 06:00, and blue from 08:00 to
        // 11:00.
        assertThat(values(BenchmarkCase.horizon(16) + """
                window rest = from 04:00 to 06:00, from 09:00 to 10:00
                product red { rate 1 pcs/h }
                product blue { rate 1 pcs/h }
                machine m {
                  makes red, blue  closed during rest  operations pause
                  changeover takes 2 h  changeover to red takes 6 h
                }
                job a { makes 3 pcs of red }
                job b { makes 2 pcs of blue }
                objective length = minimize makespan
                """)).containsExactly("11", "11");
    }

    @Test
    void aMeteredLimitSpreadsTheWork() throws IOException {
        // Each two hours admit 30 of the 40 kWh, so one job ends in the third hour.
        assertThat(values(BenchmarkCase.horizon(6) + """
                tariff t { buy at 0 EUR/kWh  meter averages over 2 h }
                require peak_power <= 15 kW
                machine m  machine n
                job a { operation on m takes 2 h power 10 kW }
                job b { operation on n takes 2 h power 10 kW }
                objective length = minimize makespan
                """)).containsExactly("3", "3");
    }

    private List<String> values(String plan) throws IOException {
        CaseRunner runner = new CaseRunner("unused", folder);
        CaseRunner.Trial none = new CaseRunner.Trial(runner.write("shop", plan), new FinishedCommand(0, 0, 0), null);
        return List.of(
                ShopBaseline.rule(Double.NaN, Demand.NONE)
                        .beside(none, runner)
                        .finding()
                        .text(),
                ShopBaseline.cpSat(60, Double.NaN, Demand.NONE)
                        .beside(none, runner)
                        .finding()
                        .text());
    }
}
