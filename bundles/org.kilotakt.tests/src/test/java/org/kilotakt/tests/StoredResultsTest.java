package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.PlanToday;
import org.kilotakt.api.PlanToday.Standing;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Run;

/** Results of the examples as the release with format 1 wrote them. Each holds its plan's text. */
class StoredResultsTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheData() throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        for (Path file : Plans.filesIn(STORED.resolve("corpus/data"), ".csv")) {
            Files.copy(file, data.resolve(file.getFileName()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bakery", "cement-mill", "job-shop", "master-plan", "paint-works", "steel-line", "weekly-orders"
            })
    void aResultIsAuditedAndPlannedFrom(String name) throws Exception {
        Result stored = Kilotakt.readResult(fileOf(name));
        PlanFile plan = planOf(stored, UnaryOperator.identity());
        Timeline timeline = stored.backdrop().timeline();

        Review review = Kilotakt.create().audit(plan, SolveOptions.defaults(), fileOf(name), null);
        Run again = Plans.solve(
                        plan,
                        Plans.exactly()
                                .withWorkLimit(0.3)
                                .withReplanning(Replanning.from(fileOf(name)).at(timeline.clock(timeline.slots() / 2))))
                .runs()
                .get(0);

        assertThat(review.violations()).isEmpty();
        assertThat(again.solution().objective(again.stages().get(0).objective()))
                .isLessThanOrEqualTo(
                        review.solution().objective(again.stages().get(0).objective()) + 1e-6);
        assertThat(PlanToday.of(stored, plan).standing()).isEqualTo(Standing.UNCHANGED);
    }

    @Test
    void itsTextsTellWhetherThePlanHasChanged() throws IOException {
        Result stored = Kilotakt.readResult(fileOf("cement-mill"));

        assertThat(standing(stored, text -> "// A remark\n" + text + "\nlet unused = 1"))
                .isEqualTo(Standing.UNCHANGED);
        assertThat(standing(stored, text -> text + "\nload hall2 { power 1 kW }"))
                .isEqualTo(Standing.CHANGED);
    }

    @ParameterizedTest
    @CsvSource({"cement-mill, made-up-autumn.csv", "weekly-orders, made-up-orders.csv"})
    void soDoesItsData(String name, String data) throws IOException {
        Path file = folder.resolve("data").resolve(data);
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        // A price or a quantity in each row gets a 1 before it.
        lines.replaceAll(line -> line.replaceFirst("(?<=[,;])(\\d[\\d.]*)(?=,\\d+,[\\d.]+$|;[^;]*;[^;]*$)", "1$1"));
        Files.write(file, lines);

        assertThat(standing(Kilotakt.readResult(fileOf(name)), UnaryOperator.identity()))
                .isEqualTo(Standing.CHANGED);
    }

    private Standing standing(Result stored, UnaryOperator<String> edit) {
        return PlanToday.of(stored, planOf(stored, edit)).standing();
    }

    private PlanFile planOf(Result stored, UnaryOperator<String> edit) {
        Map.Entry<String, String> text =
                stored.inputs().orElseThrow().texts().entrySet().iterator().next();
        return Kilotakt.create().open(folder.resolve(text.getKey()), edit.apply(text.getValue()));
    }

    private static Path fileOf(String name) {
        return STORED.resolve("format-1-" + name + ".json");
    }
}
