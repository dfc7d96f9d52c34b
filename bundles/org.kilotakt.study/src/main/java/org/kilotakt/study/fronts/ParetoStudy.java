package org.kilotakt.study.fronts;

import java.time.Duration;
import java.time.Instant;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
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
    /** How many runs the remaining time is shared between when their number is not known. */
    private static final int RUNS_AHEAD = 10;

    private final Study.Pareto study;
    private final @Nullable String variant;
    private final List<Objective> objectives;
    private final int count;
    private final ProgressPublisher progress;
    private final Optimizer optimizer;
    private final OptimizerPool optimizers;
    private final FrontPoints points;
    private final EpsilonLimits limits;

    private boolean endsProven = true;
    /** The least time that a probe gets. */
    private Duration patience = Duration.ZERO;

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
        points = new FrontPoints(objectives, optimizer);
        limits = new EpsilonLimits(study, points, optimizer);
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
        limits.chooseLead();
        Deque<double[]> even = limits.even();
        pursueEnds(ends, budget);
        while (!budget.isSpent()) {
            double[] next = isFull() || !limits.hasOpenBox()
                    ? null
                    : even.isEmpty() ? limits.next(budget, optimizers.size()) : even.pop();
            if (next != null) {
                listener.accept(points.found(variant, false, false));
                probe(next, budget);
            } else if (optimizers.isBusy()) {
                optimizers.awaitOne();
            } else if (isFull() || budget.deadline() == null || !retryUnproven(budget, preview)) {
                break;
            }
        }
        optimizers.awaitAll();
        boolean open = limits.hasOpenBox();
        boolean proven = endsProven && limits.areProven();
        if (open && !isFull()) {
            progress.cutShort();
        }
        return tell(listener, points.found(variant, proven && !open, proven && (!open || isFull())));
    }

    private static FrontPoints.Found tell(Consumer<FrontPoints.Found> listener, FrontPoints.Found found) {
        listener.accept(found);
        return found;
    }

    private Optimizer.Task task(String name, List<StageGoal> steps, List<MeasureSum> rows) {
        return new Optimizer.Task(
                name, steps, rows, optimizer.gap() * (study.points() == null ? EpsilonLimits.TIGHTER : 1));
    }

    private boolean isFull() {
        return study.points() != null && points.size() + limits.underWay() >= study.points();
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
            limits.exclude(run);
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
                    limits.reopen();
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
        while (!budget.isSpent() && (limits.forgetUnproven() || !endsProven)) {
            patience = patience.multipliedBy(2);
            if (!endsProven) {
                endsProven = true;
                for (int first = 0; first < count; first++) {
                    findEnd(first, budget, preview, end -> {});
                }
                optimizers.awaitAll();
            }
            limits.reopen();
            if (limits.hasOpenBox()) {
                return true;
            }
            if (patience.toDays() > 0) {
                break;
            }
        }
        return false;
    }

    private void probe(double[] next, TimeBudget budget) throws InterruptedException {
        if (limits.isAnswered(next)) {
            return;
        }
        Optimizer.Task task =
                task("point " + (points.size() + limits.underWay() + 1), limits.stagesFor(next), limits.rowsOf(next));
        TimeBudget.Slice slice = budget.slice(runsLeft(), patience);
        limits.begin(next);
        optimizers.start(member -> member.run(task, slice, each -> {}), run -> limits.end(next, run, keep(run)));
    }
}
