package org.kilotakt.exchange.history;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.result.PlainText;

/**
 * What a list shows of a result file. It is read without building the result, and so is not checked against the seal.
 *
 * @param plan its path, as the file has it
 * @param question the study, with the variant and the overrides
 * @param outcome the value of the first run that has a schedule, or else the status
 */
public record ResultSynopsis(String plan, String question, String outcome, boolean hasSchedule) {
    private static final Set<String> OF_RESULT = Set.of("study", "variant", "overrides", "source");
    private static final Set<String> OF_RUN = Set.of("status", "value", "stages");

    /** It may still hold a schedule that someone can save. */
    private static final ResultSynopsis DAMAGED = new ResultSynopsis("", "", "damaged", true);

    public static ResultSynopsis of(Path file) {
        try (JsonReader in = new JsonReader(Files.newBufferedReader(file))) {
            JsonObject head = new JsonObject();
            in.beginObject();
            for (String key = in.nextName(); !key.equals("runs"); key = in.nextName()) {
                take(key, OF_RESULT, in, head);
            }
            JsonObject run = new JsonObject();
            run.addProperty("status", "unknown");
            in.beginArray();
            while (!hasSchedule(run) && in.hasNext()) {
                run = runIn(in);
            }
            return new ResultSynopsis(
                    head.get("source") instanceof JsonObject source
                            ? source.get("plan").getAsString()
                            : "",
                    questionOf(head),
                    outcomeOf(run),
                    hasSchedule(run));
        } catch (IOException | RuntimeException e) {
            return DAMAGED;
        }
    }

    private static JsonObject runIn(JsonReader in) throws IOException {
        JsonObject run = new JsonObject();
        in.beginObject();
        while (in.hasNext()) {
            take(in.nextName(), OF_RUN, in, run);
            if (run.size() == OF_RUN.size() && hasSchedule(run)) {
                return run;
            }
        }
        in.endObject();
        return run;
    }

    private static void take(String key, Set<String> wanted, JsonReader in, JsonObject into) throws IOException {
        if (wanted.contains(key)) {
            into.add(key, JsonParser.parseReader(in));
        } else {
            in.skipValue();
        }
    }

    private static boolean hasSchedule(JsonObject run) {
        return Set.of("optimal", "feasible").contains(run.get("status").getAsString());
    }

    private static String questionOf(JsonObject head) {
        return Stream.concat(
                        Stream.of(head.get("study"), head.get("variant")),
                        head.getAsJsonArray("overrides").asList().stream())
                .filter(part -> !part.isJsonNull())
                .map(JsonElement::getAsString)
                .collect(Collectors.joining(", "));
    }

    private static String outcomeOf(JsonObject run) {
        String status = run.get("status").getAsString();
        if (!hasSchedule(run)
                || run.get("value").isJsonNull()
                || run.getAsJsonArray("stages").isEmpty()) {
            return status.equals("unknown") ? "no schedule found" : status;
        }
        String unit = run.getAsJsonArray("stages")
                .get(0)
                .getAsJsonObject()
                .get("unit")
                .getAsString();
        return PlainText.quantity(run.get("value").getAsDouble(), unit) + ", " + status;
    }
}
