package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Internals;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Violation;
import org.kilotakt.report.Summary;

/** Neither the gap nor a tolerance grows with what no schedule can change. */
class ProofsTest {
    private static final String BASE_LOAD = """
            horizon from 2025-06-02 00:00 for 24 h step 1 h zone "Europe/Berlin"
            window cheap = from 14:00 to 24:00
            tariff g { buy at if cheap then 10 ct/kWh else 30 ct/kWh  peak charge 150 EUR/kW per year }
            load works { power 50 MW }
            product p { demand at least 30 pcs  rate 10 pcs/h  power 100 kW }
            product q { demand at least 30 pcs  rate 10 pcs/h  power 100 kW }
            product r { demand at least 20 pcs  rate 10 pcs/h  power 100 kW }
            machine press { makes p, q, r  changeover takes 1 h }
            objective cost = minimize energy_cost
            """;
    private static final String COST = "objective cost = minimize total_cost\n";
    private static final SolveOptions USUAL =
            SolveOptions.defaults().withThreads(1).withRemarks(false);

    @TempDir
    Path folder;

    @Test
    void theGapLeavesTheBaseLoadOut() {
        // The works take 50 MW for 14 h at 30 ct and 10 h at 10 ct, 260,000 EUR, and 7,500,000 for their peak.
        // The press adds 15,000 for its peak, and 8 h of 100 kW at 10 ct.
        Run run = Plans.solve(Plans.file(BASE_LOAD), USUAL).runs().get(0);

        assertThat(run.status()).isEqualTo(Status.OPTIMAL);
        assertThat(run.value()).isCloseTo(7_775_080, within(1e-3));
        assertThat(run.stages().get(0).fixed()).isCloseTo(7_760_000, within(1e-3));
    }

    @Test
    void eachMethodFindsTheCheapHoursBesideABaseLoad() {
        // 500 MW for 4 h at 30 ct and 2 h at 10 ct are 700,000 EUR, and the job's 2 kWh are 20 ct.
        PlanFile file = Plans.file(Plans.HORIZON.formatted(6) + COST + """
                tariff g { buy at [30, 30, 30, 10, 10, 30] ct/kWh }  load works { power 500 MW }
                machine m  job j { operation on m takes 2 h power 1 kW }
                """);

        for (Method method : List.of(Method.MIP, Method.PATHS, Method.CP, Method.LOCAL, Method.SEQUENCE)) {
            assertThat(Plans.solve(file, USUAL.withMethods(Set.of(method)).withWorkLimit(0.3))
                            .runs()
                            .get(0)
                            .value())
                    .as(method.key())
                    .isCloseTo(700_000.2, within(1e-4));
        }
    }

    @Test
    void aFrontKeepsPointsThatAreCloseOnlyBesideTheBaseLoad() {
        // Ending an hour later saves 1 EUR each time, of 2,500,000.
        Result result = Plans.solve(Plans.file(Plans.HORIZON.formatted(4) + """
                tariff g { buy at [4, 3, 2, 1] EUR/kWh }  load works { power 250 MW }
                machine m  job j { operation on m takes 1 h power 1 kW }
                objective cost = minimize energy_cost  objective time = minimize makespan
                study front = pareto cost, time
                """), USUAL);

        assertThat(result.runs())
                .extracting(run -> run.solution().objective("cost"))
                .containsExactly(2_500_001.0, 2_500_002.0, 2_500_003.0, 2_500_004.0);
    }

    @Test
    void aLaterObjectiveGetsNoCentOfAnEarlierOne() {
        // The later hour saves 5 ct of 10,000,000 EUR.
        Run run = Plans.run(2, """
                tariff g { buy at [10, 5] ct/kWh  peak charge 100 EUR/kW }  load works { power 100 MW }
                machine m  job j { operation on m takes 1 h power 1 kW }
                objective cost = minimize energy_cost  objective time = minimize makespan
                """);

        assertThat(Plans.row(run, "m")).isEqualTo("ij");
    }

    @Test
    void whatAGeneratorCanCoverIsNotFixed() {
        // Of 3 MW for 2 h at 20 ct, it can take 2 MW off the grid.
        assertThat(Plans.run(2, COST + """
                tariff u { buy at 200 EUR/MWh }  load l { power 3 MW }
                cogeneration g { fuel at 40 EUR/MWh mode 2 MW efficiency 40 % }
                """).stages().get(0).fixed()).isCloseTo(400, within(1e-6));
    }

