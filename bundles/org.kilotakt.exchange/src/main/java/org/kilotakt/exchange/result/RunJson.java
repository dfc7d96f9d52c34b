package org.kilotakt.exchange.result;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.EarlyEnd;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.InterruptedChangeover;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Payback;
import org.kilotakt.model.result.Promise;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Settlement;
import org.kilotakt.model.result.Shortfall;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Unplanned;

/** One run in the result file. */
final class RunJson {
    private RunJson() {}

    /**
     * @param shared the file's backdrop; a run names its own only where it differs
     * @param segments filled as they are needed, for all runs of a file
     */
    static JsonObject write(Run run, Backdrop shared, Map<Timeline, SegmentsJson> segments) {
        JsonObject json = new JsonObject();
        BiConsumer<String, @Nullable Object> put = (key, value) -> json.add(key, Json.GSON.toJsonTree(value));
        put.accept("name", run.name());
        put.accept("status", run.status());
        put.accept("value", run.value());
        put.accept("bound", run.bound());
        put.accept("stages", run.stages());
        Stream.of("objectives", "measures", "schedule", "assets").forEach(key -> json.add(key, new JsonObject()));
        Remarks remarks = run.remarks();
        putIfAny(json, "conflict", remarks.conflict());
        putIfAny(json, "no_conflict", remarks.noConflict());
        Optional.ofNullable(run.answer())
                .ifPresent(answer -> write(answer).asMap().forEach(json::add));
        Solution solution = run.solution();
        if (solution == null) {
            return json;
        }
        writeRemarksOnSchedule(remarks, json);
        Assessment assessment = solution.assessment();
        SegmentsJson writer = segments.computeIfAbsent(solution.backdrop().timeline(), SegmentsJson::new);
        boolean inSteps = SeriesJson.needsSteps(solution);
        Map<String, String> setups = new LinkedHashMap<>();
        solution.schedule().machines().forEach((name, machine) -> {
            json.getAsJsonObject("schedule").add(name, writer.write(machine));
            Optional.ofNullable(machine.openingSetup()).ifPresent(setup -> setups.put(name, setup));
        });
        write(solution.account(), json);
        if (json.get("baseline") instanceof JsonObject baseline) {
            UnknownsJson.conceal(baseline, solution.backdrop().unknown().keySet());
        }
        put.accept("assets", assessment.flows().assets());
        put.accept("opening_setups", setups);
        put.accept("dispatch", solution.schedule().dispatch());
        put.accept("renewables", solution.schedule().renewables());

        if (!solution.schedule().decisions().isEmpty()) {
            json.add("decisions", SeriesJson.write(solution.schedule().decisions(), true));
        }
        json.add("products", SeriesJson.write(assessment.outputs(), inSteps));
        put.accept("jobs", assessment.jobs());
        putIfAny(json, "left_out", assessment.leftOut());
        put.accept("resources", assessment.resources());
        put.accept("fuels", assessment.fuels());
        putIfAny(json, "early_ends", assessment.earlyEnds());
        putIfAny(json, "interrupted_changeovers", assessment.interruptions());
        json.add("machine_power", SeriesJson.write(assessment.flows().machines(), inSteps));
        put.accept("load", assessment.flows().load());
        put.accept("bought", assessment.flows().bought());
        put.accept("sold", assessment.flows().sold());
        put.accept("stored", assessment.flows().stored());
        if (!solution.backdrop().equals(shared)) {
            json.add("site", SeriesJson.site(solution.backdrop(), inSteps));
        }
        return json;
    }

    /** Null and an empty list get no key. */
    private static void putIfAny(JsonObject json, String key, @Nullable Object value) {
        if (value != null && !(value instanceof List<?> list && list.isEmpty())) {
            json.add(key, Json.GSON.toJsonTree(value));
        }
    }

    private static void writeRemarksOnSchedule(Remarks remarks, JsonObject json) {
        putIfAny(json, "settlement", remarks.settlement());
        putIfAny(json, "baseline", remarks.baseline());
        putIfAny(json, "no_baseline", remarks.noBaseline());
        putIfAny(json, "shortfalls", remarks.shortfalls());
        putIfAny(json, "unplanned", remarks.unplanned());
        putIfAny(json, "promise", remarks.promise());
        putIfAny(json, "payback", remarks.payback());
    }

    static JsonObject write(Answer answer) {
        JsonObject json = new JsonObject();
        write(answer.account(), json);
        putIfAny(json, "repetition", answer.repetition());
        putIfAny(json, "experiment", answer.experiment());
        return json;
    }

    private static void write(Account account, JsonObject json) {
        JsonObject measures = new JsonObject();
        account.measures().forEach((measure, value) -> measures.add(measure.key(), Json.GSON.toJsonTree(value)));
        json.add("measures", measures);
        if (!account.unknown().isEmpty()) {
            json.add("unknown", Json.GSON.toJsonTree(account.unknown()));
            UnknownsJson.conceal(json, account.unknown().keySet());
        }
        json.add("objectives", Json.GSON.toJsonTree(account.objectives()));
        json.add("bill", Json.GSON.toJsonTree(account.bill()));
    }

