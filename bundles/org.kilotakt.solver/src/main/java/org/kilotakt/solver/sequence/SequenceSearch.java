package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.RandomSource;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.solver.engine.TimeShares;

/** One thread's search on the sequences of a goal, in turns. The first builds a schedule, and the others improve the best. */
public final class SequenceSearch {
    private static final double CONSTRUCTION_SHARE = 0.1;
    private static final double LEAST_CONSTRUCTION_SECONDS = 1;
    /** However short the time, the rules that come first are worth more than an early start of the annealing. */
    private static final int LEAST_RULES = 2;
    /** So many times in a row, hurrying the late jobs may fail to give a better schedule. */
    private static final int RETRIES = 3;

    private static final double BOUND_SHARE = 0.15;
    private static final double NEIGHBOURHOOD_SECONDS = 0.2;
    private static final double LEAST_TURN_SECONDS = 0.001;
    /** Of the time that is left, a run leaves this much for repairs and its report. */
    private static final double RESERVE = 0.015;

    private final Problem problem;
    private final SearchHost host;
    private final int thread;
    private final int threads;
    private final RandomSource random;
    private final IncrementalCosts costs;
    private final Incumbent incumbent;
    private final Construction construction;
    private final Bounds bounds;
    private final TimeShares<Runnable> methods = new TimeShares<>();
    /** The least broken sequences so far, for as long as there is no valid schedule. */
    private Placements draft;

    private double draftBreach = Double.POSITIVE_INFINITY;
    /** It makes the work fit the horizon, where that is all that is wrong. */
    private @Nullable MakespanSearch repair;

    private int turns;
    private boolean owesBound;
    /** What it took, after the last run, to time the sequences and to dispatch the assets. */
    private double closingSeconds;

    /** @param thread counted from 0, of those that search like this */
    public SequenceSearch(Problem problem, SearchHost host, int thread, int threads, long seed) {
        this.problem = problem;
        this.host = host;
        this.thread = thread;
        this.threads = threads;
        random = new RandomSource(seed);
        costs = new IncrementalCosts(problem, false);
        incumbent = new Incumbent(problem, costs, host);
        construction = new Construction(problem, costs);
        bounds = new Bounds(problem, host);
        draft = costs.sequences.copy();
        owesBound = thread == threads - 1;
    }

    /** Returns false if there is nothing left to decide. */
    public boolean turn() {
        incumbent.forget();
        if (turns++ == 0) {
            construct();
            close();
            chooseMethods();
            if (owesBound) {
                bounds.proveByLoad();
            }
        } else if (problem.instance.movable.length == 0) {
            return false;
        } else if (repair != null && host.bestSchedule() == null && turns % 2 == 0) {
            repair.turn(draft);
            close();
        } else if (owesBound && turns > 2 && host.bestSchedule() != null) {
            owesBound = false;
            bounds.proveByPrices(BOUND_SHARE * host.secondsLeft());
        } else {
            Runnable method = methods.inTurn().get(0);
            double begin = host.clock().seconds();
            double before = host.value();
            method.run();
            close();
            methods.note(
                    method,
                    Math.max(LEAST_TURN_SECONDS, host.clock().seconds() - begin),
                    incumbent.value() < before ? 1 : 0);
        }
        return true;
    }

    private void chooseMethods() {
        MakespanSearch tabu =
                MakespanSearch.repairs(problem) ? new MakespanSearch(problem, costs, incumbent, host, random) : null;
        repair = tabu;
        if (PermutationSearch.suits(problem)) {
            methods.add(
                    new PermutationSearch(problem, costs, incumbent, host, random)::turn,
                    new TimeShares.Share(1, 1, 0));
        } else if (tabu != null && problem.minimizesOnly(FigureIndex.MAKESPAN)) {
            methods.add(() -> tabu.turn(start()), new TimeShares.Share(1, 1, 0));
        } else {
            boolean lists = ListAnnealing.suits(problem);
            // The order of the jobs is decided while it is hot, and the choice of machines later.
            // So half of the threads stay hot for longer.
            double coolingExponent = thread % 2 == 0 ? 2 : 1.3;
            AnnealingRuns pushing = new AnnealingRuns(
                    new PushAnnealing(problem, costs, incumbent, host, random, coolingExponent),
                    problem,
                    incumbent,
                    host,
                    random);
            methods.add(() -> anneal(pushing), new TimeShares.Share(lists ? 0.2 : 1, lists ? 0.1 : 0.5, 0));
            if (lists) {
                AnnealingRuns listing = new AnnealingRuns(
                        new ListAnnealing(problem, costs, incumbent, host, random), problem, incumbent, host, random);
                methods.add(() -> anneal(listing), new TimeShares.Share(1, 0.5, 0));
            }
        }
        if (IntervalNeighbourhood.suits(problem)) {
            NeighbourhoodSearch neighbourhoods = new NeighbourhoodSearch(problem, costs, incumbent, host, random);
            methods.add(() -> neighbourhoods.run(start(), NEIGHBOURHOOD_SECONDS), new TimeShares.Share(0.2, 0.05, 2));
        }
    }

