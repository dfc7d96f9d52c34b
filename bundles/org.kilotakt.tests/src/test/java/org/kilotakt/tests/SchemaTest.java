package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONObject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;

/** The manual's schema lets later releases add keys. Here it does not, so that it describes all that this one writes. */
class SchemaTest {
    static List<Path> examples() throws IOException {
        return Plans.filesIn(Plans.root().resolve("examples"), ".plan");
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExamplesResultFits(Path example) throws Exception {
        PlanFile file = Plans.file(example);
        SolveOptions options =
                SolveOptions.defaults().withWorkLimit(2).withRemarks(false).withThreads(1);
        Study study = Plans.request(file, options).study();

        Result result =
                Plans.solve(file, study instanceof Study.Sweep sweep ? options.withStudy(sweep.study()) : options);

        assertThat(result.runs()).anyMatch(Run::isAnswered);
        assertFits(ResultJson.text(result));
    }

    @ParameterizedTest
    @MethodSource("org.kilotakt.tests.ResultFileTest#stored")
    void aStoredResultFitsAsItWasAndAsItIsWrittenNow(Path file) throws IOException {
        assertFits(Files.readString(file));
        assertFits(ResultJson.text(ResultJson.read(file)));
    }

    @ParameterizedTest
    @CsvSource({"optimal, best", "hours_late, hours_early", "opening_setups, setups"})
    void aChangedResultDoesNot(String old, String changed) throws IOException {
        String text = Files.readString(Path.of("src/test/resources/stored/format-1-best.json"))
                .replace(old, changed);

        assertThatThrownBy(() -> assertFits(text)).isInstanceOf(AssertionError.class);
    }

    static void assertFits(String result) throws IOException {
        String strict = Files.readString(Plans.root().resolve("docs/result.schema.json"))
                .replace("\"properties\":", "\"additionalProperties\": false, \"properties\":");
        Schema schema = SchemaLoader.load(new JSONObject(strict));
        try {
            schema.validate(new JSONObject(result));
        } catch (ValidationException e) {
            throw new AssertionError(String.join("\n", e.getAllMessages()), e);
        }
    }
}
