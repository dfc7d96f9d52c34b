package org.kilotakt.solver;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.sequence.Problem;

/**
 * Answers one goal after another for a plan, with the methods that suit its structure. Each goal starts from the best of
 * the earlier answers that it allows.
 */
public final class Solver {
    private static final double MOST_VARIABLES_AT_ONCE = 1_500_000;
    /** The share of the time in which searches try for a first schedule, before the timetable is built. */
    private static final double SHARE_BEFORE_TIMETABLE = 0.1;

    private static final double LEAST_BEFORE_TIMETABLE = 3;

    private final Plan plan;
    private final SolveSettings settings;
    private final MethodSelection methods;
    private final FormulationCache formulations;
    private final List<DraftCache> drafts;
    private final Set<Measure> wanted;
    private final List<Candidate> pool;
    /** Of goals without limits, by their terms. They hold under any limits too. */
    private final Map<List<MeasureSum>, Double> bounds = new HashMap<>();

    /** @param wanted all measures that the goals will name */
    public Solver(Plan plan, Set<Measure> wanted, SolveSettings settings) {
        this(plan, wanted, settings, new CopyOnWriteArrayList<>());
    }

    private Solver(Plan plan, Set<Measure> wanted, SolveSettings settings, List<Candidate> pool) {
        this.plan = plan;
        this.wanted = wanted;
        this.pool = pool;
        this.settings = settings;
        methods = new MethodSelection(plan, wanted, settings.methods());
        formulations = new FormulationCache(plan, methods::program, settings.seed());
        drafts = Stream.generate(() -> new DraftCache(plan))
                .limit(settings.threads())
                .toList();
    }

    /** Whether the search on sequences will do most of the work. Its small, hot loops gain most from the optimizing compiler. */
    public static boolean searchesSequences(Plan plan) {
        Set<Feature> features = Feature.usedBy(plan, Set.of());
        return Encoding.SEQUENCES.takes(features) && !Encoding.PATHS.holds(plan, features);
    }

    /**
     * Solvers that share the threads and the earlier answers, for goals that can be worked on side by side. Where a search
     * beside the prover pays, that is this one alone.
     */
    public List<Solver> split() {
        return methods.program() != Encoding.PATHS || !methods.provesIn(0) || settings.threads() == 1
                ? List.of(this)
                : Stream.generate(() -> new Solver(
                                plan,
                                wanted,
                                settings.with(SolveSettings::threads, 1)
                                        .with(SolveSettings::methods, EnumSet.of(Method.PATHS)),
                                pool))
                        .limit(settings.threads())
                        .toList();
    }

    /** Whether the timetable of the whole horizon takes no more than a few gigabytes. */
    public static boolean holdsWhole(Plan plan) {
        return Timetable.variablesOf(plan) <= MOST_VARIABLES_AT_ONCE;
    }

    /** Lets each goal that allows this schedule start from it. It must be valid. */
    public void startFrom(Candidate known) {
        pool.add(known);
    }

    /** Loads what the first solve would otherwise wait for. */
    public static void warmUp() {
        Highs.warmUp();
    }

    /** @param listener hears of better schedules and bounds on this thread, of the last one for certain; what it throws ends the search */
    public IncumbentAndBound minimize(Goal goal, Effort effort, Consumer<IncumbentAndBound> listener)
            throws InterruptedException {
        Portfolio portfolio = new Portfolio(goal, effort, listener);
        pool.stream()
                .filter(known -> goal.allows(known.claimed()))
                .min(Comparator.comparingDouble(known -> goal.valueFor(known.claimed())))
                .ifPresent(portfolio::offer);
        Candidate start = portfolio.incumbentAndBound().best();
        portfolio.proved(Math.max(goal.floor(), bounds.getOrDefault(goal.terms(), Double.NEGATIVE_INFINITY)));
        IncumbentAndBound incumbentAndBound = portfolio.run(portfolio.shouldStop() ? List.of() : workers(portfolio));
        formulations.remember(portfolio);
        if (goal.limits().isEmpty() && incumbentAndBound.best() != null) {
            bounds.put(goal.terms(), incumbentAndBound.bound());
        }
        Optional.ofNullable(incumbentAndBound.best())
                .filter(best -> best != start)
                .ifPresent(pool::add);
        return incumbentAndBound;
    }

    /** The least distance between two values that a sum of measures can take, if they lie on a grid. */
    public OptionalDouble stepOf(MeasureSum sum) {
        double perHour = Math.abs(sum.factorOfOnly(Measure.MAKESPAN));
        return perHour > 0 && !plan.workEndsEarly()
                ? OptionalDouble.of(perHour * plan.slotHours())
                : methods.provesIn(0) ? formulations.stepOf(sum) : OptionalDouble.empty();
    }

    /** The first thread leads, and the others improve the best schedule. */
    private List<Runnable> workers(Portfolio portfolio) {
        List<Searcher> searchers = methods.searchers(portfolio.secondsLeft());
        boolean proves = methods.provesIn(portfolio.secondsLeft());
        int proving = proves ? methods.prover().orElseThrow().threads(settings.threads(), !searchers.isEmpty()) : 0;
        int searching = settings.threads() - proving;
        Lazy<Problem> problem = new Lazy<>(() -> new Problem(
                methods.instance(), portfolio.goal().terms(), portfolio.goal().limits()));
        AtomicReference<@Nullable SolutionMapper> formulated = new AtomicReference<>();
        long seed = settings.seed() * 1021L + pool.size();
        return IntStream.range(0, searching + (proves ? 1 : 0))
                .mapToObj(index -> new Worker(
                        index,
                        Math.max(1, searching),
                        seed * 1031 + index,
                        portfolio,
                        plan,
                        settings,
                        methods,
                        formulations,
                        drafts.get(index),
                        problem,
                        formulated,
                        new AtomicReference<>()))
                .<Runnable>map(worker -> worker.index() == 0
                        ? () -> lead(worker, searchers, Math.max(1, proving))
                        : () -> new SearchScheduler(worker, searchers).run(() -> true, true))
                .toList();
    }

    private void lead(Worker worker, List<Searcher> searchers, int threads) {
        Portfolio portfolio = worker.portfolio();
        SearchScheduler scheduler = new SearchScheduler(worker, searchers);
        while (!portfolio.shouldStop()) {
            Prover prover = methods.prover().orElse(null);
            if (prover == null && searchers.stream().anyMatch(searcher -> searcher.encoding == Encoding.TIMETABLE)) {
                worker.formulate();
            }
            if (!methods.provesIn(portfolio.secondsLeft())) {
                // Only a proof can tell that there is no schedule, so the search does not get all the time to find one.
                double patience = methods.provesAtLast()
                        ? portfolio.secondsSpent() + secondsToSearchAlone(portfolio.secondsLeft(), searchers)
                        : Double.POSITIVE_INFINITY;
                scheduler.run(
                        () -> portfolio.incumbentAndBound().best() != null || portfolio.secondsSpent() < patience,
                        false);
                if (portfolio.shouldStop() || !methods.provesAtLast()) {
                    return;
                }
            }
            if (requireNonNull(prover).prove(worker, scheduler, threads)) {
                return;
            }
            methods.decline(prover);
        }
    }

    private double secondsToSearchAlone(double left, List<Searcher> searchers) {
        return searchers.contains(Searcher.SEQUENCE) || !holdsWhole(plan)
                ? left / 2
                : Math.min(left / 2, Math.max(LEAST_BEFORE_TIMETABLE, SHARE_BEFORE_TIMETABLE * left));
    }
}
