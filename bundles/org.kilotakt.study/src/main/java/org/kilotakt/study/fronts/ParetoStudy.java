package org.kilotakt.study.fronts;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.Goal;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.OptimizerPool;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.StageGoal;
import org.kilotakt.study.optimize.TimeBudget;

/**
 * The epsilon-constraint method: one objective is minimized under limits on the others. Each limit is set just below a
 * known point, so the steps adapt to the front, and points that no weighted sum reaches are found too.
 */
public final class ParetoStudy {
    /** A whole front is solved more tightly than the gap, or a point that gains less than the gap would be missed. */
    private static final double TIGHTER = 0.01;
    /** How many runs the remaining time is shared between when their number is not known. */
    private static final int RUNS_AHEAD = 10;

    /** Each halving may cost a probe more, so under a time limit a whole front is cut into no more boxes than about this. */
    private static final int HALVINGS_IN_TIME = 128;

    private final Study.Pareto study;
    private final @Nullable String variant;
    private final List<Objective> objectives;
    private final List<Goal> goals;
    private final int count;
    private final ProgressPublisher progress;
    private final Optimizer optimizer;
    private final OptimizerPool optimizers;
    private final List<double[]> underWay = new ArrayList<>();
    private final FrontPoints points;
    private final SearchRegion region;
    private final List<Probe> probes = new ArrayList<>();
    private final Set<double[]> halved = new HashSet<>();
    private final double[] grid;
    private int lead;
    private boolean endsProven = true;
    /** The least time that a probe gets. */
    private Duration patience = Duration.ZERO;

    /** Under these limits the leading objective is at best that of {@code point}; null if there was no schedule. */
    private record Probe(double[] limits, double @Nullable [] point, boolean proven) {}

    public ParetoStudy(
            Plan plan,
            Study.Pareto study,
            @Nullable String variant,
            SolveSettings settings,
            ProgressPublisher progress) {
        this.study = study;
        this.variant = variant;
        this.progress = progress;
        objectives = study.objectives();
        count = objectives.size();
        List<Optimizer> members = new Optimizer(plan, objectives, settings, progress).split();
        optimizer = members.get(0);
        optimizers = new OptimizerPool(members);
        goals = objectives.stream().map(optimizer::goalOf).toList();
        points = new FrontPoints(objectives, optimizer);
        region = new SearchRegion(count);
        grid = objectives.stream()
                .mapToDouble(objective -> optimizer.stepOf(objective).orElse(0))
                .toArray();
    }

