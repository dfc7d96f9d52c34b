package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.kilotakt.api.PlanFile;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Violation;
import org.kilotakt.report.Summary;

class SettledFrontsTest {
    /**
     * The job costs 10 EUR less the wind of its hour. In the four hours that is 10, 7, 6 and 6 EUR on average over the cases,
     * since wind above 10 kW is lost; 10, 7, 6 and 0 EUR under their mean; and 10, 4, 8 and 1 EUR in the end.
     */
    private static final String SITE = Plans.HORIZON.formatted(4) + """
            uncertain wind {
              case 40 % [0, 3, 4, 25] kW
              case 60 % [0, 3, 4, 0] kW
              forecast [9, 9, 9, 9] kW
              actual [0, 6, 2, 9] kW
            }
            renewable turbine { output wind  curtailable }
            tariff t { buy at 1 EUR/kWh }
            machine m
            job j { operation on m takes 1 h power 10 kW }
            objective time = minimize makespan
            objective cost = minimize energy_cost
            study front = pareto time, cost
            study real = settle front
            """;

    @Test
    void eachFrontIsPlannedOnWhatItKnowsAndSettledOnWhatCame() {
        Insights insights = solve(SITE, "real").insights();

        assertThat(insights.fronts()).allMatch(Front::complete);
        assertThat(points(insights.fronts()))
                .containsExactly("cases 1:10 2:7 3:6", "mean 1:10 2:7 3:6 4:0", "foresight 1:10 2:4 4:1");
        assertThat(points(insights.settled().fronts()))
                .containsExactly("cases 1:10 2:4", "mean 1:10 2:4 4:1", "foresight 1:10 2:4 4:1");
        assertThat(insights.comparison().relation()).isEqualTo(Comparison.Relation.WORSE);
        assertThat(insights.settled().againstForesight())
                .extracting(each -> each.indicators().get("additive_epsilon"))
                .containsExactly(3.0, 0.0);
    }

    @Test
    void theSummaryAndTheResultFileHaveEachPoint() throws IOException {
        Result result = solve(SITE, "real");
        String json = ResultJson.text(result);

        SchemaTest.assertFits(json);
        assertThat(ResultJson.parse(json).insights().settled().fronts())
                .isEqualTo(result.insights().settled().fronts());
        assertThat(Summary.of(result).replaceAll(" +", " "))
                .contains("cases 3 optimal 3 h 6.00 EUR 8.00 EUR 4.00 EUR dominated")
                // The deviations are 0, 3 and 2 EUR. Of foresight's three points, one is 3 EUR cheaper than any here.
                .contains("cases 3 points, complete 2 1.67 EUR 0.00 EUR 1 3");
    }

    @Test
    void aPointThatBreaksARuleIsOffTheSettledFront() {
        Result result =
                solve(SITE.replace("1 EUR/kWh", "1 EUR/kWh limit 7 kW").replace("6, 2, 9]", "2, 6, 9]"), "real");

        assertThat(points(result.insights().fronts())).startsWith("cases 2:7 3:6");
        assertThat(points(result.insights().settled().fronts())).startsWith("cases 3:4");
        assertThat(result.runs().get(0).remarks().settlement().violations())
                .extracting(Violation::rule)
                .containsExactly("limit");
    }

    @Test
    void aWayWithoutAScheduleLeavesTheOthers() {
        Result result = solve(SITE.replace("1 EUR/kWh", "1 EUR/kWh limit 2 kW"), "real");

        assertThat(points(result.insights().settled().fronts())).containsExactly("cases", "mean 4:1", "foresight 4:1");
        assertThat(result.insights().comparison()).isNull();
        assertThat(Summary.of(result)).containsPattern("cases +infeasible");
    }

    @Test
    void foresightTakesThePointsThatItsSketchMissed() {
        Insights insights = solve(
                        SITE.replace("time, cost", "time, cost points 2").replace("6, 2, 9]", "6, 7, 9]"), "real")
                .insights();

        assertThat(points(insights.fronts())).endsWith("foresight 1:10 4:1");
        assertThat(insights.settled().fronts().get(2).points())
                .extracting(Front.Point::run)
                .containsExactly("foresight 1", "cases 2", "foresight 2");
    }

    @Test
    void aSweepGetsTheMeansOverItsRows() throws Exception {
        PlanFile file = Plans.file(SITE.replace("at 1 EUR/kWh", "at price")
                + "let price = 1 EUR/kWh\nstudy both = sweep real { set price = 1 EUR/kWh, 2 EUR/kWh }");

        Result result = Plans.solveInChild(file, Plans.exactly().withStudy("both"));

        SchemaTest.assertFits(ResultJson.text(result));
        // The deviations are 0, 3, 2, 0, 6 and 4 EUR.
        assertThat(Summary.of(result).replaceAll(" +", " "))
                .contains("Settled fronts, over 2 rows", "cases 6 points 4 2.50 EUR");
    }

    /** Biel's instance 9, with the example's first case as the wind that came. The values come from listing all schedules. */
    @Test
    void theFlowShopsFrontsAreThoseComputedIndependently() throws IOException {
        String text = Files.readString(Plans.example("wind-flow-shop"))
                        .replace(
                                "uncertain wind {",
                                "uncertain wind { actual [40, 50, 60, 80, 110, 150, 200, 250, 290, 310, 300, 260, 210, 160, 120, 90] kW")
                + "study real = settle tradeoff";

        Insights insights = solve(text, "real").insights();

        assertThat(costs(insights.fronts().get(0)))
                .containsExactly(
                        new double[] {
                            935.4637, 692.9695, 692.2098, 691.6074, 653.4221, 622.9588, 621.3429, 589.4820, 567.6678
                        },
                        within(0.001));
        assertThat(costs(insights.settled().fronts().get(2)))
                .containsExactly(
                        new double[] {911.7738, 683.5657, 572.2075, 443.6228, 442.6174, 421.3616, 417.9749},
                        within(0.001));
        // The cheapest schedule is the same under the cases and under this wind.
        assertThat(costs(insights.settled().fronts().get(0))).endsWith(new double[] {417.9749}, within(0.001));
    }

    private static Result solve(String text, String study) {
        return Plans.solve(Plans.file(text), Plans.exactly().withStudy(study));
    }

    private static double[] costs(Front front) {
        return front.points().stream()
                .mapToDouble(point -> point.values().get(1))
                .toArray();
    }

    private static List<String> points(List<Front> fronts) {
        return fronts.stream()
                .map(front -> front.variant()
                        + front.points().stream()
                                .map(point -> " " + Numbers.plain(point.values().get(0)) + ":"
                                        + Numbers.plain(point.values().get(1)))
                                .collect(Collectors.joining()))
                .toList();
    }
}
