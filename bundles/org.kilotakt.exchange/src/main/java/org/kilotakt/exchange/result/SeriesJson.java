package org.kilotakt.exchange.result;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonSerializer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Solution;

/** The series that a result has for each machine or product: a number for each slot, or in a large run, steps. */
final class SeriesJson {
    private static final long MOST_NUMBERS = 500_000;
    private static final String CLOSED = "closed";

    /** Writes steps, and reads either form. */
    private static final Gson STEPS = Json.GSON
            .newBuilder()
            .registerTypeAdapter(Profile.class, (JsonSerializer<Profile>) (profile, type, context) -> steps(profile))
            .registerTypeAdapter(Profile.class, (JsonDeserializer<Profile>) (json, type, context) -> profile(json))
            .create();

    private SeriesJson() {}

    static boolean needsSteps(Solution solution) {
        Assessment assessment = solution.assessment();
        return areTooMany(
                assessment.flows().machines().size() + assessment.outputs().size(), solution.backdrop());
    }

    private static boolean areTooMany(long series, Backdrop site) {
        return series * site.timeline().slots() > MOST_NUMBERS;
    }

    static JsonElement write(Object value, boolean inSteps) {
        return (inSteps ? STEPS : Json.GSON).toJsonTree(value);
    }

    /** A result without any schedule may have too many closures too. */
    static JsonObject site(Backdrop site, boolean inSteps) {
        JsonObject json =
                Json.GSON.toJsonTree(site.with(Backdrop::closed, Map.of())).getAsJsonObject();
        json.add(
                CLOSED, write(site.closed(), inSteps || areTooMany(site.closed().size(), site)));
        return json;
    }

    static Backdrop readSite(JsonObject owner) {
        JsonObject site = Json.need(owner, "site").getAsJsonObject();
        JsonObject rest = new JsonObject();
        site.asMap().forEach(rest::add);
        rest.remove(CLOSED);
        return Json.GSON.fromJson(rest, Backdrop.class).with(Backdrop::closed, readByName(site, CLOSED));
    }

    static Map<String, Profile> readByName(JsonObject owner, String key) {
        Map<String, Profile> series = new LinkedHashMap<>();
        Json.need(owner, key)
                .getAsJsonObject()
                .asMap()
                .forEach((name, json) -> series.put(name, STEPS.fromJson(json, Profile.class)));
        return series;
    }

    static <T> List<T> readList(JsonObject run, String key, Class<T> type) {
        return Json.need(run, key).getAsJsonArray().asList().stream()
                .map(json -> STEPS.fromJson(json, type))
                .toList();
    }

    private static JsonObject steps(Profile profile) {
        JsonArray ends = new JsonArray();
        JsonArray values = new JsonArray();
        for (int from = 0, to; from < profile.slots(); from = to) {
            to = profile.endOfStep(from);
            JsonElement value = Json.number(profile.at(from));
            // Numbers that differ only beyond the digits of the file make one step.
            if (!values.isEmpty() && values.get(values.size() - 1).equals(value)) {
                ends.remove(ends.size() - 1);
            } else {
                values.add(value);
            }
            ends.add(to);
        }
        JsonObject json = new JsonObject();
        json.add("ends", ends);
        json.add("values", values);
        return json;
    }

    private static Profile profile(JsonElement json) {
        if (!json.isJsonObject()) {
            return Json.profile(json.getAsJsonArray());
        }
        JsonArray ends = Json.need(json.getAsJsonObject(), "ends").getAsJsonArray();
        JsonArray values = Json.need(json.getAsJsonObject(), "values").getAsJsonArray();
        if (ends.size() != values.size()) {
            throw new JsonParseException("a series has " + ends.size() + " ends, but " + values.size() + " values");
        }
        Profile.Builder profile = new Profile.Builder();
        for (int step = 0; step < ends.size(); step++) {
            double end = ends.get(step).getAsDouble();
            if (end != (int) end || end <= profile.slots()) {
                throw new JsonParseException("the steps of a series do not follow each other at " + ends.get(step));
            }
            profile.until((int) end, values.get(step).getAsDouble());
        }
        return profile.build();
    }
}
