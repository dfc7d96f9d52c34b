package org.kilotakt.exchange.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** Machines' schedules in the result file. Many segments share a time, so each is formatted or parsed only once. */
final class SegmentsJson {
    private final Timeline timeline;
    private final Map<Integer, String> stamps = new HashMap<>();
    private final Map<String, Integer> slots = new HashMap<>();

    SegmentsJson(Timeline timeline) {
        this.timeline = timeline;
    }

    JsonArray write(MachineSchedule machine) {
        return Json.array(machine.segments().stream().map(this::write));
    }

    private JsonObject write(Segment segment) {
        Activity activity = segment.activity();
        JsonObject json = new JsonObject();
        json.addProperty("from", stamps.computeIfAbsent(segment.from(), timeline::stamp));
        json.addProperty("to", stamps.computeIfAbsent(segment.to(), timeline::stamp));
        json.addProperty("state", activity.state());
        if (activity.product() != null) {
            json.addProperty("product", activity.product());
        }
        if (activity.product() != null || activity.slowerSpeed() != null) {
            json.add("speed", Json.number(activity.speed()));
        }
        if (activity.job() != null) {
            json.addProperty("job", activity.job());
            json.addProperty("operation", activity.operation());
        }
        if (activity.setup() != null) {
            json.addProperty("setup", activity.setup());
        }
        if (activity.share() != 1) {
            json.add("share", Json.number(activity.share()));
        }
        if (!activity.alongside().isEmpty()) {
            json.add("alongside", Json.GSON.toJsonTree(activity.alongside()));
        }
        if (!activity.portions().isEmpty()) {
            json.add("portions", Json.GSON.toJsonTree(activity.portions()));
        }
        return json;
    }

    List<Segment> read(JsonArray json) {
        List<Segment> segments = new ArrayList<>();
        int end = 0;
        for (JsonElement element : json) {
            JsonObject segment = element.getAsJsonObject();
            int to = slot(segment, "to");
            if (slot(segment, "from") != end || to <= end) {
                throw new JsonParseException("a machine's segments do not follow each other at " + segment);
            }
            segments.add(new Segment(end, to, activity(segment)));
            end = to;
        }
        if (end != timeline.slots()) {
            throw new JsonParseException("a machine's segments end before the horizon does");
        }
        return segments;
    }

    private static Activity activity(JsonObject segment) {
        return new Activity(
                Json.read(segment, "state", String.class),
                Json.optional(segment, "product", String.class),
                Objects.requireNonNullElse(Json.optional(segment, "speed", Double.class), 0.0),
                Json.optional(segment, "job", String.class),
                Objects.requireNonNullElse(Json.optional(segment, "operation", Integer.class), 0),
                Json.optional(segment, "setup", String.class),
                Objects.requireNonNullElse(Json.optional(segment, "share", Double.class), 1.0),
                Json.optionalList(segment, "alongside", Activity.Task.class),
                Json.optionalList(segment, "portions", Activity.Portion.class));
    }

    private int slot(JsonObject segment, String key) {
        return slots.computeIfAbsent(Json.read(segment, key, String.class), stamp -> {
            long seconds = Duration.between(timeline.start(), OffsetDateTime.parse(stamp))
                    .toSeconds();
            long step = timeline.step().toSeconds();
            if (seconds % step != 0 || seconds < 0 || seconds / step > timeline.slots()) {
                throw new JsonParseException("no slot begins or ends at " + segment.get(key));
            }
            return (int) (seconds / step);
        });
    }
}
