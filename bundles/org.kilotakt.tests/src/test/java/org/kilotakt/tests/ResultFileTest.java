package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.audit.Audit;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Solution;
import org.kilotakt.report.Difference;

class ResultFileTest {
    /** Written by earlier releases, and never rewritten. */
    static List<Path> stored() throws IOException {
        return Plans.filesIn(Path.of("src/test/resources/stored"), ".json");
    }

    @ParameterizedTest
    @MethodSource("stored")
    void aStoredResultOpensWhole(Path file) throws IOException {
        assertHolds(
                JsonParser.parseString(ResultJson.text(ResultJson.parse(Files.readString(file)))),
                JsonParser.parseString(Files.readString(file)),
                "");
    }

    @Test
    void aScheduleThatIsReadBackPassesTheAuditAtTheSameCost() throws IOException {
        // Its generator has no factor, which the release that solved it took for 0.
        PlanFile file = Plans.file(Files.readString(Path.of("src/test/resources/stored/everything.plan"))
                .replace("fuel at 2 EUR/kWh", "fuel at 2 EUR/kWh emits 0 g/kWh"));
        Solution solution = ResultJson.read(Path.of("src/test/resources/stored/format-1-best.json"))
                .runs()
                .get(0)
                .solution();
        Assessment again =
                Audit.assess(Plans.request(file, SolveOptions.defaults()).plan(), solution.schedule());

        assertThat(again.violations()).isEmpty();
        // That release also took stock at the ends of slots only, and so missed 0.50 EUR of holding.
        Map<Measure, Double> added = Map.of(Measure.HOLDING_COST, 0.5, Measure.TOTAL_COST, 0.5);
        solution.assessment()
                .measures()
                .forEach((measure, value) -> assertThat(again.measure(measure))
                        .as(measure.key())
                        .isCloseTo(value + added.getOrDefault(measure, 0.0), within(1e-6)));
    }

    @Test
    void theSchedulesOfOrdinaryFactoriesAreReadBackWhole() throws IOException {
        int read = 0;
        for (int seed = 0; seed < 60; seed++) {
            String text = new RandomPlan(seed, false, true).text();
            Result result = Plans.file(text).check().stream().anyMatch(Diagnostic::isError) ? null : Plans.solve(text);
            if (result != null && result.runs().get(0).solution() != null) {
                String json = ResultJson.text(result);
                Solution back = ResultJson.parse(json).runs().get(0).solution();

                assertThat(ResultJson.text(ResultJson.parse(json))).isEqualTo(json);
                assertThat(Audit.assess(Plans.plan(text), back.schedule()).measure(Measure.TOTAL_COST))
                        .as(text)
                        .isCloseTo(back.assessment().measure(Measure.TOTAL_COST), within(1e-5));
                read++;
            }
        }
        assertThat(read).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"format\": 2}", "{\"format\": 1}", "{\"format\": 1, \"site\": {"})
    void whatIsNoResultIsRefused(String text) {
        assertThatThrownBy(() -> ResultJson.parse(text)).isInstanceOf(IOException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"bought\": [", "\"price\": ["})
    void aSeriesOfTheWrongLengthIsRefused(String start) throws IOException {
        String text = Files.readString(Path.of("src/test/resources/stored/format-1-best.json"))
                .replace(start, start + "1,");

        assertThatThrownBy(() -> ResultJson.parse(text)).hasMessageContaining("one number for each slot");
    }

    /** Later releases may add keys. */
    private static void assertHolds(JsonElement now, JsonElement then, String path) {
        if (then.isJsonObject()) {
            then.getAsJsonObject()
                    .asMap()
                    .forEach((key, value) -> assertHolds(now.getAsJsonObject().get(key), value, path + "/" + key));
        } else if (then.isJsonArray()) {
            assertThat(now.getAsJsonArray())
                    .as(path)
                    .hasSize(then.getAsJsonArray().size());
            IntStream.range(0, then.getAsJsonArray().size())
                    .forEach(i -> assertHolds(
                            now.getAsJsonArray().get(i), then.getAsJsonArray().get(i), path + "/" + i));
        } else {
            assertThat(now).as(path).isEqualTo(then);
        }
    }

    @Test
    void aSavedResultHasTheSameSeriesAsTheOneThatWasSolved(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("p.csv"), "time,price\n2025-03-17 00:00,115.69\n2025-03-17 01:00,128.35\n");
        Path plan = Files.writeString(folder.resolve("p.plan"), """
                horizon from 2025-03-17 00:00 for 2 h step 15 min zone "UTC"
                series spot from "p.csv" column "price" in EUR/MWh
                tariff utility { buy at spot }
                load hall { power 5 kW }
                objective cost = minimize total_cost
                """);
        Result solved = Plans.solveInChild(Plans.file(plan), Plans.exactly());
        Result saved = ResultJson.read(Plans.saved(solved, folder));
        Files.writeString(folder.resolve("p.csv"), "time,price\n2025-03-17 00:00,115.69\n2025-03-17 01:00,128.36\n");
        Result dearer = Plans.solveInChild(Plans.file(plan), Plans.exactly());

        Function<Result, String> beside = other -> Difference.of(
                new Difference.Side("a", saved, saved.runs().get(0)),
                new Difference.Side("b", other, other.runs().get(0)));
        assertThat(beside.apply(solved)).doesNotContain("series spot differs");
        assertThat(beside.apply(dearer)).contains("series spot differs");
    }
}
