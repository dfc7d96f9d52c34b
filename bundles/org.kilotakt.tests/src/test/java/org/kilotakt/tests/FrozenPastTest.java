package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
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
import org.kilotakt.api.UsageException;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Method;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Violation;
import org.kilotakt.solver.local.DraftSchedule;

/** What has happened stays on the bill, whatever has changed since. */
class FrozenPastTest {
    private static final String FOUR_HOURS = Plans.HORIZON.formatted(4) + "objective cost = minimize total_cost\n";
    private static final String GENERATOR = """
            tariff u { buy at 200 EUR/MWh }  load l { power 3 MW }
            cogeneration g { fuel at 40 EUR/MWh  mode 2 MW efficiency 40 %  runs at least 3 h }
            """;
    private static final String MACHINES = """
            tariff u { buy at 1 EUR/kWh }
            machine old {
              state off  state on { produces  power 1 kW  lasts at least 3 h }
              transition off -> on  transition on -> off  initial off  final off  makes p
            }
            machine spare { makes p power 5 kW }
            product p { demand at least 3 pcs by 2025-03-17 03:00  rate 1 pcs/h }
            variant broken { without old }
            """;

    @TempDir
    Path folder;

    @Test
    void whatWasSoldStaysSold() throws IOException, PlanException {
        // 100 kWh were sold in the first hour, and now cost 50 ct each. The second hour is curtailed.
        PlanFile file = Plans.file(Plans.HORIZON.formatted(2) + """
                let price = 10 ct/kWh
                tariff g { buy at 30 ct/kWh  sell at price }
                renewable roof { output 100 kW  curtailable }
                objective cost = minimize energy_cost
                """);

        assertThat(cost(file, at(1, first(file)).withOverrides(List.of("price=-50 ct/kWh"))))
                .isEqualTo(50);
    }

    @Test
    void everyMethodKeepsCurtailmentAndTheChoiceOfMeter() throws IOException, PlanException {
        // In the past, 10 kWh were sold apart and 10 curtailed while the hall bought 5 each hour.
        // At the new prices that is 10 * 0.3 - 10 * 0.2.
        // Each later hour sells 5 kWh, but for the job's 1: -9 * 0.2.
        PlanFile file = Plans.file(FOUR_HOURS + """
                let sold = [50, -50, 20, 20] ct/kWh  let bought = [30, -60, 30, 30] ct/kWh
                tariff g { buy at bought  sell at sold }  load hall { power 5 kW }
                renewable roof { output 10 kW  curtailable  metered separately }
                machine m  job j { release 2025-03-17 02:00  operation on m takes 1 h power 1 kW }
                """);
        SolveOptions again = at(2, first(file)).withOverrides(List.of("sold=20 ct/kWh", "bought=30 ct/kWh"));

        assertThat(DraftSchedule.of(Plans.request(file, again).plan())).isPresent();
        assertThatEachMethodCosts(file, again, -0.8, Method.MIP, Method.LOCAL, Method.SEQUENCE);
    }

    @Test
    void theAuditRefusesAnotherCurtailment() throws IOException, PlanException {
        PlanFile file = Plans.file(FOUR_HOURS
                + "tariff g { buy at 1 EUR/kWh  sell at 1 EUR/kWh }  renewable roof { output 9 kW  curtailable }");
        Schedule curtailed = new Schedule(
                Map.of(),
                Map.of(),
                Map.of(
                        "roof",
                        new Schedule.RenewableUse(Collections.nCopies(4, false), List.of(Profile.of(1, 0, 0, 1)))));

        assertThat(Audit.assess(Plans.request(file, at(2, first(file))).plan(), curtailed)
                        .violations())
                .extracting(Violation::rule)
                .containsExactly("frozen");
    }

    @Test
    void underOtherWeatherACapStaysAndASurplusIsCurtailed() throws IOException, PlanException {
        // The hall takes 10 kW and the site cannot sell.
        // The roof was capped at 10 in the first two hours, and not after.
        PlanFile file = Plans.file(FOUR_HOURS + """
                let sun = [30, 30, 4, 4] kW
                tariff g { buy at 1 EUR/kWh }  load hall { power 10 kW }  renewable roof { output sun  curtailable }
                """);

        Run run = solve(file, at(4, first(file)).withOverrides(List.of("sun=[15, 6, 7, 25] kW")))
                .runs()
                .get(0);

        assertThat(run.solution().assessment().flows().assets().get("roof")).isEqualTo(Profile.of(10, 6, 7, 10));
    }

