package org.kilotakt.exchange.result;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.Map;
import java.util.Set;
import org.kilotakt.model.Measure;

/** An unknown measure is null in a file, so that no script takes it for a number. What is known of it stands beside. */
final class UnknownsJson {
    private static final String MEASURES = "measures";
    private static final String PARTS = "known_parts";

    private UnknownsJson() {}

    /** @param owner a run or its baseline */
    static void conceal(JsonObject owner, Set<Measure> unknown) {
        JsonObject measures = owner.getAsJsonObject(MEASURES);
        JsonObject parts = new JsonObject();
        unknown.stream().map(Measure::key).filter(measures::has).forEach(key -> {
            parts.add(key, measures.get(key));
            measures.add(key, JsonNull.INSTANCE);
        });
        if (!parts.isEmpty()) {
            owner.add(PARTS, parts);
        }
    }

    /** Puts the known parts back in place. */
    static void reveal(JsonObject owner) {
        if (owner.get(MEASURES) instanceof JsonObject measures) {
            measures.asMap()
                    .replaceAll((key, value) -> value.isJsonNull()
                            ? Json.need(Json.need(owner, PARTS).getAsJsonObject(), key)
                            : value);
        }
    }

    static Map<Measure, String> reasons(JsonObject run) {
        Map<Measure, String> reasons = Measure.newMap();
        if (run.has("unknown")) {
            Json.map(run, "unknown", String.class)
                    .forEach((key, reason) -> Measure.stored(key).ifPresent(measure -> reasons.put(measure, reason)));
        }
        return reasons;
    }
}
