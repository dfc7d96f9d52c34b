package org.kilotakt.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;

/** A machine's schedule in the result file. */
final class SegmentsJson {
    private SegmentsJson() {}

    /** @param times of each slot's start, and of the horizon's end */
    static JsonArray write(MachineSchedule machine, List<String> times) {
        return Json.array(machine.segments().stream().map(segment -> write(segment, times)));
    }

    private static JsonObject write(MachineSchedule.Segment segment, List<String> times) {
        Activity activity = segment.activity();
        JsonObject json = new JsonObject();
        json.addProperty("from", times.get(segment.from()));
        json.addProperty("to", times.get(segment.to()));
        json.addProperty("state", activity.state());
        if (activity.product() != null) {
            json.addProperty("product", activity.product());
            json.add("speed", Json.GSON.toJsonTree(activity.speed()));
        }
        if (activity.job() != null) {
            json.addProperty("job", activity.job());
            json.addProperty("operation", activity.operation());
        }
        if (activity.setup() != null) {
            json.addProperty("setup", activity.setup());
        }
        if (activity.share() != 1) {
            json.add("share", Json.GSON.toJsonTree(activity.share()));
        }
        if (!activity.alongside().isEmpty()) {
            json.add("alongside", Json.GSON.toJsonTree(activity.alongside()));
        }
        if (!activity.portions().isEmpty()) {
            json.add("portions", Json.GSON.toJsonTree(activity.portions()));
        }
        return json;
    }

    static List<Activity> read(JsonArray segments, Timeline timeline) {
        List<Activity> activities = new ArrayList<>();
        for (JsonElement element : segments) {
            JsonObject segment = element.getAsJsonObject();
            int to = slot(segment, "to", timeline);
            if (slot(segment, "from", timeline) != activities.size() || to <= activities.size()) {
                throw new JsonParseException("a machine's segments do not follow each other at " + segment);
            }
            activities.addAll(Collections.nCopies(
                    to - activities.size(),
                    new Activity(
                            Json.read(segment, "state", String.class),
                            Json.optional(segment, "product", String.class),
                            Objects.requireNonNullElse(Json.optional(segment, "speed", Double.class), 0.0),
                            Json.optional(segment, "job", String.class),
                            Objects.requireNonNullElse(Json.optional(segment, "operation", Integer.class), 0),
                            Json.optional(segment, "setup", String.class),
                            Objects.requireNonNullElse(Json.optional(segment, "share", Double.class), 1.0),
                            segment.has("alongside") ? Json.list(segment, "alongside", Activity.Task.class) : List.of(),
                            segment.has("portions")
                                    ? Json.list(segment, "portions", Activity.Portion.class)
                                    : List.of())));
        }
        if (activities.size() != timeline.slots()) {
            throw new JsonParseException("a machine's segments end before the horizon does");
        }
        return activities;
    }

    private static int slot(JsonObject segment, String key, Timeline timeline) {
        long seconds = Duration.between(timeline.start(), OffsetDateTime.parse(Json.read(segment, key, String.class)))
                .toSeconds();
        long step = timeline.step().toSeconds();
        if (seconds % step != 0 || seconds < 0 || seconds / step > timeline.slots()) {
            throw new JsonParseException("no slot begins or ends at " + segment.get(key));
        }
        return (int) (seconds / step);
    }
}