    @Test
    void curtailmentIsKeptWhenTheHorizonGrows() throws IOException, PlanException {
        // The two curtailed hours earn nothing, and the four after them 10 EUR each.
        String site =
                "let price = -1 EUR/kWh  tariff g { buy at 2 EUR/kWh  sell at price }  renewable roof { output 10 kW  curtailable }";
        SolveOptions again = at(2, first(Plans.file(FOUR_HOURS + site))).withOverrides(List.of("price=1 EUR/kWh"));

        assertThat(cost(Plans.file(FOUR_HOURS.replace("4 h", "6 h") + site), again))
                .isEqualTo(-40);
        assertThatThrownBy(() -> cost(Plans.file(FOUR_HOURS + site.replace("curtailable", "")), again))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("roof was curtailed");
    }

    @Test
    void aTrippedGeneratorKeepsItsMorning() throws IOException, PlanException {
        // 12 h of 1 MW at 200 EUR and of 2 MW / 35 % at 40 EUR, then 12 h of 3 MW at 200 EUR.
        PlanFile file = Plans.file(Plans.HORIZON.formatted(24) + """
                tariff u { buy at 200 EUR/MWh }  load l { power 3 MW }
                cogeneration g { fuel at 40 EUR/MWh mode 2 MW efficiency 35 % }
                variant tripped { without g }
                objective cost = minimize total_cost
                """);

        assertThat(cost(file, at(12, first(file)).withVariant("tripped"))).isCloseTo(12_342.86, within(0.005));
    }

    @Test
    void aGeneratorMayTripWithinItsMinimumRun() throws IOException, PlanException {
        // An hour costs 400 EUR with it and 600 without. The job adds 20 ct.
        PlanFile file = Plans.file(FOUR_HOURS + GENERATOR + """
                variant tripped { without g }  machine m  job j { release 2025-03-17 02:00  operation on m takes 1 h power 1 kW }
                """);

        assertThatEachMethodCosts(
                file, at(1, first(file)).withVariant("tripped"), 2200.2, Method.MIP, Method.LOCAL, Method.SEQUENCE);
    }

    @Test
    void aLostBatteryOwesNoFinalCharge() throws IOException, PlanException {
        // It covered the dear first hour; the other three buy 10 kWh at 1 EUR.
        PlanFile file = Plans.file(FOUR_HOURS + """
                tariff u { buy at [9, 1, 1, 1] EUR/kWh }  load l { power 10 kW }
                battery b { capacity 10 kWh  power 10 kW  efficiency 100 %  initial 100 % }  variant v { without b }
                """);

        assertThat(cost(file, at(1, first(file)).withVariant("v"))).isEqualTo(30);
    }

    @Test
    void loadsAndRenewablesAreLostOnceAndComeBackOnlyFromThenOn() throws IOException, PlanException {
        // An hour costs 10 + 7 - 4 EUR with both, and 10 without.
        PlanFile file = Plans.file(FOUR_HOURS + """
                tariff u { buy at 1 EUR/kWh }  load hall { power 10 kW }  load lab { power 7 kW }  renewable roof { output 4 kW }
                variant v { without lab, roof }  variant all { }
                """);
        Result lost = solve(file, at(1, first(file)).withVariant("v"));
        Result later = solve(file, at(2, lost));

        assertThat(lost.runs().get(0).value()).isEqualTo(13 + 3 * 10);
        assertThat(later.runs().get(0).value()).isEqualTo(13 + 3 * 10);
        assertThat(cost(file, at(3, later).withVariant("all"))).isEqualTo(13 + 2 * 10 + 13);
    }

    @Test
    void theResultOfAReplanIsAuditedWithItsPast() throws IOException, PlanException {
        // The first hour costs 400 + 200 EUR and the others 600, and the machines take 11 kWh at 20 ct.
        PlanFile file = Plans.file(FOUR_HOURS + GENERATOR + MACHINES.replaceFirst("tariff.*", "")
                + "load lab { power 1 MW }  variant dark { without g, old, lab }");
        Path result = Plans.saved(solve(file, at(1, first(file)).withVariant("dark")), folder);

        Review review = Kilotakt.create().audit(file, SolveOptions.defaults(), result, null);

        assertThat(review.violations()).isEmpty();
        assertThat(review.solution().objective("cost")).isCloseTo(2402.2, within(1e-6));
    }

    @Test
    void whatAVariantNeverHadStaysOut() throws IOException, PlanException {
        PlanFile file = Plans.file(
                FOUR_HOURS + GENERATOR
                        + "load lab { power 1 MW }  renewable roof { output 1 MW }  machine m  variant v { without g, lab, roof, m }");

        assertThat(cost(file, at(2, solve(file, Plans.exactly().withVariant("v")))))
                .isEqualTo(4 * 600);
    }

