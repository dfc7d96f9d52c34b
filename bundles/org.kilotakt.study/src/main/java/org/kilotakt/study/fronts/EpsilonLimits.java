package org.kilotakt.study.fronts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Stage;
import org.kilotakt.solver.Goal;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.StageGoal;
import org.kilotakt.study.optimize.TimeBudget;

/** Chooses the limits under which a front is probed next, from the points and the probes so far. */
final class EpsilonLimits {
    /** A whole front is solved more tightly than the gap, or a point that gains less than the gap would be missed. */
    static final double TIGHTER = 0.01;
    /** Each halving may cost a probe more, so under a time limit a whole front is cut into no more boxes than about this. */
    private static final int HALVINGS_IN_TIME = 128;

    private final Study.Pareto study;
    private final List<Objective> objectives;
    private final List<Goal> goals;
    private final int count;
    private final double gap;
    private final double[] grid;
    private final FrontPoints points;
    private final SearchRegion region;
    private final List<Probe> probes = new ArrayList<>();
    private final List<double[]> underWay = new ArrayList<>();
    private final Set<double[]> halved = new HashSet<>();
    /** The objective that is minimized; the others are limited. */
    private int lead;

    /** Under these limits the leading objective is at best that of {@code point}; null if there was no schedule. */
    private record Probe(double[] limits, double @Nullable [] point, boolean proven) {}

    EpsilonLimits(Study.Pareto study, FrontPoints points, Optimizer optimizer) {
        this.study = study;
        this.points = points;
        objectives = study.objectives();
        goals = objectives.stream().map(optimizer::goalOf).toList();
        count = objectives.size();
        gap = optimizer.gap();
        grid = objectives.stream()
                .mapToDouble(objective -> optimizer.stepOf(objective).orElse(0))
                .toArray();
        region = new SearchRegion(count);
    }

    /** Once the ends are known, the objective that can take the most values between them leads. */
    void chooseLead() {
        lead = IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(k -> grid[k] == 0 ? Double.POSITIVE_INFINITY : range(k) / grid[k]))
                .orElseThrow();
    }

    void exclude(Run run) {
        region.exclude(points.pointOf(run));
    }

    /** Opens all boxes that no point dominates. */
    void reopen() {
        region.reopen(points.all());
    }

    int underWay() {
        return underWay.size();
    }

    void begin(double[] limits) {
        underWay.add(limits);
    }

    void end(double[] limits, Run run, boolean proven) {
        underWay.remove(limits);
        probes.add(new Probe(limits, run.solution() == null ? null : points.pointOf(run), proven));
    }

    boolean isAnswered(double[] limits) {
        return probes.stream().anyMatch(probe -> answers(probe, limits));
    }

    boolean areProven() {
        return probes.stream().allMatch(Probe::proven);
    }

    /** Returns whether there was such a probe. */
    boolean forgetUnproven() {
        return probes.removeIf(probe -> !probe.proven());
    }

    List<MeasureSum> rowsOf(double[] limits) {
        return others().filter(k -> Double.isFinite(limits[k]))
                .mapToObj(k -> Optimizer.atMost(objectives.get(k).toMinimize(), limits[k], noise(k, limits[k])))
                .toList();
    }

    /**
     * Ties go to the other objectives. On a whole front of two a nudge does that, since the next probe finds any point
     * that it leaves dominated; elsewhere it takes a second stage.
     */
    List<StageGoal> stagesFor(double[] limits) {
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
                    .times(10 * TIGHTER * gap * size / range(1 - lead))));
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
    Deque<double[]> even() {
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
    double @Nullable [] next(TimeBudget budget, int optimizers) {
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
                                range(1 - lead) / (budget.deadline() != null ? HALVINGS_IN_TIME : 4 * optimizers - 3));
        return (study.points() != null || wide) && halved.add(corner)
                ? limits(k -> Math.min(below[k], floor(corner, k) + width(corner, k) / 2))
                : below;
    }

    /** Closes each box that the probes so far show to be empty. */
    boolean hasOpenBox() {
        for (double[] corner : region.corners()) {
            double[] limits = justBelow(corner);
            if (others().anyMatch(k -> limits[k] < best(k) - 0.1 * noise(k, best(k)))
                    || corner[lead] <= best(lead) + noise(lead, best(lead))
                    || probes.stream()
                            .anyMatch(probe -> answers(probe, limits)
                                    || Indicators.covers(limits, probe.limits())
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
        return Indicators.covers(limits, probe.limits())
                && (point == null || others().noneMatch(k -> point[k] > limits[k] + noise(k, limits[k])));
    }

    /** The resolution is the gap, or the grid that an objective's values lie on if that is coarser. */
    private double[] justBelow(double[] corner) {
        return limits(k -> Double.isInfinite(corner[k])
                ? corner[k]
                : corner[k] - Math.max(Math.max(grid[k], gap * changeable(k, corner[k])), 4 * noise(k, corner[k])));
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
