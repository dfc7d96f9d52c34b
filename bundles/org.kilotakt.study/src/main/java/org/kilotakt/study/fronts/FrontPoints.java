package org.kilotakt.study.fronts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Objective;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.Goal;
import org.kilotakt.study.optimize.Optimizer;

/** The runs of which none dominates another. */
public final class FrontPoints {
    private final List<Objective> objectives;
    private final List<Goal> goals;
    /** Read by runs that are under way, for their previews. */
    private final List<Run> runs = new CopyOnWriteArrayList<>();

    private final Map<Run, double[]> known = Collections.synchronizedMap(new IdentityHashMap<>());

    FrontPoints(List<Objective> objectives, Optimizer optimizer) {
        this(objectives, objectives.stream().map(optimizer::goalOf).toList());
    }

    private FrontPoints(List<Objective> objectives, List<Goal> goals) {
        this.objectives = objectives;
        this.goals = goals;
    }

    /** A front with its runs, which are named by their place on it. */
    public record Found(Front front, List<Run> runs) {}

    int size() {
        return runs.size();
    }

    /** Signed so that less is better. */
    double[] pointOf(Run run) {
        Solution solution = requireNonNull(run.solution());
        return known.computeIfAbsent(
                run,
                key -> objectives.stream()
                        .mapToDouble(objective -> objective.sign() * solution.objective(objective.name()))
                        .toArray());
    }

    List<double[]> all() {
        return runs.stream().map(this::pointOf).toList();
    }

    DoubleStream values(int objective) {
        return runs.stream().mapToDouble(run -> pointOf(run)[objective]);
    }

    void add(Run run) {
        if (run.solution() != null
                && runs.stream()
                        .noneMatch(other ->
                                isAsGood(other, run) && !(isAsGood(run, other) && other.status() != Status.OPTIMAL))) {
            runs.removeIf(other -> isAsGood(run, other));
            runs.add(run);
        }
    }

    FrontPoints with(Run run) {
        FrontPoints copy = new FrontPoints(objectives, goals);
        copy.runs.addAll(runs);
        copy.add(run);
        return copy;
    }

    Found found(@Nullable String variant, boolean complete, boolean finished) {
        List<Run> named = new ArrayList<>();
        List<Front.Point> points = new ArrayList<>();
        for (Run run : runs.stream()
                .sorted(Comparator.comparing(this::pointOf, Arrays::compare))
                .toList()) {
            String name = (variant == null ? "point" : variant) + " " + (named.size() + 1);
            named.add(new Run(name, run.status(), run.stages(), run.solution()));
            points.add(new Front.Point(
                    name,
                    objectives.stream()
                            .map(objective -> requireNonNull(run.solution()).objective(objective.name()))
                            .toList()));
        }
        return new Found(
                new Front(
                        variant,
                        objectives.stream()
                                .map(objective ->
                                        new Front.Axis(objective.name(), objective.unit(), objective.maximize()))
                                .toList(),
                        points,
                        complete,
                        finished),
                named);
    }

    private boolean isAsGood(Run a, Run b) {
        double[] first = pointOf(a);
        double[] second = pointOf(b);
        return IntStream.range(0, first.length)
                .noneMatch(k -> first[k] > second[k] + goals.get(k).noiseAt(second[k]));
    }
}
