package org.kilotakt.study.board;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Spelling;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Holdup;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Move;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.TrueEnds;
import org.kilotakt.model.result.Violation;
import org.kilotakt.solver.sequence.Mover;
import org.kilotakt.study.optimize.Referee;
import org.kilotakt.study.replanning.Anchoring;
import org.kilotakt.study.replanning.RemovedEquipment;
import org.kilotakt.study.replanning.SavedSchedule;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.SolveRequest;

/**
 * A result's schedule under the pins of its plan as that reads now. Each pin that the schedule does not keep is one move, in the order of the text.
 * So the text alone says what the board shows, and undoing it undoes a move.
 */
public final class PinnedSchedule {
    private final Plan plan;
    private final Referee referee;
    private final Objective objective;
    private final @Nullable Mover mover;
    private final int frozen;
    private final Solution solved;
    private final Map<Activity.Task, Job.Pin> pins = new LinkedHashMap<>();
    private final Map<String, Job> jobs = new HashMap<>();
    private final Draft draft;
    private final Map<Activity.Task, Draft> withoutOwnPin = new HashMap<>();

    /** @param held the operations that do not make way */
    private record Draft(Solution solution, Set<Activity.Task> held) {}

    /** @throws IOException if the schedule is not one for this plan */
    public PinnedSchedule(PlanResolver file, Path path, Result result, Run run)
            throws InvalidPlanException, IOException {
        file.needsHorizon("a schedule over time");
        SavedSchedule saved = new SavedSchedule(path, result, run.name());
        SolveRequest request = saved.complete(SolveRequest.defaults(), file);
        Plan whole = RemovedEquipment.planFor(saved, file, request);
        Schedule schedule = saved.readFor(whole).schedule();
        Set<String> planned = Placement.byJob(schedule).keySet();
        List<Job> known = whole.jobs().stream()
                .filter(job -> planned.contains(job.name()) || job.dropCost() != null)
                .toList();
        known.forEach(job -> jobs.put(job.name(), job));
        known.stream()
                .flatMap(PinnedSchedule::pinsOf)
                .sorted(Comparator.comparingInt(pin -> pin.getValue().location().offset()))
                .forEach(pin -> pins.put(pin.getKey(), pin.getValue()));
        plan = whole.with(
                Plan::jobs, known.stream().map(PinnedSchedule::unpinned).toList());
        referee = new Referee(plan);
        objective = objectiveOf(run, plan);
        frozen = Anchoring.slotsBegunBy(
                result.inputs()
                        .map(inputs -> inputs.settings().replanning())
                        .map(Inputs.Replanning::frozenUntil)
                        .orElse(null),
                plan.timeline());
        solved = referee.price(schedule);
        mover = solved.assessment().violations().stream()
                        .anyMatch(broken -> broken.rule().equals("work"))
                ? null
                : Mover.of(plan, objective.toMinimize()).orElse(null);
        draft = draftWithout(null);
    }

    /** The one that the run optimized first; else the plan's first, or its total cost. */
    private static Objective objectiveOf(Run run, Plan plan) {
        String optimized = run.stages().isEmpty() ? "" : run.stages().get(0).objective();
        return plan.objectives().stream()
                .filter(each -> optimized.equals(each.name()) || optimized.equals(each.name() + Anchoring.WITH_CHANGES))
                .findFirst()
                .or(() -> plan.objectives().stream().findFirst())
                .orElseGet(() -> new Objective(
                        "total_cost",
                        false,
                        MeasureSum.of(Measure.TOTAL_COST),
                        plan.currency(),
                        null,
                        Location.startOf("")));
    }

    private static Stream<Map.Entry<Activity.Task, Job.Pin>> pinsOf(Job job) {
        return IntStream.range(0, job.operations().size())
                .boxed()
                .flatMap(step -> Stream.ofNullable(job.operations().get(step).pin())
                        .filter(pin -> !pin.isUnderWay())
                        .map(pin -> Map.entry(job.task(step), pin)));
    }

    private static Job unpinned(Job job) {
        return job.with(
                Job::operations,
                job.operations().stream()
                        .map(operation -> operation.pin() == null || operation.isUnderWay()
                                ? operation
                                : operation.with(Job.Operation::pin, null))
                        .toList());
    }

    public Solution solution() {
        return draft.solution();
    }

    /** Whether a pin has moved anything. */
    public boolean isChanged() {
        return draft.solution() != solved;
    }

    /** Where the plan pins the operation. */
    public Optional<Location> pinOf(String job, int operation) {
        return taskOf(job, operation).map(pins::get).map(Job.Pin::location);
    }

    public Set<Activity.Task> pinned() {
        return Set.copyOf(pins.keySet());
    }

    /** Those that can run it; none if it cannot be moved. */
    public List<String> machinesFor(Placement placement) {
        return mover == null || placement.slots().from() < frozen
                ? List.of()
                : Optional.ofNullable(jobs.get(placement.job()))
                        .flatMap(job -> job.operation(placement.operation()))
                        .filter(operation -> !operation.isUnderWay())
                        .stream()
                        .flatMap(operation -> operation.ways().stream())
                        .map(Job.Way::machine)
                        .distinct()
                        .toList();
    }