    static Run read(JsonObject json, Backdrop shared) {
        UnknownsJson.reveal(json);
        if (json.get("baseline") instanceof JsonObject baseline) {
            UnknownsJson.reveal(baseline);
        }
        Status status = Json.read(json, "status", Status.class);
        Answer answer = json.has("repetition") || json.has("experiment") ? answer(json, shared) : null;
        Solution solution = answer == null
                        && (status == Status.OPTIMAL || status == Status.FEASIBLE || status == Status.PARTIAL)
                ? solution(
                        json,
                        json.get("site") == null || json.get("site").isJsonNull() ? shared : SeriesJson.readSite(json))
                : null;
        return new Run(
                Json.read(json, "name", String.class),
                status,
                Json.list(json, "stages", Stage.class),
                solution,
                remarks(json),
                answer);
    }

    private static Answer answer(JsonObject json, Backdrop backdrop) {
        Account account = new Account(
                Json.map(json, "objectives", Double.class),
                measures(json),
                Json.list(json, "bill", BillItem.class),
                backdrop.units(),
                UnknownsJson.reasons(json));
        return json.has("repetition")
                ? new Answer(account, Json.read(json, "repetition", Repetition.class), null)
                : new Answer(account, null, Json.read(json, "experiment", Experiment.class));
    }

    private static Map<Measure, Double> measures(JsonObject json) {
        Map<Measure, Double> measures = Measure.newMap();
        Json.map(json, "measures", Double.class)
                .forEach((key, value) -> Measure.stored(key).ifPresent(measure -> measures.put(measure, value)));
        return measures;
    }

    private static Remarks remarks(JsonObject json) {
        Baseline baseline = Json.optional(json, "baseline", Baseline.class);
        Conflict conflict = Json.optional(json, "conflict", Conflict.class);
        if (baseline != null) {
            Stream.of("measures", "bill").forEach(key -> Json.need(json.getAsJsonObject("baseline"), key));
        }
        if (conflict != null) {
            Json.need(json.getAsJsonObject("conflict"), "statements");
        }
        return new Remarks(
                baseline,
                conflict,
                Json.optionalList(json, "shortfalls", Shortfall.class),
                Json.optional(json, "settlement", Settlement.class),
                Json.optional(json, "no_baseline", String.class),
                Json.optional(json, "no_conflict", String.class),
                Json.optionalList(json, "unplanned", Unplanned.class),
                Json.optional(json, "promise", Promise.class),
                Json.optional(json, "payback", Payback.class));
    }

    private static Solution solution(JsonObject json, Backdrop backdrop) {
        Map<String, String> setups = Json.map(json, "opening_setups", String.class);
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        SegmentsJson reader = new SegmentsJson(backdrop.timeline());
        Json.need(json, "schedule")
                .getAsJsonObject()
                .asMap()
                .forEach((name, segments) -> machines.put(
                        name, MachineSchedule.ofSegments(setups.get(name), reader.read(segments.getAsJsonArray()))));
        EnergyFlows flows = new EnergyFlows(
                SeriesJson.readByName(json, "machine_power"),
                Json.read(json, "load", Profile.class),
                Json.map(json, "assets", Profile.class),
                Json.read(json, "bought", Profile.class),
                Json.read(json, "sold", Profile.class),
                Json.map(json, "stored", Profile.class));
        return complete(new Solution(
                new Schedule(
                        machines,
                        Json.map(json, "dispatch", Profile.class),
                        Json.map(json, "renewables", Schedule.RenewableUse.class),
                        json.has("decisions") ? SeriesJson.readList(json, "decisions", Decision.class) : List.of()),
                new Assessment(
                        List.of(),
                        measures(json),
                        Json.list(json, "bill", BillItem.class),
                        flows,
                        SeriesJson.readList(json, "products", Assessment.Output.class),
                        Json.list(json, "jobs", Assessment.Completion.class),
                        Json.optionalList(json, "left_out", String.class),
                        Json.list(json, "resources", Assessment.Usage.class),
                        Json.map(json, "fuels", Profile.class),
                        Json.optionalList(json, "early_ends", EarlyEnd.class),
                        Json.optionalList(json, "interrupted_changeovers", InterruptedChangeover.class)),
                Json.map(json, "objectives", Double.class),
                backdrop));
    }

    /** So that a damaged file is refused when it is opened, and not when a chart reaches the gap. */
    private static Solution complete(Solution solution) {
        Backdrop site = solution.backdrop();
        EnergyFlows flows = solution.assessment().flows();
        boolean whole = Stream.of(
                        Stream.of(site.price(), site.carbon(), flows.load(), flows.bought(), flows.sold()),
                        Stream.of(
                                        flows.machines(),
                                        flows.assets(),
                                        flows.stored(),
                                        site.closed(),
                                        solution.assessment().fuels())
                                .flatMap(each -> each.values().stream()),
                        solution.assessment().outputs().stream().map(Assessment.Output::stock),
                        solution.assessment().resources().stream()
                                .flatMap(usage -> Stream.of(usage.used(), usage.capacity())),
                        solution.assessment().outputs().stream()
                                .flatMap(output -> Stream.of(output.floors(), output.ceilings()))
                                .filter(Objects::nonNull),
                        solution.schedule().decisions().stream().map(Decision::values),
                        Stream.ofNullable(site.boughtAhead()))
                .flatMap(profiles -> profiles)
                .allMatch(profile ->
                        profile != null && profile.slots() == site.timeline().slots());
        if (!whole) {
            throw new JsonParseException("a series does not have one number for each slot");
        }
        if (!flows.machines()
                .keySet()
                .containsAll(solution.schedule().machines().keySet())) {
            throw new JsonParseException("a machine's power is missing");
        }
        return solution;
    }
}