    private void construct() {
        Stopwatch clock = host.clock();
        double left = host.secondsLeft();
        double enough =
                clock.seconds() + Math.max(CONSTRUCTION_SHARE * left, Math.min(LEAST_CONSTRUCTION_SECONDS, left / 2));
        List<Runnable> rules = construction.rules();
        Runnable best = rules.get(thread % rules.size());
        build(best);
        for (int rule = thread + threads;
                rule < rules.size() && !host.shouldStop() && (rule < LEAST_RULES * threads || clock.seconds() < enough);
                rule += threads) {
            best = build(rules.get(rule)) ? rules.get(rule) : best;
        }
        incumbent.report();
        costs.load(Objects.requireNonNullElse(incumbent.best(), draft));
        for (int failures = 0;
                failures < RETRIES
                        && clock.seconds() < enough
                        && !host.shouldStop()
                        && construction.hurryLateJobs(); ) {
            failures = build(best) ? 0 : failures + 1;
        }
    }

    /** Returns whether the rule gives the best sequences so far. */
    private boolean build(Runnable rule) {
        double value = incumbent.value();
        double breach = draftBreach;
        rule.run();
        host.clock().spend(problem.instance.size() * Construction.SECONDS_PER_OPERATION);
        keepIfBest();
        incumbent.reportIfDue();
        return incumbent.value() < value || draftBreach < breach;
    }

    private void keepIfBest() {
        incumbent.keepIfBest();
        double[] figures = costs.figures(true);
        double breach = (SequenceRules.holdFor(costs.sequences) ? 0 : SlotCalendar.NEVER)
                + Arrays.stream(figures, FigureIndex.FIRST_VIOLATION, FigureIndex.COUNT)
                        .sum()
                + Arrays.stream(problem.limits)
                        .mapToDouble(limit -> Math.max(0, limit.valueFor(figures)))
                        .sum();
        if (breach <= draftBreach) {
            draftBreach = breach;
            draft = costs.sequences.copy();
        }
    }

    private Placements start() {
        Schedule best = host.bestSchedule();
        if (best == null) {
            return draft;
        }
        Placements known = problem.instance.written.get(best);
        return known != null ? known : ScheduleReader.read(problem.instance, best);
    }

    private void anneal(AnnealingRuns runs) {
        if (host.bestSchedule() == null && turns > 3 && random.chance(0.5)) {
            construction.atRandom(random);
        } else {
            costs.load(start());
        }
        double left = host.secondsLeft();
        runs.next(Math.max(left / 2, (1 - RESERVE) * left - 1.5 * closingSeconds));
        keepIfBest();
    }

    /** Reports a turn's best sequences, and then what they are worth with exact starts and with the assets at work. */
    private void close() {
        double begin = host.clock().seconds();
        incumbent.report();
        Placements best = incumbent.best();
        if (best != null && turns > 1 && ExactTiming.suits(problem) && !host.shouldStop()) {
            costs.load(best);

            ExactTiming.improve(problem, costs.sequences, host.clock());
            costs.book();
            costs.keep();
            incumbent.keepIfBest();
            incumbent.report();
        }
        if (problem.steersAssets && !host.shouldStop()) {
            incumbent.dispatch(Objects.requireNonNullElse(best, draft));
        }
        closingSeconds = host.clock().seconds() - begin;
    }
}
