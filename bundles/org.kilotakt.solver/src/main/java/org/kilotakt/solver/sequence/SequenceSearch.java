package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.solver.engine.TimeShares;
import org.kilotakt.solver.search.Dice;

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
    private final Supervisor supervisor;
    private final int thread;
    private final int threads;
    private final Dice dice;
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
    public SequenceSearch(Problem problem, Supervisor supervisor, int thread, int threads, long seed) {
        this.problem = problem;
        this.supervisor = supervisor;
        this.thread = thread;
        this.threads = threads;
        dice = new Dice(seed);
        costs = new IncrementalCosts(problem, false);
        incumbent = new Incumbent(problem, costs, supervisor);
        construction = new Construction(problem, costs);
        bounds = new Bounds(problem, supervisor);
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
        } else if (repair != null && supervisor.bestSchedule() == null && turns % 2 == 0) {
            repair.turn(draft);
            close();
        } else if (owesBound && turns > 2 && supervisor.bestSchedule() != null) {
            owesBound = false;
            bounds.proveByPrices(BOUND_SHARE * supervisor.secondsLeft());
        } else {
            Runnable method = methods.inTurn().get(0);
            double begin = supervisor.clock().seconds();
            double before = supervisor.value();
            method.run();
            close();
            methods.note(
                    method,
                    Math.max(LEAST_TURN_SECONDS, supervisor.clock().seconds() - begin),
                    incumbent.value() < before ? 1 : 0);
        }
        return true;
    }

    private void chooseMethods() {
        int size = problem.instance.size();

        MakespanSearch tabu = MakespanSearch.repairs(problem)
                ? new MakespanSearch(problem, costs, incumbent, supervisor, dice)
                : null;
        repair = tabu;
        if (tabu != null && problem.minimizesOnly(Figure.MAKESPAN)) {
            methods.add(() -> tabu.turn(start()), new TimeShares.Share(1, 1, 0));
        } else {
            boolean lists = ListAnnealing.suits(problem);
            // The order of the jobs is decided while it is hot, and the choice of machines later. Threads differ in
            // which they favour.
            double coolingExponent = thread % 2 == 0 ? 2 : 1.3;
            AnnealingRuns pushing = new AnnealingRuns(
                    new PushAnnealing(problem, costs, incumbent, supervisor, dice, coolingExponent),
                    size,
                    incumbent,
                    supervisor,
                    dice);
            methods.add(() -> anneal(pushing), new TimeShares.Share(lists ? 0.2 : 1, lists ? 0.1 : 0.5, 0));
            if (lists) {
                AnnealingRuns listing = new AnnealingRuns(
                        new ListAnnealing(problem, costs, incumbent, supervisor, dice),
                        size,
                        incumbent,
                        supervisor,
                        dice);
                methods.add(() -> anneal(listing), new TimeShares.Share(1, 0.5, 0));
            }
        }
        if (IntervalNeighbourhood.suits(problem)) {
            NeighbourhoodSearch neighbourhoods = new NeighbourhoodSearch(problem, costs, incumbent, supervisor, dice);
            methods.add(() -> neighbourhoods.run(start(), NEIGHBOURHOOD_SECONDS), new TimeShares.Share(0.2, 0.05, 2));
        }
    }

    private void construct() {
        Stopwatch clock = supervisor.clock();
        double left = supervisor.secondsLeft();
        double enough =
                clock.seconds() + Math.max(CONSTRUCTION_SHARE * left, Math.min(LEAST_CONSTRUCTION_SECONDS, left / 2));
        List<Runnable> rules = construction.rules();
        Runnable best = rules.get(thread % rules.size());
        build(best);
        for (int rule = thread + threads;
                rule < rules.size()
                        && !supervisor.shouldStop()
                        && (rule < LEAST_RULES * threads || clock.seconds() < enough);
                rule += threads) {
            best = build(rules.get(rule)) ? rules.get(rule) : best;
        }
        incumbent.report();
        costs.load(Objects.requireNonNullElse(incumbent.best(), draft));
        for (int failures = 0;
                failures < RETRIES
                        && clock.seconds() < enough
                        && !supervisor.shouldStop()
                        && construction.hurryLateJobs(); ) {
            failures = build(best) ? 0 : failures + 1;
        }
    }

    /** Returns whether the rule gives the best sequences so far. */
    private boolean build(Runnable rule) {
        double value = incumbent.value();
        double breach = draftBreach;
        rule.run();
        supervisor.clock().spend(problem.instance.size() * Construction.SECONDS_PER_OPERATION);
        look();
        incumbent.reportIfDue();
        return incumbent.value() < value || draftBreach < breach;
    }

    private void look() {
        incumbent.look();
        double[] figures = costs.figures(true);
        double breach = (costs.sequences.isInOrder() ? 0 : Calendar.NEVER)
                + Arrays.stream(figures, Figure.FIRST_VIOLATION, Figure.COUNT).sum()
                + Arrays.stream(problem.limits)
                        .mapToDouble(limit -> Math.max(0, limit.valueFor(figures)))
                        .sum();
        if (breach <= draftBreach) {
            draftBreach = breach;
            draft = costs.sequences.copy();
        }
    }

    private Placements start() {
        Schedule best = supervisor.bestSchedule();
        if (best == null) {
            return draft;
        }
        Placements known = problem.instance.written.get(best);
        return known != null ? known : ScheduleReader.read(problem.instance, best);
    }

    private void anneal(AnnealingRuns runs) {
        if (supervisor.bestSchedule() == null && turns > 3 && dice.chance(0.5)) {
            construction.atRandom(dice);
        } else {
            costs.load(start());
        }
        double left = supervisor.secondsLeft();
        runs.next(Math.max(left / 2, (1 - RESERVE) * left - 1.5 * closingSeconds));
        look();
    }

    /** Reports a turn's best sequences, and then what they are worth with exact starts and with the assets at work. */
    private void close() {
        double begin = supervisor.clock().seconds();
        incumbent.report();
        Placements best = incumbent.best();
        if (best != null && turns > 1 && ExactTiming.suits(problem) && !supervisor.shouldStop()) {
            costs.load(best);

            ExactTiming.improve(problem, costs.sequences, supervisor.clock());
            costs.book();
            costs.keep();
            incumbent.look();
            incumbent.report();
        }
        if (problem.steersAssets && !supervisor.shouldStop()) {
            incumbent.dispatch(Objects.requireNonNullElse(best, draft));
        }
        closingSeconds = supervisor.clock().seconds() - begin;
    }
}
