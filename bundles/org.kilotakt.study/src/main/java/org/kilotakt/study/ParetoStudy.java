package org.kilotakt.study;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/**
 * The epsilon-constraint method: one objective is minimized under limits on the others. Each limit is set just below a
 * known point, so the steps adapt to the front, and points that no weighted sum reaches are found too.
 */
final class ParetoStudy {
    /** A whole front is solved more tightly than the gap, or a point that gains less than the gap would be missed. */
    private static final double TIGHTER = 0.01;
    /** How many runs the remaining time is shared between when their number is not known. */
    private static final int RUNS_AHEAD = 10;

    private final Study.Pareto study;
    private final @Nullable String variant;
    private final List<Objective> objectives;
    private final int count;
    private final Board board;
    private final Optimizer optimizer;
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

    ParetoStudy(Plan plan, Study.Pareto study, @Nullable String variant, SolveSettings settings, Board board) {
        this.study = study;
        this.variant = variant;
        this.board = board;
        objectives = study.objectives();
        count = objectives.size();
        optimizer = new Optimizer(plan, objectives, settings, board);
        points = new FrontPoints(objectives);
        region = new SearchRegion(count);
        grid = objectives.stream()
                .mapToDouble(objective -> optimizer.stepOf(objective).orElse(0))
                .toArray();
    }

