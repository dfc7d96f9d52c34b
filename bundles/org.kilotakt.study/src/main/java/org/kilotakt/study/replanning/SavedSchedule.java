package org.kilotakt.study.replanning;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.dispatch.DispatchReader;
import org.kilotakt.exchange.dispatch.EarlierLists;
import org.kilotakt.exchange.dispatch.ReadSchedule;
import org.kilotakt.exchange.result.StoredResults;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Handover;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.model.result.Regridding;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.SolveRequest;

/** A schedule in a user's files: a run of a result file, or dispatch lists. */
public final class SavedSchedule {
    private static final int MOST_NAMES = 8;

    private final Path path;
    private final @Nullable Result result;
    private final @Nullable Solution solution;
    private @Nullable Plan resolved;
    private @Nullable ReadSchedule listed;
    private Duration step = Duration.ZERO;

    public SavedSchedule(Path path, @Nullable String run) throws IOException {
        this(path, StoredResults.isResult(path) ? StoredResults.readUntrusted(path) : null, run);
    }

    /** @param result what the file holds; null for dispatch lists */
    public SavedSchedule(Path path, @Nullable Result result, @Nullable String run) throws IOException {
        this.path = path;
        this.result = result;
        if (result == null && run != null) {
            throw new InvalidRequestException(path + " is no result file, so it has no runs to choose from");
        }
        solution = result == null ? null : runOf(result, run, path).solution();
        if (result != null && solution == null) {
            throw new IOException(path + " holds no schedule");
        }
    }

    /** @param name may be null where only one run has a schedule */
    public static Run runOf(Result result, @Nullable String name, Path path) {
        List<Run> solved = result.runs().stream().filter(Run::isAnswered).toList();
        List<Run> fitting = name != null
                ? result.runs().stream()
                        .filter(run -> run.name().equals(name))
                        .limit(1)
                        .toList()
                : solved.isEmpty() ? result.runs().stream().limit(1).toList() : solved;
        if (fitting.size() != 1) {
            throw new InvalidRequestException(path
                    + (name == null ? " has " + solved.size() + " schedules" : " has no run named '" + name + "'")
                    + "; name one of "
                    + Wording.list(
                            result.runs().stream()
                                    .map(run -> "'" + run.name() + "'")
                                    .toList(),
                            MOST_NAMES));
        }
        return fitting.get(0);
    }

    /** Null for dispatch lists, like {@link #solution}. */
    @Nullable
    Result result() {
        return result;
    }

    @Nullable
    Solution solution() {
        return solution;
    }

    /**
     * What the horizon before the plan's leaves to it: from this schedule if that begins earlier, or else what this schedule was handed itself.
     *
     * @param plan in any slots
     */
    Optional<Handover> handoverTo(Plan plan) throws IOException {
        Handover own = Optional.ofNullable(result)
                .flatMap(Result::inputs)
                .map(inputs -> inputs.settings().replanning())
                .map(Inputs.Replanning::handover)
                .orElse(null);
        return !beginsBefore(plan)
                ? Optional.ofNullable(own)
                : Optional.of(
                        solution == null
                                ? EarlierHorizon.ofLists(plan, EarlierLists.read(plan, path))
                                : EarlierHorizon.of(plan, solution, own));
    }

    boolean beginsBefore(Plan plan) throws IOException {
        return solution == null
                ? !EarlierLists.read(plan, path).isEmpty()
                : solution.backdrop()
                        .timeline()
                        .start()
                        .isBefore(plan.timeline().start());
    }

    /** The plan as this schedule's horizon began, if it was handed anything. */
    Plan opened(Plan plan) throws IOException {
        return solution == null || beginsBefore(plan)
                ? plan
                : handoverTo(plan)
                        .map(handover -> new CarryOver(plan, handover, Location.startOf(path.toString())).plan())
                        .orElse(plan);
    }

    /** With what a result says of its variant and values, and on a grid that the schedule fits. */
    public SolveRequest complete(SolveRequest given, PlanResolver file) throws InvalidPlanException {
        return onItsGrid(result == null ? given : given.orAsIn(result, file.source()), file);
    }

    /** The same without a grid; empty unless it is the schedule of an earlier horizon. */
    public Optional<SolveRequest> completeForLater(SolveRequest given, PlanResolver file)
            throws InvalidPlanException, IOException {
        SolveRequest whole = result == null ? given : given.orAsIn(result, file.source());
        return beginsBefore(file.resolve(whole.scenario())) ? Optional.of(whole) : Optional.empty();
    }

    public SolveRequest onItsGrid(SolveRequest given, PlanResolver file) throws InvalidPlanException {
        if (solution != null) {
            return given.onGrid(solution.backdrop().timeline().step());
        }
        SolveRequest options = given;
        for (Duration grid = gridOfLists(options, file); grid != null; grid = gridOfLists(options, file)) {
            options = options.onGrid(grid);
        }
        return options;
    }