    @Test
    void aLostRecoveryKeepsWhatItGave() throws IOException, PlanException {
        // It gave a quarter of 8 kW back for one hour.
        PlanFile file = Plans.file(FOUR_HOURS + """
                tariff u { buy at 1 EUR/kWh }  recovery orc { share 50 %  efficiency 50 % }  variant v { without orc }
                machine m  job j { operation on m takes 4 h power 8 kW }
                """);

        assertThat(cost(file, at(1, first(file)).withVariant("v"))).isEqualTo(6 + 3 * 8);
    }

    @Test
    void aBrokenMachineKeepsItsOutput() throws IOException, PlanException {
        // It made one piece for 1 EUR, and the spare makes two for 5 EUR each.
        PlanFile file = Plans.file(FOUR_HOURS + MACHINES);
        SolveOptions again = at(1, first(file)).withVariant("broken");

        assertThatEachMethodCosts(file, again, 11, Method.MIP, Method.LOCAL);
        assertThat(cost(file, at(2, solve(file, again)))).isEqualTo(11);
    }

    @Test
    void aBrokenMachineKeepsItsOperationsButNotHalfOfOne() throws IOException, PlanException {
        // It ran one job for 2 EUR, and the spare runs the other for 10.
        PlanFile file = Plans.file(FOUR_HOURS + """
                tariff u { buy at 1 EUR/kWh }  machine old  machine spare  variant broken { without old }
                job a { operation on old takes 2 h power 1 kW or on spare takes 2 h power 5 kW }
                job b { operation on old takes 2 h power 1 kW or on spare takes 2 h power 5 kW }
                """);
        Result first = first(file);

        assertThatEachMethodCosts(
                file, at(2, first).withVariant("broken"), 12, Method.MIP, Method.LOCAL, Method.SEQUENCE);
        assertThatThrownBy(() -> cost(file, at(1, first).withVariant("broken")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("old is in the middle of operation 1");
    }

    @Test
    void dispatchListsKeepWhatTheyName() throws IOException, PlanException {
        PlanFile file = Plans.file(
                FOUR_HOURS + GENERATOR + MACHINES.replaceFirst("tariff.*", "")
                        + "renewable roof { output 100 kW }  variant dark { without g, old, roof }  variant empty { without l }");
        Exported.write(first(file), folder, "plan");
        SolveOptions again = Plans.exactly()
                .withReplanning(Replanning.from(folder.resolve("plan.dispatch")).at("2025-03-17 01:00"));

        // The first hour costs 400 - 20 EUR and the others 600, and the machines take 11 kWh at 20 ct.
        assertThat(cost(file, again.withVariant("dark"))).isEqualTo(2182.2);
        assertThatThrownBy(() -> cost(file, again.withVariant("empty")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("the lists do not tell");
    }

    @Test
    void whatIsGoneFromTheTextIsRefused() throws IOException, PlanException {
        String text = FOUR_HOURS + GENERATOR + "renewable roof { output 1 kW }\nload lab { power 1 kW }\n";
        SolveOptions again = at(2, first(Plans.file(text)));

        for (String line : List.of("cogeneration g", "renewable roof", "load lab")) {
            assertThatThrownBy(() -> cost(Plans.file(text.replaceFirst(line + ".*", "")), again))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining(line.split(" ")[1] + ", which the plan does not");
        }
    }

    private static void assertThatEachMethodCosts(PlanFile file, SolveOptions options, double cost, Method... methods)
            throws PlanException {
        for (Method method : methods) {
            assertThat(solve(file, options.withMethods(Set.of(method)).withWorkLimit(0.2))
                            .runs()
                            .get(0)
                            .value())
                    .as(method.key())
                    .isCloseTo(cost, within(1e-6));
        }
    }

    private static Result first(PlanFile file) throws PlanException {
        return solve(file, Plans.exactly());
    }

    private SolveOptions at(int hour, Result earlier) throws IOException {
        return Plans.exactly()
                .withReplanning(Replanning.from(Plans.saved(earlier, folder))
                        .at(earlier.backdrop().timeline().clock(hour)));
    }

    private static double cost(PlanFile file, SolveOptions options) throws PlanException {
        return Plans.best(solve(file, options).runs().get(0));
    }

    private static Result solve(PlanFile file, SolveOptions options) throws PlanException {
        return Plans.solve(file, options).from(Internals.origin(file, options), List.of());
    }
}