    public FrontPoints.Found run(TimeBudget budget, Consumer<FrontPoints.Found> listener) throws InterruptedException {
        Consumer<Run> preview = run -> listener.accept(points.with(run).found(variant, false, false));
        Run[] ends = new Run[count];
        Instant begin = budget.clock().now();
        for (int first = 0; first < count && (ends[0] == null || ends[0].solution() != null); first++) {
            int which = first;
            findEnd(first, budget, preview, end -> ends[which] = end);
        }
        optimizers.awaitAll();
        if (points.size() == 0) {
            boolean none = ends[0].status() == Status.INFEASIBLE;
            return tell(
                    listener,
                    new FrontPoints.Found(
                            points.found(variant, none, none).front(),
                            List.of(new Run(
                                    variant == null ? study.name() : variant,
                                    ends[0].status(),
                                    ends[0].stages(),
                                    null))));
        }
        // An end that ran out of time tells nothing of how long a point needs, and a sketch must get all its points.
        patience = endsProven || study.points() == null
                ? Duration.between(begin, budget.clock().now()).dividedBy(count)
                : Duration.ZERO;
        lead = IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(k -> grid[k] == 0 ? Double.POSITIVE_INFINITY : range(k) / grid[k]))
                .orElseThrow();
        Deque<double[]> even = evenLimits();
        pursueEnds(ends, budget);
        while (!budget.isSpent()) {
            double[] limits = isFull() || !hasOpenBox() ? null : even.isEmpty() ? nextLimits(budget) : even.pop();
            if (limits != null) {
                listener.accept(points.found(variant, false, false));
                probe(limits, budget);
            } else if (optimizers.isBusy()) {
                optimizers.awaitOne();
            } else if (isFull() || budget.deadline() == null || !retryUnproven(budget, preview)) {
                break;
            }
        }
        optimizers.awaitAll();
        boolean open = hasOpenBox();
        boolean proven = endsProven && probes.stream().allMatch(Probe::proven);
        if (open && !isFull()) {
            progress.cutShort();
        }
        return tell(listener, points.found(variant, proven && !open, proven && (!open || isFull())));
    }

    private static FrontPoints.Found tell(Consumer<FrontPoints.Found> listener, FrontPoints.Found found) {
        listener.accept(found);
        return found;
    }

    private Optimizer.Task task(String name, List<StageGoal> steps, List<MeasureSum> limits) {
        return new Optimizer.Task(name, steps, limits, optimizer.gap() * (study.points() == null ? TIGHTER : 1));
    }

    private boolean isFull() {
        return study.points() != null && points.size() + underWay.size() >= study.points();
    }

    /** Without proofs, a later run may dominate an earlier point, and so more runs are needed than points. */
    private int runsLeft() {
        if (study.points() == null) {
            return RUNS_AHEAD;
        }
        int missing = study.points() - points.size();
        return (endsProven ? missing : missing + missing / 2 + 1) / optimizers.size();
    }

    /** Returns whether the run is proven. */
    private boolean keep(Run run) {
        if (run.solution() != null) {
            points.add(run);
            region.exclude(points.pointOf(run));
        }
        return run.status() == Status.OPTIMAL || run.status() == Status.INFEASIBLE;
    }

    /** No probe looks beyond an end. So an optimizer goes on with each that was cut short, while the others probe. */
    private void pursueEnds(Run[] ends, TimeBudget budget) throws InterruptedException {
        for (int first = 0; first < count && optimizers.size() > 1 && !budget.isSpent(); first++) {
            if (ends[first].stages().stream().limit(1).anyMatch(stage -> !stage.proven())) {
                Optimizer.Task task = endTask(first);
                TimeBudget.Slice slice = budget.slice(2);
                optimizers.start(member -> member.run(task, slice, each -> {}), end -> {
                    keep(end);
                    region.reopen(points.all());
                });
            }
        }
    }

    private Optimizer.Task endTask(int first) {
        return task("best " + objectives.get(first).name(), Optimizer.lexicographic(objectives, first), List.of());
    }

    private void findEnd(int first, TimeBudget budget, Consumer<Run> preview, Consumer<Run> done)
            throws InterruptedException {
        Optimizer.Task task = endTask(first);
        TimeBudget.Slice slice = budget.slice(Math.min(runsLeft(), RUNS_AHEAD), patience);
        optimizers.start(member -> member.run(task, slice, preview), end -> {
            endsProven &= keep(end);
            done.accept(end);
        });
    }

    /** Time that is left goes to what ran out of it before. Returns whether that opens a box. */
    private boolean retryUnproven(TimeBudget budget, Consumer<Run> preview) throws InterruptedException {
        while (!budget.isSpent() && (probes.removeIf(probe -> !probe.proven()) || !endsProven)) {
            patience = patience.multipliedBy(2);
            if (!endsProven) {
                endsProven = true;
                for (int first = 0; first < count; first++) {
                    findEnd(first, budget, preview, end -> {});
                }
                optimizers.awaitAll();
            }
            region.reopen(points.all());
            if (hasOpenBox()) {
                return true;
            }
            if (patience.toDays() > 0) {
                break;
            }
        }
        return false;
    }

    private void probe(double[] limits, TimeBudget budget) throws InterruptedException {
        if (probes.stream().anyMatch(probe -> answers(probe, limits))) {
            return;
        }
        List<MeasureSum> rows = others().filter(k -> Double.isFinite(limits[k]))
                .mapToObj(k -> Optimizer.atMost(objectives.get(k).toMinimize(), limits[k], noise(k, limits[k])))
                .toList();
        Optimizer.Task task = task("point " + (points.size() + underWay.size() + 1), steps(limits), rows);
        TimeBudget.Slice slice = budget.slice(runsLeft(), patience);
        underWay.add(limits);
        optimizers.start(member -> member.run(task, slice, each -> {}), run -> {
            underWay.remove(limits);
            probes.add(new Probe(limits, run.solution() == null ? null : points.pointOf(run), keep(run)));
        });
    }

    /**
     * Ties go to the other objectives. On a whole front of two a nudge does that, since the next probe finds any point
     * that it leaves dominated; elsewhere it takes a second stage.
     */
    private List<StageGoal> steps(double[] limits) {
        StageGoal leading = StageGoal.best(objectives.get(lead));
        if (count == 2 && study.points() == null && Double.isFinite(limits[1 - lead])) {
            // A limit on the makespan only shortens the horizon, but a price on it takes many rows.
            if (objectives.get(1 - lead).toMinimize().factorOfOnly(Measure.MAKESPAN) > 0) {
                return List.of(leading);
            }
            double size = points.values(lead)
                    .map(value -> changeable(lead, value))
                    .max()
                    .orElseThrow();
            return List.of(leading.nudged(objectives
                    .get(1 - lead)
                    .toMinimize()
                    .plus(MeasureSum.of(-limits[1 - lead]))
                    .times(10 * TIGHTER * optimizer.gap() * size / range(1 - lead))));
        }
        return List.of(
                leading,
                count == 2
                        ? StageGoal.best(objectives.get(1 - lead))
                        : StageGoal.scaled(
                                "ties",
                                List.of(others().mapToObj(k -> objectives
                                                .get(k)
                                                .toMinimize()
                                                .plus(MeasureSum.of(-best(k)))
                                                .times(1 / range(k)))
                                        .reduce(MeasureSum.of(0), MeasureSum::plus)),
                                1));
    }

    /** For two objectives, limits at equal distances, in an order that keeps them spread if the study is cut off. */
    private Deque<double[]> evenLimits() {
        int wanted = count == 2 ? Objects.requireNonNullElse(study.points(), 0) : 0;
        return IntStream.range(1, Math.min(wanted, 10_000) - 1)
                .boxed()
                .sorted(Comparator.comparingLong(index -> Integer.toUnsignedLong(Integer.reverse(index))))
                .map(index -> limits(k -> best(k) + range(k) * index / (wanted - 1)))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /**
     * The largest box in which no probe is under way is next. It is first tried in its middle where only some points are
     * wanted, and where it is wide, so that a front which is cut off is evenly filled, and all optimizers find work.
     */
    private double @Nullable [] nextLimits(TimeBudget budget) {
        ToDoubleFunction<double[]> size = each -> IntStream.range(0, count)
                .mapToDouble(k -> Math.pow(width(each, k) / range(k), 2))
                .sum();
        double[] corner = region.corners().stream()
                .filter(each -> underWay.stream()
                        .noneMatch(
                                limits -> others().allMatch(k -> limits[k] < each[k] && limits[k] >= floor(each, k))))
                .map(each -> Map.entry(each, size.applyAsDouble(each)))
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
        if (corner == null) {
            return null;
        }
        double[] below = justBelow(corner);
        boolean wide = count == 2
                && width(corner, 1 - lead)
                        > Math.max(
                                3.5 * grid[1 - lead],
                                range(1 - lead)
                                        / (budget.deadline() != null ? HALVINGS_IN_TIME : 4 * optimizers.size() - 3));
        return (study.points() != null || wide) && halved.add(corner)
                ? limits(k -> Math.min(below[k], floor(corner, k) + width(corner, k) / 2))
                : below;
    }

    /** Closes each box that the probes so far show to be empty. */
    private boolean hasOpenBox() {
        for (double[] corner : region.corners()) {
            double[] limits = justBelow(corner);
            if (others().anyMatch(k -> limits[k] < best(k) - 0.1 * noise(k, best(k)))
                    || corner[lead] <= best(lead) + noise(lead, best(lead))
                    || probes.stream()
                            .anyMatch(probe -> answers(probe, limits)
                                    || SearchRegion.covers(limits, probe.limits())
                                            && probe.point() != null
                                            && probe.point()[lead] >= corner[lead])) {
                region.close(corner);
            }
        }
        return !region.corners().isEmpty();
    }

    /** Whether looser limits gave no schedule, or one that keeps to these too. */
    private boolean answers(Probe probe, double[] limits) {
        double[] point = probe.point();
        return SearchRegion.covers(limits, probe.limits())
                && (point == null || others().noneMatch(k -> point[k] > limits[k] + noise(k, limits[k])));
    }

    /** The resolution is the gap, or the grid that an objective's values lie on if that is coarser. */
    private double[] justBelow(double[] corner) {
        return limits(k -> Double.isInfinite(corner[k])
                ? corner[k]
                : corner[k]
                        - Math.max(
                                Math.max(grid[k], optimizer.gap() * changeable(k, corner[k])),
                                4 * noise(k, corner[k])));
    }

    private double[] limits(IntToDoubleFunction limit) {
        return IntStream.range(0, count)
                .mapToDouble(k -> k == lead ? Double.POSITIVE_INFINITY : limit.applyAsDouble(k))
                .toArray();
    }

    private IntStream others() {
        return IntStream.range(0, count).filter(k -> k != lead);
    }

    private double changeable(int objective, double value) {
        return Stage.changeable(value, goals.get(objective).fixed());
    }

    private double noise(int objective, double value) {
        return goals.get(objective).noiseAt(value);
    }

    private double best(int objective) {
        return points.values(objective).min().orElseThrow();
    }

    private double range(int objective) {
        return Math.max(
                points.values(objective).max().orElseThrow() - best(objective), noise(objective, best(objective)));
    }

    private double floor(double[] corner, int objective) {
        return points.values(objective)
                .filter(value -> value < corner[objective])
                .max()
                .orElse(best(objective));
    }

    private double width(double[] corner, int objective) {
        return Math.min(corner[objective], best(objective) + 1.1 * range(objective)) - floor(corner, objective);
    }
}