    @Test
    void aFrozenPastIsFixed() throws IOException {
        // The past has 10 kWh at 1 EUR and a peak of 10 kW at 5 EUR. Only the last 10 kWh are open.
        PlanFile file = Plans.file(Plans.HORIZON.formatted(4) + COST + """
                tariff g { buy at 1 EUR/kWh  peak charge 5 EUR/kW }
                product p { demand at least 1 pcs by 2025-03-17 01:00  demand at least 1 pcs  rate 1 pcs/h  power 10 kW }
                machine m { makes p  closed during second }  window second = from 01:00 to 02:00
                """);
        Replanning again =
                Replanning.from(Plans.saved(Plans.solve(file, USUAL), folder)).at("2025-03-17 02:00");

        Stage stage = Plans.solve(file, USUAL.withReplanning(again))
                .runs()
                .get(0)
                .stages()
                .get(0);

        assertThat(stage.value()).isCloseTo(70, within(1e-6));
        assertThat(stage.fixed()).isCloseTo(60, within(1e-6));
    }

    @Test
    void theGapThatIsShownIsTakenOnWhatCanChange() {
        assertThat(new Stage("cost", "EUR", 1_000_200.0, 1_000_150.0, false, 1_000_000).gap())
                .hasValue(0.25);
    }

    @Test
    void optimalNamesAGapOfTheUsers() throws Exception {
        PlanFile file = Plans.file(BASE_LOAD);
        SolveOptions loose = USUAL.withGap(0.05);
        Result result = Plans.solve(file, loose);

        assertThat(Summary.of(result.from(Internals.origin(file, loose), List.of())))
                .contains("optimal within a gap of 5 %, proven");
        assertThat(Summary.of(result.from(Internals.origin(file, USUAL), List.of())))
                .contains("optimal, proven");
    }

    @Test
    void aLargeLoadWaivesNoFee() {
        // 500 MW and 400 W are above 500 MW.
        String plan = Plans.HORIZON.formatted(4) + COST + """
                tariff t { buy at 0 ct/kWh  peak fee 400 EUR above 500 MW }  load a { power 500 MW }
                machine m  job j { operation on m takes 1 h power 400 W }
                """;

        assertThat(Plans.best(Plans.solve(plan).runs().get(0))).isEqualTo(400);
        for (Method method : List.of(Method.LOCAL, Method.SEQUENCE)) {
            assertThat(Plans.solve(
                                    Plans.file(plan),
                                    USUAL.withMethods(Set.of(method)).withWorkLimit(0.05))
                            .runs()
                            .get(0)
                            .value())
                    .as(method.key())
                    .isEqualTo(400);
        }
    }

    @Test
    void aBatteryKeepsALargeSiteJustUnderItsFee() {
        // It gives the job's 400 W, and takes them back in the hour of less load.
        assertThat(Plans.best(2, COST + """
                tariff t { buy at 0 ct/kWh  peak fee 400 EUR above 500 MW }  load a { power [500, 499] MW }
                battery b { capacity 1 kWh  power 1 kW  efficiency 100 %  initial 100 % }
                machine m  job j { operation on m takes 2 h power 400 W }
                """)).isZero();
    }

    @Test
    void solverAndAuditRefuseTheSameFourHundredWatts() throws IOException, PlanException {
        Path list = Files.writeString(
                folder.resolve("ran.csv"), "machine,from,to,job,operation\nm,2025-03-17 00:00,2025-03-17 01:00,j,1\n");
        Map<String, String> rules = Map.of(
                "limit", "tariff t { buy at 1 ct/kWh  limit 500 MW }",
                "require", "tariff t { buy at 1 ct/kWh }  require peak_power <= 500 MW",
                "export", "tariff t { buy at 1 ct/kWh }  renewable r { output 500000.8 kW }");

        for (Map.Entry<String, String> rule : rules.entrySet()) {
            String plan = Plans.HORIZON.formatted(1) + COST + rule.getValue()
                    + "\nload a { power 500 MW }  machine m  job j { operation on m takes 1 h power 400 W }";

            assertThat(Plans.solve(plan).runs().get(0).status())
                    .as(rule.getKey())
                    .isEqualTo(Status.INFEASIBLE);
            assertThat(Kilotakt.create()
                            .audit(Plans.file(plan), USUAL, list, null)
                            .violations())
                    .extracting(Violation::rule)
                    .containsExactly(rule.getKey());
        }
    }
}
