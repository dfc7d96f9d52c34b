package org.kilotakt.exchange.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.stream.Stream;

/**
 * Brings a result file of format 1 that has no seal, and so may be from the first release, to the shape that the readers
 * expect. Nothing else in the code knows what such a file lacks.
 */
final class Migration {
    private static final String BASELINE_THEN = "the same output made as early as possible, blind to prices";

    private Migration() {}

    static void ofUnsealed(JsonObject result) {
        supply(result, "warnings", new JsonArray());
        migrateSite(result);
        if (result.get("sweep") instanceof JsonObject sweep) {
            supply(sweep, "totals", new JsonArray());
            objectsIn(sweep, "rows").forEach(row -> supply(row, "warnings", new JsonArray()));
        }
        objectsIn(result, "runs").forEach(Migration::migrateRun);
    }

    private static void migrateRun(JsonObject run) {
        supply(run, "resources", new JsonArray());
        supply(run, "fuels", new JsonObject());
        migrateSite(run);
        if (run.get("baseline") instanceof JsonObject baseline) {
            supply(baseline, "against", new JsonPrimitive(BASELINE_THEN));
            supply(baseline, "weighed", new JsonArray());
            supply(baseline, "notes", new JsonArray());
        }
    }

    private static void migrateSite(JsonObject owner) {
        if (owner.get("site") instanceof JsonObject site) {
            supply(site, "closed", new JsonObject());
            supply(site, "consuming", new JsonArray());
            supply(site, "unknown", new JsonObject());
        }
    }

    private static void supply(JsonObject object, String key, JsonElement value) {
        if (!object.has(key)) {
            object.add(key, value);
        }
    }

    private static Stream<JsonObject> objectsIn(JsonObject owner, String key) {
        return Json.need(owner, key).getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject);
    }
}