    FrontPoints.Found run(Budget budget, Consumer<FrontPoints.Found> listener) throws InterruptedException {
        Consumer<Run> preview = run -> listener.accept(points.with(run).found(variant, false, false));
        Instant begin = Instant.now();
        for (int first = 0; first < count; first++) {
            Run end = end(first, budget, preview);
            if (first == 0 && end.solution() == null) {
                boolean none = end.status() == Status.INFEASIBLE;
                return tell(
                        listener,
                        new FrontPoints.Found(
                                points.found(variant, none, none).front(),
                                List.of(new Run(
                                        variant == null ? study.name() : variant, end.status(), end.stages(), null))));
            }
            endsProven &= keep(end);
        }
        patience = Duration.between(begin, Instant.now()).dividedBy(count);
        lead = IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(k -> grid[k] == 0 ? Double.POSITIVE_INFINITY : range(k) / grid[k]))
                .orElseThrow();
        Deque<double[]> even = evenLimits();
        while (!isFull()
                && !budget.isSpent()
                && (hasOpenBox() || budget.deadline() != null && retryUnproven(budget, preview))) {
            listener.accept(points.found(variant, false, false));
            double[] limits = even.isEmpty() ? nextLimits() : even.pop();
            if (probes.stream().noneMatch(probe -> answers(probe, limits))) {
                probe(limits, budget);
            }
        }
        boolean open = hasOpenBox();
        boolean proven = endsProven && probes.stream().allMatch(Probe::proven);
        if (open && !isFull()) {
            board.cutShort();
        }
        return tell(listener, points.found(variant, proven && !open, proven && (!open || isFull())));
    }

    private static FrontPoints.Found tell(Consumer<FrontPoints.Found> listener, FrontPoints.Found found) {
        listener.accept(found);
        return found;
    }

    private Optimizer.Task task(String name, List<Step> steps, List<MeasureSum> limits) {
        return new Optimizer.Task(name, steps, limits, optimizer.gap() * (study.points() == null ? TIGHTER : 1));
    }

    private boolean isFull() {
        return study.points() != null && points.size() >= study.points();
    }

    private int runsLeft() {
        return study.points() == null ? RUNS_AHEAD : study.points() - points.size();
    }

    /** Returns whether the run is proven. */
    private boolean keep(Run run) {
        if (run.solution() != null) {
            points.add(run);
            region.exclude(points.pointOf(run));
        }
        return run.status() == Status.OPTIMAL || run.status() == Status.INFEASIBLE;
    }

    private Run end(int first, Budget budget, Consumer<Run> preview) throws InterruptedException {
        return optimizer.run(
                task("best " + objectives.get(first).name(), Optimizer.lexicographic(objectives, first), List.of()),
                budget.slice(Math.min(runsLeft(), RUNS_AHEAD), patience),
                preview);
    }

    /** Time that is left goes to what ran out of it before. Returns whether that opens a box. */
    private boolean retryUnproven(Budget budget, Consumer<Run> preview) throws InterruptedException {
        while (!budget.isSpent() && (probes.removeIf(probe -> !probe.proven()) || !endsProven)) {
            patience = patience.multipliedBy(2);
            if (!endsProven) {
                endsProven = true;
                for (int first = 0; first < count; first++) {
                    endsProven &= keep(end(first, budget, preview));
                }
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

    private void probe(double[] limits, Budget budget) throws InterruptedException {
        List<MeasureSum> rows = others().filter(k -> Double.isFinite(limits[k]))
                .mapToObj(k -> Optimizer.atMost(objectives.get(k).toMinimize(), limits[k]))
                .toList();
        Run run = optimizer.run(
                task("point " + (points.size() + 1), steps(limits), rows),
                budget.slice(runsLeft(), patience),
                each -> {});
        probes.add(new Probe(limits, run.solution() == null ? null : points.pointOf(run), keep(run)));
    }

    /**
     * Ties go to the other objectives. On a whole front of two a nudge does that, since the next probe finds any point
     * that it leaves dominated; elsewhere it takes a second stage.
     */
    private List<Step> steps(double[] limits) {
        Step leading = Step.best(objectives.get(lead));
        if (count == 2 && study.points() == null && Double.isFinite(limits[1 - lead])) {
            double size = points.values(lead).map(Math::abs).max().orElseThrow();
            return List.of(leading.nudged(objectives
                    .get(1 - lead)
                    .toMinimize()
                    .plus(MeasureSum.of(-limits[1 - lead]))
                    .times(10 * TIGHTER * optimizer.gap() * size / range(1 - lead))));
        }
        return List.of(
                leading,
                count == 2
                        ? Step.best(objectives.get(1 - lead))
                        : Step.scaled(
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

    /** The largest box is next. Where only some points are wanted, it is first tried in its middle. */
    private double[] nextLimits() {
        double[] corner = region.corners().stream()
                .max(Comparator.comparingDouble(each -> IntStream.range(0, count)
                        .mapToDouble(k -> Math.pow(width(each, k) / range(k), 2))
                        .sum()))
                .orElseThrow();
        double[] below = justBelow(corner);
        return study.points() != null && halved.add(corner)
                ? limits(k -> Math.min(below[k], floor(corner, k) + width(corner, k) / 2))
                : below;
    }

    /** Closes each box that the probes so far show to be empty. */
    private boolean hasOpenBox() {
        for (double[] corner : region.corners()) {
            double[] limits = justBelow(corner);
            if (others().anyMatch(k -> limits[k] < best(k) - 0.1 * Tolerance.around(best(k)))
                    || !Tolerance.exceeds(corner[lead], best(lead))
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
                && (point == null || others().noneMatch(k -> Tolerance.exceeds(point[k], limits[k])));
    }

    /** The resolution is the gap, or the grid that an objective's values lie on if that is coarser. */
    private double[] justBelow(double[] corner) {
        return limits(k -> Double.isInfinite(corner[k])
                ? corner[k]
                : corner[k]
                        - Math.max(
                                Math.max(grid[k], optimizer.gap() * Math.abs(corner[k])),
                                4 * Tolerance.around(corner[k])));
    }

    private double[] limits(IntToDoubleFunction limit) {
        return IntStream.range(0, count)
                .mapToDouble(k -> k == lead ? Double.POSITIVE_INFINITY : limit.applyAsDouble(k))
                .toArray();
    }

    private IntStream others() {
        return IntStream.range(0, count).filter(k -> k != lead);
    }

    private double best(int objective) {
        return points.values(objective).min().orElseThrow();
    }

    private double range(int objective) {
        return Math.max(
                points.values(objective).max().orElseThrow() - best(objective), Tolerance.around(best(objective)));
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
