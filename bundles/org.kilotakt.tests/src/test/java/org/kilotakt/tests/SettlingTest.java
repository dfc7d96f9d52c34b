package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Weather;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Violation;

class SettlingTest {
    private static final String SITE = Plans.HORIZON.formatted(3) + """
            uncertain wind {
              case 50 % [10, 6, 0] kW
              case 50 % [0, 6, 0] kW
              forecast [10, 6, 0] kW
              actual [0, 4, 20] kW
            }
            renewable turbine { output wind  curtailable }
            tariff t { buy at 1 EUR/kWh }
            machine m
            job j { operation on m takes 1 h power 10 kW }
            objective cost = minimize energy_cost
            study best = optimize cost
            study real = settle best
            """;

    @Test
    void eachWayToPlanIsPricedUnderWhatCame() {
        List<Run> runs = settled(SITE);

        assertThat(runs).extracting(Run::name).containsExactly("cases", "forecast", "foresight");
        assertThat(runs).extracting(Plans::best).containsExactly(4.0, 0.0, 0.0);
        assertThat(costs(runs)).containsExactly(6.0, 10.0, 0.0);
        assertThat(runs)
                .allSatisfy(run ->
                        assertThat(run.remarks().settlement().violations()).isEmpty());
    }

    @Test
    void withoutAForecastTheMeanOfTheCasesIsOne() {
        assertThat(Plans.plan(SITE.replace("forecast [10, 6, 0] kW", ""))
                        .weather()
                        .forecast())
                .containsEntry("turbine", Profile.of(5, 6, 0));
    }

    @Test
    void aLimitThatTheWindWasToKeepIsReportedAsBroken() {
        assertThat(settled(SITE.replace("1 EUR/kWh", "1 EUR/kWh limit 5 kW"))
                        .get(0)
                        .remarks()
                        .settlement()
                        .violations())
                .extracting(Violation::rule)
                .containsExactly("limit");
    }

    @Test
    void outputThatWouldBeSoldAtALossIsGivenUp() {
        assertThat(costs(settled(SITE.replace("1 EUR/kWh", "1 EUR/kWh sell at -1 ct/kWh")))
                        .get(0))
                .isEqualTo(6);
        assertThat(costs(settled(SITE.replace("1 EUR/kWh", "1 EUR/kWh sell at 1 ct/kWh")))
                        .get(0))
                .isCloseTo(5.8, within(1e-9));
    }

    @Test
    void theChoiceOfMeterStaysAsPlanned() {
        Run run = settled(SITE.replace("curtailable", "metered separately")
                        .replace("1 EUR/kWh", "1 EUR/kWh sell at 2 EUR/kWh"))
                .get(0);

        assertThat(run.solution()
                        .schedule()
                        .renewables()
                        .get("turbine")
                        .soldSeparately()
                        .get(1))
                .isTrue();
        assertThat(run.remarks().settlement().bill()).anySatisfy(item -> {
            assertThat(item.label()).isEqualTo("Sold power");
            assertThat(item.quantity()).isGreaterThanOrEqualTo(4);
        });
    }

    @Test
    void aSavedScheduleIsSettledOnceTheOutputIsKnown(@TempDir Path folder) throws Exception {
        Path saved = Plans.saved(
                Plans.solve(SITE.replace("actual [0, 4, 20] kW", "").replace("study real = settle best", "")), folder);

        Review review = Kilotakt.create().settle(Plans.file(SITE), SolveOptions.defaults(), saved, null);

        assertThat(review.violations()).isEmpty();
        assertThat(review.solution().objective("cost")).isEqualTo(6);
    }

    @Test
    void observationsNeedNotReachIntoTheHorizon(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        Files.writeString(
                folder.resolve("wind.csv"),
                "time,forecast,observed\n"
                        + IntStream.range(-240, 3)
                                .mapToObj(hour ->
                                        Instant.parse("2025-03-17T00:00:00Z").plusSeconds(3600L * hour) + ",8,"
                                                + (hour < 0 ? 6 + random.nextInt(5) : ""))
                                .collect(Collectors.joining("\n")));
        Path file = Files.writeString(folder.resolve("site.plan"), Plans.HORIZON.formatted(3) + """
                series predicted from "wind.csv" column "forecast" in m/s
                series measured from "wind.csv" column "observed" in m/s
                uncertain wind { forecast predicted  history of predicted and measured for 10 d  keep 5 }
                renewable turbine { wind speed wind  curve 0 kW at 0 m/s, 200 kW at 20 m/s  curtailable }
                """);

        Plan plan = Plans.request(Plans.file(file), SolveOptions.defaults()).plan();

        assertThat(Plans.file(file).check()).isEmpty();
        assertThat(plan.cases()).hasSize(5);
        assertThat(plan.assets(Asset.Renewable.class).get(0).output())
                .allSatisfy(output -> assertThat(output.stream().toArray())
                        .containsExactly(new double[] {80, 80, 80}, within(20.001)));
        assertThat(plan.weather().derivations().get(0).history().spread()).isCloseTo(Math.sqrt(2), within(0.1));
    }

    @Test
    void theExamplesSamplesAreLikeItsHistory() {
        Weather.Derivation told = Plans.request(Plans.file(Plans.example("wind-history")), SolveOptions.defaults())
                .plan()
                .weather()
                .derivations()
                .get(0);

        assertThat(told.samples().spread() / told.history().spread()).isCloseTo(1, within(0.05));
        assertThat(told.samples().correlation()).isCloseTo(told.history().correlation(), within(0.05));
    }

    private static List<Run> settled(String text) {
        return Plans.solve(Plans.file(text), Plans.exactly().withStudy("real")).runs();
    }

    private static List<Double> costs(List<Run> runs) {
        return runs.stream()
                .map(run -> run.remarks().settlement().objectives().get("cost"))
                .toList();
    }
}
