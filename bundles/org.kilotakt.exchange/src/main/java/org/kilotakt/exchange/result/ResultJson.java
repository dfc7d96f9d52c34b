package org.kilotakt.exchange.result;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.SettledFronts;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Weighing;

/** The result file. */
public final class ResultJson {
    /** Raised when a file that this release writes would be misread by an earlier one. */
    public static final int FORMAT = 1;

    /** How the name of a history's folder ends. Its files are copies, so their paths count from the folder above. */
    public static final String HISTORY = ".history";

    private static final String EDITED =
            "it was edited after it was written, so its figures are not the audit's; take the original from its history, or have 'kilotakt audit' price its schedule";

    private ResultJson() {}

    /** With the plan's path as seen from the current folder. */
    public static String text(Result result) {
        return text(result, Path.of("").toAbsolutePath());
    }

    private static String text(Result result, Path folder) {
        JsonObject json = new JsonObject();
        BiConsumer<String, @Nullable Object> put = (key, value) -> json.add(key, Json.GSON.toJsonTree(value));
        put.accept("format", FORMAT);
        put.accept("plan", result.backdrop().title());
        put.accept("study", result.study());
        put.accept("variant", result.variant());
        put.accept("overrides", result.overrides());
        Origin origin = result.origin();
        if (origin != null) {
            JsonObject source = new JsonObject();
            source.addProperty("plan", relative(Path.of(origin.plan()), folder));
            source.addProperty("digest", origin.digest());
            json.add("source", source);
        }
        put.accept("warnings", result.warnings());
        put.accept("ending", result.ending());
        put.accept("failure", result.failure());
        put.accept("seconds", result.elapsed().toMillis() / 1000.0);
        Json.GSON.toJsonTree(result.insights()).getAsJsonObject().asMap().forEach((key, value) -> {
            if (!value.isJsonNull()) {
                json.add(key, value);
            }
        });
        Map<Timeline, SegmentsJson> segments = new HashMap<>();
        json.add(
                "runs", Json.array(result.runs().stream().map(run -> RunJson.write(run, result.backdrop(), segments))));
        boolean inSteps = result.runs().stream()
                .map(Run::solution)
                .anyMatch(solution -> solution != null && SeriesJson.needsSteps(solution));
        json.add("site", SeriesJson.site(result.backdrop(), inSteps));
        result.inputs().ifPresent(inputs -> put.accept("inputs", inputs));
        return Json.text(Seal.put(json));
    }

    public static String text(Comparison comparison) {
        JsonObject json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.add("comparison", Json.GSON.toJsonTree(comparison));
        return Json.text(Seal.put(json));
    }

    /** As the content of this file. */
    public static byte[] bytes(Result result, Path file) {
        return text(result, folderOf(file)).getBytes(StandardCharsets.UTF_8);
    }

    /** Into a file that is the caller's own. An earlier one stays whole until the new one is. */
    public static void write(Result result, Path file) throws IOException {
        WholeFiles.write(file, bytes(result, file));
    }

    /** @throws IOException also if the text is no result, or is damaged or edited; the message says why */
    public static Result parse(String text) throws IOException {
        return parse(text, Path.of("").toAbsolutePath(), true);
    }

    /** Like {@link #parse}. */
    public static Result read(Path file) throws IOException {
        return parse(Files.readString(file), folderOf(WholeFiles.behind(file)), true);
    }

    /** For a caller that prices the schedule anew, and so may take one that was edited. */
    public static Result readUntrusted(Path file) throws IOException {
        return parse(Files.readString(file), folderOf(WholeFiles.behind(file)), false);
    }

    /** Whether it is a JSON file that Kilotakt wrote and nobody has changed. */
    public static boolean isSealed(Path file) {
        try {
            return Seal.holds(treeOf(Files.readString(file)));
        } catch (IOException | JsonParseException | NumberFormatException e) {
            return false;
        }
    }

