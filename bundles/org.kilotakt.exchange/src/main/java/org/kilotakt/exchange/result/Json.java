package org.kilotakt.exchange.result;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** How the model's values are written in JSON. */
final class Json {
    static final Gson GSON = new GsonBuilder()
            .setFieldNamingStrategy(field -> StoredNames.keyOf(field.getDeclaringClass(), field.getName()))
            .serializeNulls()
            .enableComplexMapKeySerialization()
            .registerTypeAdapter(Double.class, (JsonSerializer<Double>) (value, type, context) -> number(value))
            .registerTypeAdapter(double.class, (JsonSerializer<Double>) (value, type, context) -> number(value))
            .registerTypeAdapter(Profile.class, (JsonSerializer<Profile>) (profile, type, context) -> numbers(profile))
            .registerTypeAdapter(
                    Profile.class, (JsonDeserializer<Profile>) (json, type, context) -> profile(json.getAsJsonArray()))
            .registerTypeAdapter(
                    Timeline.class, (JsonSerializer<Timeline>) (timeline, type, context) -> timeline(timeline))
            .registerTypeAdapter(Timeline.class, (JsonDeserializer<Timeline>)
                    (json, type, context) -> timeline(json.getAsJsonObject()))
            .registerTypeHierarchyAdapter(Enum.class, (JsonSerializer<Enum<?>>)
                    (constant, type, context) -> new JsonPrimitive(StoredNames.wordFor(constant)))
            .registerTypeHierarchyAdapter(Enum.class, (JsonDeserializer<Object>) (json, type, context) ->
                    StoredNames.constantFor((Class<?>) type, json.getAsString()).orElseThrow(() -> unknownWord(json)))
            .registerTypeHierarchyAdapter(Measure.class, (JsonSerializer<Measure>)
                    (measure, type, context) -> new JsonPrimitive(measure.key()))
            .registerTypeHierarchyAdapter(Measure.class, (JsonDeserializer<Measure>)
                    (json, type, context) -> Measure.stored(json.getAsString()).orElseThrow(() -> unknownWord(json)))
            .create();

    private Json() {}

    static JsonArray array(Stream<? extends JsonElement> elements) {
        JsonArray array = new JsonArray();
        elements.forEach(array::add);
        return array;
    }

    static JsonElement need(JsonObject object, String key) {
        JsonElement value = object.get(key);
        if (value == null || value.isJsonNull()) {
            throw new JsonParseException("\"" + key + "\" is missing");
        }
        return value;
    }

    static <T> T read(JsonObject object, String key, Class<T> type) {
        return GSON.fromJson(need(object, key), type);
    }

    static <T> @Nullable T optional(JsonObject object, String key, Class<T> type) {
        return GSON.fromJson(object.get(key), type);
    }

    static <T> List<T> list(JsonObject object, String key, Class<T> type) {
        return need(object, key).getAsJsonArray().asList().stream()
                .map(element -> GSON.fromJson(element, type))
                .toList();
    }

    /** Empty where the key is missing. */
    static <T> List<T> optionalList(JsonObject object, String key, Class<T> type) {
        return object.has(key) ? list(object, key, type) : List.of();
    }

    static <T> Map<String, T> map(JsonObject object, String key, Class<T> type) {
        Map<String, T> map = new LinkedHashMap<>();
        need(object, key).getAsJsonObject().asMap().forEach((name, value) -> map.put(name, GSON.fromJson(value, type)));
        return map;
    }

    /** Indented, but with a series or a segment on one line, so that the file stays readable. */
    static String text(JsonElement json) {
        StringBuilder text = new StringBuilder();
        append(json, "\n", text);
        return text.append('\n').toString();
    }

    private static void append(JsonElement json, String lineStart, StringBuilder text) {
        Collection<JsonElement> parts = json.isJsonObject()
                ? json.getAsJsonObject().asMap().values()
                : json.isJsonArray() ? json.getAsJsonArray().asList() : List.of();
        if (parts.stream().allMatch(part -> part.isJsonPrimitive() || part.isJsonNull())) {
            text.append(json);
            return;
        }
        Iterator<String> keys =
                json.isJsonObject() ? json.getAsJsonObject().keySet().iterator() : Collections.emptyIterator();
        String separator = json.isJsonObject() ? "{" : "[";
        for (JsonElement part : parts) {
            text.append(separator)
                    .append(lineStart)
                    .append("  ")
                    .append(keys.hasNext() ? new JsonPrimitive(keys.next()) + ": " : "");
            append(part, lineStart + "  ", text);
            separator = ",";
        }
        text.append(lineStart).append(json.isJsonObject() ? '}' : ']');
    }

    /** Most slots repeat the one before, and a front has millions of them. */
    private static JsonArray numbers(Profile profile) {
        JsonArray array = new JsonArray(profile.slots());
        for (int slot = 0; slot < profile.slots(); slot++) {
            array.add(
                    slot > 0 && profile.at(slot) == profile.at(slot - 1)
                            ? array.get(slot - 1)
                            : number(profile.at(slot)));
        }
        return array;
    }

    static Profile profile(JsonArray numbers) {
        return Profile.from(numbers.size(), slot -> numbers.get(slot).getAsDouble());
    }

    static JsonElement number(double value) {
        return new JsonPrimitive(new BigDecimal(Numbers.plain(value)));
    }

    private static JsonObject timeline(Timeline timeline) {
        JsonObject json = new JsonObject();
        if (timeline.equals(Timeline.NONE)) {
            return json;
        }
        json.addProperty("start", timeline.stamp(0));
        json.addProperty("zone", timeline.zone().getId());
        json.addProperty("step_seconds", timeline.step().toSeconds());
        json.addProperty("slots", timeline.slots());
        return json;
    }

    private static Timeline timeline(JsonObject json) {
        return json.isEmpty()
                ? Timeline.NONE
                : new Timeline(
                        OffsetDateTime.parse(need(json, "start").getAsString())
                                .atZoneSameInstant(ZoneId.of(need(json, "zone").getAsString())),
                        Duration.ofSeconds(need(json, "step_seconds").getAsLong()),
                        need(json, "slots").getAsInt());
    }

    private static JsonParseException unknownWord(JsonElement json) {
        return new JsonParseException("unknown word " + json);
    }
}
