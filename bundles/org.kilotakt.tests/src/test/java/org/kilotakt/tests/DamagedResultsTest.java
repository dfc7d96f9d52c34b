package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.ConflictText;
import org.kilotakt.report.Difference;
import org.kilotakt.report.RunTables;
import org.kilotakt.report.Summary;

/** A result without a seal may lack anything. It is then refused as a whole, or else can be used. */
class DamagedResultsTest {
    @TempDir
    private Path folder;

    static List<Path> stored() throws IOException {
        return Plans.filesIn(Path.of("src/test/resources/stored"), ".json").stream()
                .filter(file -> file.getFileName().toString().startsWith("format-1-"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("stored")
    void noMissingValueEndsInAnException(Path file) throws IOException {
        JsonElement json = JsonParser.parseString(Files.readString(file));
        Map<String, Consumer<Runnable>> cuts = new LinkedHashMap<>();
        collect(json, "", cuts);
        Map<String, String> crashes = new TreeMap<>();
        List<String> refused = new ArrayList<>();
        cuts.forEach((place, cut) -> cut.accept(() -> {
            try {
                use(ResultJson.parse(json.toString()));
            } catch (IOException e) {
                refused.add(place);
            } catch (RuntimeException e) {
                crashes.put(
                        place,
                        e.getClass().getSimpleName()
                                + Stream.of(e.getStackTrace())
                                        .filter(at -> at.getClassName().contains("kilotakt"))
                                        .limit(1)
                                        .toList());
            }
        }));
        assertThat(crashes).isEmpty();
        assertThat(refused).contains("/study", "/site/units/measures");
        use(ResultJson.read(file));
    }

    /** Its tables and differences, without the time that drawing takes. */
    private static void use(Result result) {
        Summary.of(result);
        ResultJson.text(result);
        for (Run run : result.runs()) {
            RunTables.of(run);
            Summary.conflictOf(result).ifPresent(ConflictText::table);
            Difference.of(new Difference.Side("a", result, run), new Difference.Side("b", result, run));
        }
    }

    /** For each place, with the first item standing for its list: what runs a trial while that value is null. */
    private static void collect(JsonElement json, String place, Map<String, Consumer<Runnable>> cuts) {
        if (json instanceof JsonObject object) {
            object.asMap().forEach((key, value) -> {
                cuts.put(place + "/" + key, trial -> {
                    object.add(key, JsonNull.INSTANCE);
                    trial.run();
                    object.add(key, value);
                });
                collect(value, place + "/" + key, cuts);
            });
        } else if (json instanceof JsonArray array && !array.isEmpty()) {
            JsonElement first = array.get(0);
            cuts.put(place + "/0", trial -> {
                array.set(0, JsonNull.INSTANCE);
                trial.run();
                array.set(0, first);
            });
            collect(first, place + "/0", cuts);
        }
    }
}
