package org.kilotakt.study.optimize;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.Candidate;
import org.kilotakt.solver.Effort;
import org.kilotakt.solver.Goal;
import org.kilotakt.solver.IncumbentAndBound;
import org.kilotakt.solver.Solver;

/** Makes one run: its stages in order, each without giving up anything of those before it. */
public final class Optimizer {
    private final Solver solver;
    private final Referee referee;
    private final FixedPart fixed;
    private final SolveSettings settings;
    private final ProgressPublisher progress;

    /** @param objectives all that its runs will name */
    public Optimizer(Plan plan, List<Objective> objectives, SolveSettings settings, ProgressPublisher progress) {
        this.settings = settings;
        this.progress = progress;
        solver = new Solver(
                plan,
                objectives.stream()
                        .flatMap(objective -> objective.value().factors().keySet().stream())
                        .collect(Collectors.toSet()),
                settings);
        referee = new Referee(plan);
        fixed = FixedPart.of(plan);
        Optional.ofNullable(plan.anchor()).map(Anchor::earlier).ifPresent(this::startFrom);
    }

    private Optimizer(Optimizer whole, Solver part) {
        solver = part;
        referee = whole.referee;
        fixed = whole.fixed;
        settings = whole.settings;
        progress = whole.progress;
    }

    /** No run is then worse than this schedule, if it keeps the plan's rules. */
    public void startFrom(Schedule known) {
        Assessment assessment = referee.price(known).assessment();
        if (assessment.isValid()) {
            solver.startFrom(new Candidate(known, assessment.measures()));
        }
    }

    /** One for each run that is best made at the same time. */
    public List<Optimizer> split() {
        return solver.split().stream().map(part -> new Optimizer(this, part)).toList();
    }

    /** @param limits none of these may be positive */
    public record Task(String name, List<StageGoal> steps, List<MeasureSum> limits, double gap) {}

    /** The objective at {@code first}, then the others in their order. */
    public static List<StageGoal> lexicographic(List<Objective> objectives, int first) {
        List<StageGoal> steps =
                objectives.stream().map(StageGoal::best).collect(Collectors.toCollection(ArrayList::new));
        if (!steps.isEmpty()) {
            steps.add(0, steps.remove(first));
        }
        return steps;
    }

    /** With enough slack for a schedule of exactly this value to pass. */
    public static MeasureSum atMost(MeasureSum sum, double value) {
        return atMost(sum, value, Tolerance.around(value));
    }

    /** @param noise within this, values count as the same */
    public static MeasureSum atMost(MeasureSum sum, double value, double noise) {
        return sum.plus(MeasureSum.of(-value - Math.max(0.01 * noise, Tolerance.rounding(value) / 2)));
    }

    /** To make the objective as good as it can be. */
    public Goal goalOf(Objective objective) {
        return goalOf(StageGoal.best(objective), List.of());
    }

    private Goal goalOf(StageGoal step, List<MeasureSum> limits) {
        return new Goal(step.terms(), List.copyOf(limits), step.isAbsolute() ? fixed.in(step.shown()) : 0);
    }

    public double gap() {
        return settings.gap();
    }

    public OptionalDouble stepOf(Objective objective) {
        return solver.stepOf(objective.value());
    }

    public Run run(String name, List<StageGoal> steps, TimeBudget.Slice slice) throws InterruptedException {
        return run(new Task(name, steps, List.of(), gap()), slice, run -> {});
    }

    /** @param listener hears of each better schedule and bound */
    public Run run(Task task, TimeBudget.Slice slice, Consumer<Run> listener) throws InterruptedException {
        progress.delivering().lock();
        try {
            return runStages(task, slice, listener);
        } finally {
            progress.delivering().unlock();
        }
    }

    private Run runStages(Task task, TimeBudget.Slice slice, Consumer<Run> listener) throws InterruptedException {
        RunSoFar soFar = new RunSoFar(task);
        List<MeasureSum> limits = new ArrayList<>(task.limits());
        List<StageGoal> steps = task.steps();
        for (int index = 0; index < Math.max(1, steps.size()); index++) {
            Goal goal = steps.isEmpty() ? new Goal(List.of(), List.copyOf(limits)) : goalOf(steps.get(index), limits);
            Instant now = slice.clock().now();
            long left = Duration.between(now, slice.enough()).toNanos();
            Duration enough = Duration.ofNanos(
                    index + 1 < steps.size() ? (long) (left * steps.get(index).share()) : left);
            int stage = index;
            IncumbentAndBound outcome = solver.minimize(
                    goal,
                    new Effort(
                            enough,
                            index == 0 ? Duration.between(now, slice.most()) : enough,
                            task.gap(),
                            slice.clock(),
                            false),
                    each -> {
                        Run run = soFar.note(stage, each);
                        listener.accept(run);
                        progress.working(run);
                    });
            soFar.note(stage, outcome);
            if (outcome.best() == null) {
                break;
            }
            goal.terms().forEach(term -> limits.add(atMost(term, outcome.value(), goal.noiseAt(outcome.value()))));
        }
        Run run = soFar.run();
        if (run.status() == Status.FEASIBLE || run.status() == Status.UNKNOWN) {
            progress.cutShort();
        }
        progress.working(run);
        return run;
    }

    /** The run as far as it has come. */
    private final class RunSoFar {
        private final Task task;
        private final List<IncumbentAndBound> outcomes = new ArrayList<>();
        private @Nullable Candidate confirmed;
        private @Nullable Solution solution;

        RunSoFar(Task task) {
            this.task = task;
        }

        Run note(int stage, IncumbentAndBound outcome) {
            Candidate best = outcome.best();
            if (best != null && best != confirmed) {
                solution = referee.confirm(best);
                confirmed = best;
            }
            if (stage > 0 && outcome.isInfeasible()) {
                throw new IllegalStateException(
                        "the solver calls a stage infeasible that the stage before it has a schedule for");
            }
            outcomes.subList(stage, outcomes.size()).clear();
            outcomes.add(outcome);
            return run();
        }

        Run run() {
            boolean proven = outcomes.size() >= task.steps().size()
                    && outcomes.stream().allMatch(outcome -> outcome.isProven(task.gap()));
            Status status = solution != null
                    ? proven ? Status.OPTIMAL : Status.FEASIBLE
                    : outcomes.get(0).isInfeasible() ? Status.INFEASIBLE : Status.UNKNOWN;
            return new Run(
                    task.name(),
                    status,
                    IntStream.range(0, Math.min(outcomes.size(), task.steps().size()))
                            .mapToObj(this::stage)
                            .toList(),
                    solution);
        }

        private Stage stage(int index) {
            StageGoal step = task.steps().get(index);
            IncumbentAndBound outcome = outcomes.get(index);
            double value = solution == null
                    ? Double.POSITIVE_INFINITY
                    : new Goal(step.shown(), List.of())
                            .valueFor(solution.assessment().measures());
            double bound = Math.min(outcome.bound(), value);
            return new Stage(
                    step.name(),
                    step.unit(),
                    solution == null ? null : value * step.scale() + 0.0,
                    Double.isFinite(bound) ? bound * step.scale() + 0.0 : null,
                    outcome.isProven(task.gap()),
                    outcome.goal().fixed() * step.scale() + 0.0);
        }
    }
}
