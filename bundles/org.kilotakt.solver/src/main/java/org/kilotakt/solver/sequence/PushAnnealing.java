package org.kilotakt.solver.sequence;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.engine.RandomSource;
import org.kilotakt.solver.engine.Stopwatch;

/** Simulated annealing with {@link PushMoves}. Rules that tie machines together may be broken on the way, at a price. */
final class PushAnnealing implements Annealer {
    private static final int WORK_PER_MOVE = 24;
    private static final int WORK_PER_CHANGE = 12;
    private static final int STAGES = 1000;
    private static final int LEAST_STAGE_WORK = 2000;
    /** The first temperature in usual changes of the goal, and the last in small ones. */
    private static final double HOTTEST = 5;

    private static final double COLDEST = 0.5;
    /** By this part of a run, no breach is tolerated and no peak is smoothed any more. */
    private static final double STRICT_FROM = 0.9;

    private static final double SMOOTHNESS_EXPONENT = 0.7;
    /** At first, so many usual breaches of each rule for each operation. */
    private static final double TOLERATED = 0.003;
    /** In a run of few stages, penalties change by up to so many steps in each. */
    private static final double MOST_STEPS = 6;
    /** The share of the moves that go to late operations, and that of those which go to operations that break a rule. */
    private static final double FOCUS = 0.15;

    private static final double REPAIR_FOCUS = 0.7;
    private static final int REPAIR_STAGES = 20;
    /** How often a move that costs too much by its prices alone is still booked in full, since it may relieve a load. */
    private static final double SECOND_CHANCE = 0.3;
    /** For how a move's kind is rated, a change counts with at most so many temperatures. */
    private static final double MOST_GAIN = 3;

    private final Problem problem;
    private final IncrementalCosts costs;
    private final PenalizedObjective objective;
    private final PushMoves moves;
    private final CriticalOperations critical;
    private final RandomSource random;
    private final SearchHost host;
    private final Incumbent incumbent;
    private final double coolingExponent;
    /** About what it takes to look at all operations and all of the meter's intervals. */
    private final int workPerCheck;

    private @Nullable MoveSample firstSample;

    /** @param coolingExponent 1 cools evenly; more keeps it hot for longer */
    PushAnnealing(
            Problem problem,
            IncrementalCosts costs,
            Incumbent incumbent,
            SearchHost host,
            RandomSource random,
            double coolingExponent) {
        this.coolingExponent = coolingExponent;
        this.problem = problem;
        this.costs = costs;
        this.incumbent = incumbent;
        this.host = host;
        this.random = random;
        objective = new PenalizedObjective(problem, costs);
        moves = new PushMoves(problem, costs, random);
        critical = new CriticalOperations(problem, costs);
        workPerCheck = problem.instance.size() + (costs.bookings.site == null ? 0 : 4 * problem.instance.slots);
    }

    @Override
    public double run(double heat, double work, double seconds) {
        Stopwatch clock = host.clock();
        double begin = clock.seconds();
        costs.smooth(1);
        MoveSample sample = new MoveSample(problem, costs, objective, moves, random);
        clock.spend(sample.seconds());
        // Each move of a polished schedule looks large, so the temperatures are those of the first run.
        MoveSample first = Objects.requireNonNullElse(firstSample, sample);
        firstSample = first;
        double hottest = heat * HOTTEST * first.usualChange();
        double coldest = Math.min(hottest / 2, COLDEST * first.smallChange());
        objective.calibrate(HOTTEST * first.usualChange(), sample.usualBreaches());
        double stageWork =
                Math.max(LEAST_STAGE_WORK + 4.0 * workPerCheck, Math.min(work, seconds * WORK_PER_SECOND) / STAGES);
        double done = 0;
        double adapted = 0;
        for (double progress = 0; progress < 1 && !host.shouldStop(); ) {
            double leniency = Math.max(0, 1 - progress / STRICT_FROM);
            costs.smooth(Math.pow(leniency, SMOOTHNESS_EXPONENT));
            objective.adapt(
                    TOLERATED * problem.instance.size() * leniency,
                    Math.min(MOST_STEPS, (progress - adapted) * STAGES));
            adapted = progress;
            double temperature = hottest * Math.pow(coldest / hottest, Math.pow(progress, coolingExponent));
            done += walk(temperature, Math.min(stageWork, WORK_PER_SECOND / 50), FOCUS);
            progress = Math.max(done / work, (clock.seconds() - begin) / seconds);
            incumbent.reportIfDue();
        }
        for (int stage = 0;
                stage < REPAIR_STAGES && !problem.isKeptBy(costs.figures(true)) && !host.shouldStop();
                stage++) {
            objective.adapt(0, MOST_STEPS);
            done += walk(coldest, Math.min(stageWork / 2, WORK_PER_SECOND / 200), REPAIR_FOCUS);
        }
        return done;
    }

    private long walk(double temperature, double planned, double focus) {
        critical.find();
        moves.mix.learn();
        double[] figures = costs.bookings.figures;
        double current = objective.value();
        double relief = objective.relief();
        double lowest = Double.POSITIVE_INFINITY;
        long done = 0;
        long nextCheck = 0;
        while (done < planned) {
            boolean possible = moves.propose(critical.pick(random, focus), figures[FigureIndex.OVERRUN] > 0);
            int work = WORK_PER_MOVE + WORK_PER_CHANGE * costs.sequences.changedCount;
            done += work;
            moves.mix.note(0, work);
            if (!possible) {
                costs.sequences.undo();
                continue;
            }
            double threshold = current - temperature * Math.log(random.share());
            done += costs.book();
            double next = objective.value();
            if (costs.bookings.isPending()
                    && (next <= threshold
                            || Double.isInfinite(relief)
                            || next - relief <= threshold && random.chance(SECOND_CHANCE))) {
                done += costs.bookings.occupy();
                next = objective.value();
            }
            if (next > threshold) {
                costs.undo();
                continue;
            }
            costs.keep();
            moves.mix.note(Math.min(MOST_GAIN, Math.abs(next - current) / temperature), 0);
            current = next;
            relief = objective.relief();
            if (current < lowest && done >= nextCheck && problem.isKeptBy(figures)) {
                lowest = current;
                nextCheck = done + workPerCheck;
                incumbent.keepIfBest();
            }
        }
        incumbent.keepIfBest();
        host.clock().spend(done / WORK_PER_SECOND);
        return done;
    }
}