    /** What a pin near this place would do. Empty if the operation cannot run there. */
    public synchronized Optional<Move> tryOut(Placement wanted) {
        Activity.Task task = taskOf(wanted.job(), wanted.operation()).orElse(null);
        if (mover == null || task == null) {
            return Optional.empty();
        }
        Draft base = pins.containsKey(task) ? withoutOwnPin.computeIfAbsent(task, this::draftWithout) : draft;
        Schedule schedule = base.solution().schedule();
        Placement target = mover.snap(
                        schedule,
                        new Placement(
                                wanted.job(),
                                wanted.operation(),
                                wanted.machine(),
                                Span.only(Math.max(
                                        frozen,
                                        Math.min(
                                                plan.slots() - 1, wanted.slots().from())))))
                .filter(snapped -> snapped.slots().from() >= frozen)
                .orElse(null);
        if (target == null) {
            return Optional.empty();
        }
        Mover.Moved moved = mover.move(schedule, target, base.held()::contains).orElse(null);
        Solution after = moved == null ? null : referee.price(moved.schedule());
        return Optional.of(new Move(
                target,
                draft.solution(),
                after,
                moved == null ? 0 : moved.pushed(),
                after == null ? List.of() : newlyBroken(after)));
    }

    /** @throws InvalidRequestException if the schedule lacks the job */
    public synchronized Holdup holdupOf(String job) {
        Holdups holdups = new Holdups(plan, draft.solution(), pins.keySet());
        if (!jobs.containsKey(job) || draft.solution().assessment().leftOut().contains(job)) {
            throw new InvalidRequestException(
                    "the schedule has no job '" + job + "'" + Spelling.suggestion(job, List.copyOf(jobs.keySet())));
        }
        return new Holdup(
                job,
                completionOf(job, draft.solution()).hoursLate(),
                holdups.chainOf(requireNonNull(jobs.get(job))),
                sooner(job));
    }

    private Holdup.@Nullable Sooner sooner(String job) {
        Solution now = draft.solution();
        Solution hurried = Optional.ofNullable(mover)
                .flatMap(engine -> engine.hurry(now.schedule(), job, frozen, draft.held()::contains))
                .map(moved -> referee.price(moved.schedule()))
                .filter(after -> newlyBroken(after).isEmpty())
                .orElse(now);
        double hours = plan.slotHours()
                * (TrueEnds.ofJobs(now.assessment()).applyAsDouble(completionOf(job, now))
                        - TrueEnds.ofJobs(hurried.assessment()).applyAsDouble(completionOf(job, hurried)));
        MeasureSum goal = objective.toMinimize();
        return hours <= Job.IN_TIME
                ? null
                : new Holdup.Sooner(
                        hours,
                        objective.name(),
                        goal.valueFor(hurried.assessment().measures())
                                - goal.valueFor(now.assessment().measures()));
    }

    private static Assessment.Completion completionOf(String job, Solution solution) {
        return solution.assessment().jobs().stream()
                .filter(each -> each.job().equals(job))
                .findFirst()
                .orElseThrow();
    }

    private List<Violation> newlyBroken(Solution after) {
        Set<Violation> old = Set.copyOf(solved.assessment().violations());
        return after.assessment().violations().stream()
                .filter(broken -> !old.contains(broken))
                .toList();
    }

    private Optional<Activity.Task> taskOf(String name, int operation) {
        return Optional.ofNullable(jobs.get(name))
                .filter(job -> job.operation(operation).isPresent())
                .map(job -> job.task(operation - job.done() - 1));
    }

    private Draft draftWithout(Activity.@Nullable Task left) {
        Schedule schedule = solved.schedule();
        Map<String, List<Placement>> routes = Placement.byJob(schedule);
        Set<Activity.Task> held = new HashSet<>();
        Map<Activity.Task, Placement> moves = new LinkedHashMap<>();
        routes.values().stream()
                .flatMap(List::stream)
                .forEach(placement -> taskOf(placement.job(), placement.operation())
                        .filter(task -> placement.slots().from() < frozen)
                        .ifPresent(held::add));
        pins.forEach((task, pin) -> routes.getOrDefault(task.job(), List.of()).stream()
                .filter(now -> now.operation() == task.operation() && !task.equals(left) && !held.contains(task))
                .forEach(now -> {
                    Placement target = new Placement(
                            now.job(),
                            now.operation(),
                            Objects.requireNonNullElse(pin.machine(), now.machine()),
                            Objects.requireNonNullElse(pin.starts(), now.slots()));
                    if (target.machine().equals(now.machine())
                            && target.slots().from() == now.slots().from()) {
                        held.add(task);
                    } else {
                        moves.put(task, target);
                    }
                }));
        for (Map.Entry<Activity.Task, Placement> move : moves.entrySet()) {
            schedule = mover == null
                    ? schedule
                    : mover.move(schedule, move.getValue(), held::contains)
                            .map(Mover.Moved::schedule)
                            .orElse(schedule);
            held.add(move.getKey());
        }
        return new Draft(schedule == solved.schedule() ? solved : referee.price(schedule), held);
    }
}