    private static Result parse(String text, Path folder, boolean trusted) throws IOException {
        try {
            JsonObject json = treeOf(text);
            JsonElement format = Json.need(json, "format");
            if (format.getAsDouble() != FORMAT) {
                throw new IOException(
                        "it has format " + format + ", and this release of Kilotakt reads format " + FORMAT);
            }
            boolean intact = Seal.isOn(json) && Seal.holds(json);
            if (!Seal.isOn(json)) {
                Migration.ofUnsealed(json);
            }
            Result result = resultOf(json, folder);
            if (!intact) {
                DamageCheck.findIn(result, "result");
                if (trusted && (Seal.isOn(json) || !DamageCheck.addsUp(result))) {
                    throw new IOException(EDITED);
                }
            }
            return result;
        } catch (RuntimeException e) {
            throw new IOException(
                    (Pattern.compile("\"format\"\\s*:").matcher(text).find()
                                    ? "it is damaged: "
                                    : "it is not a result file: ")
                            + whatIsWrong(e),
                    e);
        }
    }

    private static String whatIsWrong(RuntimeException e) {
        Throwable cause = e.getCause() != null ? e.getCause() : e;
        return cause instanceof JsonParseException || cause instanceof IOException
                ? String.valueOf(cause.getMessage())
                        .replaceFirst("Use JsonReader.* to accept ", "")
                        .lines()
                        .findFirst()
                        .orElse("")
                : "a value is missing or of the wrong kind";
    }

    private static JsonObject treeOf(String text) {
        JsonObject json =
                new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(text, JsonObject.class);
        if (json == null) {
            throw new JsonParseException("it is empty");
        }
        return json;
    }

    private static Result resultOf(JsonObject json, Path folder) {
        Backdrop backdrop = SeriesJson.readSite(json);
        Insights insights = new Insights(
                Json.optional(json, "weighing", Weighing.class),
                Json.list(json, "fronts", Front.class),
                Json.optional(json, "comparison", Comparison.class),
                Json.list(json, "price_and_carbon", Insights.Correlation.class),
                Json.optional(json, "sweep", SweepTable.class),
                Json.optional(json, "settled", SettledFronts.class));
        return new Result(
                backdrop,
                Json.read(json, "study", String.class),
                Json.optional(json, "variant", String.class),
                Json.list(json, "overrides", String.class),
                Json.need(json, "runs").getAsJsonArray().asList().stream()
                        .map(run -> RunJson.read(run.getAsJsonObject(), backdrop))
                        .toList(),
                Json.read(json, "ending", Result.Ending.class),
                Json.optional(json, "failure", String.class),
                Duration.ofMillis(Math.round(1000 * Json.read(json, "seconds", Double.class))),
                insights,
                origin(json, folder),
                Json.list(json, "warnings", Diagnostic.class));
    }

    private static @Nullable Origin origin(JsonObject json, Path folder) {
        return json.get("source") instanceof JsonObject source
                ? new Origin(
                        folder.resolve(Json.read(source, "plan", String.class))
                                .normalize()
                                .toString(),
                        Json.read(source, "digest", String.class),
                        inputs(json))
                : null;
    }

    private static @Nullable Inputs inputs(JsonObject json) {
        if (!(json.get("inputs") instanceof JsonObject inputs)) {
            return null;
        }
        Stream.of("texts", "series", "tables", "settings").forEach(key -> Json.need(inputs, key));
        Json.need(inputs.getAsJsonObject("settings"), "methods");
        return Json.GSON.fromJson(inputs, Inputs.class);
    }

    /** Relative and with forward slashes, so that a plan and its results can move together, also to another system. */
    private static String relative(Path plan, Path folder) {
        Path path = Objects.equals(plan.getRoot(), folder.getRoot()) ? folder.relativize(plan) : plan;
        return path.toString().replace(File.separatorChar, '/');
    }

    private static Path folderOf(Path file) {
        Path folder = file.toAbsolutePath().normalize().resolveSibling("");
        return folder.toString().endsWith(HISTORY) ? folder.resolveSibling("") : folder;
    }
}
