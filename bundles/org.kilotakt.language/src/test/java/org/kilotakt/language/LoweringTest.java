package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.Asset;
import org.kilotakt.model.CertainPlans;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Span;
import org.kilotakt.model.Window;

/** What the words of a plan come to. */
class LoweringTest {
    private static final String DAY = "horizon from 2025-03-17 00:00 for 24 h step 1 h zone \"Europe/Berlin\"\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-2^2 * 1 EUR/kWh; -4",
                "2^3^2 * 1 EUR/kWh; 512",
                "2^-1 * 1 EUR/kWh; 0.5",
                "(1500-200) * 1 EUR/MWh; 1.3",
                "5 ct/kWh + 20 EUR/MWh; 0.07",
                "80 EUR/t * 500 g/kWh; 0.04",
                "48 EUR / (1 kW * 1 d); 2",
                "12 EUR/kWh / 2 / 3; 2",
                "50 % * 1e2 EUR/kWh; 50",
                "1 EUR / 3.6 MJ; 1"
            })
    void expressionsFollowArithmeticAndUnits(String expression, double price) {
        assertThat(plan(DAY + "tariff t { buy at " + expression + " }")
                        .tariff()
                        .buy()
                        .at(0))
                .isCloseTo(price, within(1e-12));
    }

    @Test
    void aWindowAcrossMidnightBelongsToTheDayOnWhichItStarts() {
        Window night = plan(DAY + "window night = Sun from 22:00 to 02:00, Tue from 22:00 to 02:00")
                .windows()
                .get(0);
        assertThat(IntStream.range(0, 24).filter(night::contains)).containsExactly(0, 1);
    }

    @Test
    void aPriceIsTheMeanOverItsSlot() {
        assertThat(plan(DAY + "window w = from 00:15 to 00:30  tariff t { buy at if w then 8 EUR/kWh else 4 EUR/kWh }")
                        .tariff()
                        .buy()
                        .at(0))
                .isEqualTo(5);
    }

    @Test
    void overridesApplyAfterTheVariantAndSeeTheValueBefore() {
        PlanDocument document = new PlanDocument(
                Path.of("test.plan"),
                DAY
                        + "let x = 1 kW  load hall { power x }  load yard { power x }  variant v { set x = 2 * x  without yard }");
        Plan plan = document.resolve(new Scenario("v", List.of("x = x + 10 kW"), Duration.ZERO))
                .plan();
        assertThat(plan.assets(Asset.BaseLoad.class))
                .extracting(load -> load.power().at(0))
                .containsExactly(12.0);
    }

    @Test
    void importsShareNamesAndFindFilesFromWhereTheyAre(@TempDir Path folder) throws IOException {
        Path site = Files.createDirectory(folder.resolve("site"));
        Files.writeString(site.resolve("prices.csv"), "time,price\n2025-03-17 00:00,7\n2025-03-18 00:00,9\n");
        Files.writeString(
                site.resolve("site.plan"),
                "import \"../week.plan\"  series spot from \"prices.csv\" column \"price\" in EUR/kWh  tariff t { buy at spot * Zuschlag_Süd }");
        Path week =
                Files.writeString(folder.resolve("week.plan"), DAY + "import \"site/site.plan\"  let Zuschlag_Süd = 2");

        assertThat(new PlanDocument(week, Files.readString(week))
                        .resolve(Scenario.AS_WRITTEN)
                        .plan()
                        .tariff()
                        .buy()
                        .at(23))
                .isEqualTo(14);
    }

    @Test
    void aShiftByDaysKeepsTheTimeOfDayAndMovesDueDates() {
        Plan plan = new PlanDocument(
                        Path.of("test.plan"),
                        DAY + "machine m  job j { deadline 2025-03-17 05:00  operation on m takes 1 h }")
                .resolve(new Scenario(null, List.of(), Duration.ofDays(14)))
                .plan();
        assertThat(plan.timeline().stamp(0)).isEqualTo("2025-03-31T00:00:00+02:00");
        assertThat(plan.jobs().get(0).allowed()).isEqualTo(new Span(0, 5));
    }

    @Test
    void releasesRoundUpAndDeadlinesDown() {
        assertThat(plan(DAY
                                + "machine m  job j { release 2025-03-17 01:10  deadline 2025-03-17 05:50  operation on m takes 1 h }")
                        .jobs()
                        .get(0)
                        .allowed())
                .isEqualTo(new Span(2, 5));
    }

    @Test
    void independentUncertainValuesCombine() {
        Plan plan = plan(DAY + """
            uncertain a { case 25 % 1 kW  case 75 % 2 kW }  uncertain b { case 50 % 10 kW  case 50 % 20 kW }  uncertain unused { case 50 % 1  case 50 % 2 }
            let both = a + b  renewable r { output both  curtailable }""");
        assertThat(plan.cases()).containsExactly(0.125, 0.125, 0.375, 0.375);
        assertThat(plan.assets(Asset.Renewable.class).get(0).output())
                .extracting(Profile::max)
                .containsExactly(11.0, 21.0, 12.0, 22.0);
    }

    @Test
    void aFailedRenewableGivesNothingUnderTheForecastAndTheActualCourse() {
        Plan plan = plan(DAY + """
            uncertain wind { case 50 % 10 kW  case 50 % 30 kW  forecast 15 kW  actual 25 kW }
            renewable turbine { output wind  curtailable }
            on 2025-03-17 04:00 { turbine fails for 20 h }""");
        assertThat(List.of(CertainPlans.underForecast(plan), CertainPlans.underActual(plan)))
                .extracting(certain -> certain.assets(Asset.Renewable.class)
                        .get(0)
                        .output()
                        .get(0)
                        .sum())
                .containsExactly(4 * 15.0, 4 * 25.0);
    }

    @Test
    void aLoadThatIsClosedOrHasFailedAddsNothingToTheHighestPowerOfALongSlot() {
        Plan plan = plan("""
            horizon from 2025-03-17 00:00 for 3 d step 1 d zone "UTC"
            window day = from 06:00 to 18:00  window monday = Mon
            tariff t { buy at 10 ct/kWh  peak charge 10 EUR/kW }
            load hall { power if day then 100 kW else 20 kW  closed during monday }
            on 2025-03-19 00:00 { hall fails for 1 d }
            product p { demand at least 10 pcs }
            machine m { divides slots  makes p at 1 pcs/h }""");
        assertThat(plan.longSlots().highestLoad()).isEqualTo(Profile.of(0, 100, 0));
    }

    private static Plan plan(String text) {
        PlanSource.Resolution resolution = new PlanDocument(Path.of("test.plan"), text).resolve(Scenario.AS_WRITTEN);
        assertThat(resolution.diagnostics()).noneMatch(Diagnostic::isError);
        return resolution.plan();
    }
}
