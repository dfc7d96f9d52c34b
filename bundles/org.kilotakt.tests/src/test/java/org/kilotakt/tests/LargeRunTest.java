package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.json.JSONArray;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.report.Difference;
import org.kilotakt.report.Summary;
import org.kilotakt.study.optimize.Referee;

/** Fifty machines and fifty products reach the size from which series are written as steps at 5,000 slots. */
class LargeRunTest {
    private static final int MACHINES = 50;
    private static final Result LARGE = result(5001, 0);

    /** Machine n runs job n, which is due after 5 h, for the two hours that end at hour n + 2. */
    private static Result result(int slots, int delayOfFirst) {
        StringBuilder text = new StringBuilder(Plans.HORIZON.formatted(slots))
                .append("tariff t { buy at 1 EUR/kWh }\nobjective c = minimize total_cost\n")
                .append("window night = Sun from 22:00 to 23:00\n");
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        for (int n = 0; n < MACHINES; n++) {
            text.append("""
                    machine m# {
                      state idle  state on { produces }
                      transition idle -> on  transition on -> idle
                      initial idle  closed during night
                    }
                    product p# { }
                    job j# { due 2025-03-17 05:00  operation on m# takes 2 h power 10 kW }
                    """.replace("#", Integer.toString(n)));
            int start = n == 0 ? delayOfFirst : n;
            machines.put(
                    "m" + n,
                    MachineSchedule.ofSegments(
                            null,
                            List.of(
                                    new Segment(0, start, Activity.in("idle")),
                                    new Segment(start, start + 2, Activity.running("on", "j" + n, 1)),
                                    new Segment(start + 2, slots, Activity.in("idle")))));
        }
        Plan plan = Plans.plan(text.toString());
        Solution solution = new Referee(plan).price(new Schedule(machines, Map.of(), Map.of()));
        return new Result(
                solution.backdrop(),
                "s",
                null,
                List.of(),
                List.of(new Run("s", Status.FEASIBLE, List.of(), solution)),
                Result.Ending.COMPLETED,
                null,
                Duration.ZERO,
                Insights.NONE,
                null,
                List.of());
    }

    private static List<Object> series(String text) {
        JSONObject file = new JSONObject(text);
        JSONObject run = file.getJSONArray("runs").getJSONObject(0);
        return List.of(
                run.getJSONObject("machine_power").get("m3"),
                run.getJSONArray("products").getJSONObject(0).get("stock"),
                file.getJSONObject("site").getJSONObject("closed").get("m3"));
    }

    @Test
    void upToTheLimitSeriesAreLists() {
        assertThat(series(ResultJson.text(result(5000, 0)))).hasOnlyElementsOfType(JSONArray.class);
    }

    @Test
    void beyondItTheyAreStepsThatFitTheSchemaAndAreReadBack() throws IOException {
        String text = ResultJson.text(LARGE);

        assertThat(series(text)).hasOnlyElementsOfType(JSONObject.class);
        assertThat(text).contains("\"ends\": [3,5,5001]", "\"values\": [0,10,0]");
        assertThat(ResultJson.parse(text).runs()).isEqualTo(LARGE.runs());
        SchemaTest.assertFits(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[5,3,5001]   | do not follow each other at 3",
                "[3,4.5,5001] | do not follow each other at 4.5",
                "[3,5001]     | 2 ends, but 3 values",
                "[3,5,5002]   | one number for each slot"
            })
    void damagedStepsAreRefused(String ends, String reason) {
        String text = ResultJson.text(LARGE).replace("[3,5,5001]", ends);

        assertThatIOException().isThrownBy(() -> ResultJson.parse(text)).withMessageContaining(reason);
    }

    @Test
    void theSummaryListsTheLatestJobsAndCountsTheRest() {
        assertThat(Summary.of(LARGE))
                .containsSubsequence("all 50 made as demanded", "j49 ", "46 h late", "j10 ", "and 6 more", "4 on time")
                .containsSubsequence("m39 ", "and 10 more, of 50 machines")
                .doesNotContain("m40 ");
    }

    @Test
    void aDifferenceListsOnlyTheMachinesThatDiffer() {
        Result later = result(5001, 1);

        assertThat(Difference.of(
                        new Difference.Side("a", LARGE, LARGE.runs().get(0)),
                        new Difference.Side("b", later, later.runs().get(0))))
                .containsPattern("m0 +2 h +Mon 2025-03-17 00:00")
                .doesNotContain("m1 ");
    }
}