    /** Null if they fit the plan's slots. */
    private @Nullable Duration gridOfLists(SolveRequest options, PlanResolver file) throws InvalidPlanException {
        PlanSource.Resolution resolution = file.resolution(options.scenario());
        resolved = requireNonNull(resolution.plan());
        step = requireNonNull(resolution.steps()).written();
        DispatchReader reader = new DispatchReader(resolved, step, path);
        try {
            listed = reader.read().orElse(null);
            return reader.finerGrid();
        } catch (IOException e) {
            // They may name what a variant has lost. A real fault comes up again when they are read.
            listed = null;
            return null;
        }
    }

    /** @param options those that {@link #onItsGrid} has given */
    public Plan planFor(SolveRequest options, PlanResolver file) throws InvalidPlanException, IOException {
        return opened(resolved != null ? resolved : file.resolve(options.scenario()));
    }

    /** @param plan in the slots of the options that {@link #onItsGrid} has given */
    ReadSchedule read(Plan plan) throws IOException {
        if (solution == null) {
            return listed != null && plan == resolved
                    ? listed
                    : new DispatchReader(plan, step, path)
                            .read()
                            .orElseThrow(() -> new IOException(
                                    path + " has times inside the plan's slots; take a step that they fit"));
        }
        Timeline timeline = solution.backdrop().timeline();
        int parts = partsIn(plan);
        return parts == 1
                ? new ReadSchedule(solution.schedule(), timeline, List.of())
                : new ReadSchedule(
                        new Regridding(plan, parts).of(solution.schedule()),
                        new Timeline(timeline.start(), plan.timeline().step(), parts * timeline.slots()),
                        List.of());
    }

    /** How many of the plan's slots one of the result's is; 1 also where they do not match at all. */
    int partsIn(Plan plan) {
        Timeline own = solution == null ? plan.timeline() : solution.backdrop().timeline();
        long parts = own.step().toSeconds() / plan.timeline().step().toSeconds();
        return plan.timeline().step().multipliedBy(parts).equals(own.step())
                        && own.start().isEqual(plan.timeline().start())
                        && parts * own.slots() <= Timeline.MOST_SLOTS
                ? (int) parts
                : 1;
    }

    public ReadSchedule readFor(Plan plan) throws IOException {
        return checked(read(plan), plan);
    }

    /** Without its curtailment, which belongs to the cases that it was made for. */
    public ReadSchedule readForSettling(Plan plan) throws IOException {
        ReadSchedule read = read(plan);
        Map<String, Schedule.RenewableUse> uses =
                new LinkedHashMap<>(read.schedule().renewables());
        uses.replaceAll((name, use) -> new Schedule.RenewableUse(
                use.soldSeparately(), Collections.nCopies(plan.cases().size(), Profile.constant(plan.slots(), 0))));
        return checked(
                new ReadSchedule(read.schedule().with(Schedule::renewables, uses), read.timeline(), read.assumptions()),
                plan);
    }

    /** Refuses a schedule that the audit could not replay. */
    private ReadSchedule checked(ReadSchedule read, Plan plan) throws IOException {
        Timeline own = read.timeline();
        if (!own.start().isEqual(plan.timeline().start())
                || !own.step().equals(plan.timeline().step())
                || own.slots() != plan.slots()) {
            throw new IOException(
                    path + " is for " + describe(own) + ", but the plan has " + describe(plan.timeline()));
        }
        Schedule schedule = read.schedule();
        for (Machine machine : plan.machines()) {
            if (!schedule.machines().containsKey(machine.name())) {
                throw new IOException(path + " has no schedule for machine " + machine.name());
            }
        }
        PlanNames names = new PlanNames(plan);
        Optional<String> unknown = Stream.concat(
                        schedule.machines().entrySet().stream()
                                .flatMap(each -> each.getValue().segments().stream()
                                        .flatMap(segment ->
                                                names.strangerIn(segment.activity(), each.getKey()).stream())),
                        unknownAssets(schedule, plan))
                .findFirst();
        if (unknown.isPresent()) {
            throw new IOException(path + " has " + unknown.get() + ", which the plan does not");
        }
        return read;
    }

    static String describe(Timeline timeline) {
        return timeline.slots() + " slots from " + timeline.stamp(0) + " to " + timeline.stamp(timeline.slots());
    }

    private static Stream<String> unknownAssets(Schedule schedule, Plan plan) {
        return Stream.concat(
                schedule.dispatch().entrySet().stream()
                        .filter(each -> each.getValue().slots() != plan.slots()
                                || !plan.steeredAssets().contains(each.getKey()))
                        .map(each -> "a generator or battery " + each.getKey()),
                schedule.renewables().entrySet().stream()
                        .filter(each -> !fits(each.getKey(), each.getValue(), plan))
                        .map(each -> "a renewable " + each.getKey() + " in "
                                + each.getValue().curtailed().size() + " cases"));
    }

    private static boolean fits(String name, Schedule.RenewableUse use, Plan plan) {
        return plan.assets(Asset.Renewable.class).stream()
                        .anyMatch(each -> each.name().equals(name))
                && use.soldSeparately().size() == plan.slots()
                && use.curtailed().size() == plan.cases().size()
                && use.curtailed().stream().allMatch(curtailed -> curtailed.slots() == plan.slots());
    }
}
