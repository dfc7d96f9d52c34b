package org.kilotakt.solver;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.solver.engine.CpSat;
import org.kilotakt.solver.engine.TimeShares.Share;
import org.kilotakt.solver.lots.LotSearch;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.sequence.SequenceSearch;

/** The methods that work in turns, each with its encoding and its share of the time. */
enum Searcher {
    SEQUENCE(Method.SEQUENCE, Encoding.SEQUENCES, new Share(1, 0.5, -1), Searcher::sequences),
    LOTS(Method.LOTS, Encoding.LOTS, new Share(100, 100, -1), Searcher::lots),
    LOCAL(Method.LOCAL, Encoding.SLOTS, new Share(1, 0.1, 0), Searcher::local),
    WEIGHTED_CASES(
            Method.LOCAL,
            Encoding.TIMETABLE,
            new Share(1, 0.1, 0),
            worker -> onTimetable(worker, solutions -> new WeightedCaseSearch(worker, solutions))),
    DP(Method.DP, Encoding.TIMETABLE, new Share(1, 1, 0.05), Searcher::states),
    RELAX(
            Method.RELAX,
            Encoding.TIMETABLE,
            new Share(1, 0.5, 0.1),
            worker -> onTimetable(worker, solutions -> new RelaxationSearch(worker, solutions))),
    FREE_MACHINES(Method.RELAX, Encoding.TIMETABLE, new Share(1, 1, 3), Searcher::freeMachines),
    LNS(Method.LNS, Encoding.TIMETABLE, new Share(0.4, 0.1, 2.5), Searcher::neighbourhoods),
    CP(Method.CP, Encoding.TIMETABLE, new Share(0.1, 0.1, 20), Searcher::constraints),
    OUTLINE(Method.OUTLINE, Encoding.TIMETABLE, new Share(SearchScheduler.BOUND_CREDIT, 0.1, 15), Searcher::outline);

    private static final double FIRST_CP_SECONDS = 4;
    private static final double SHARE_FOR_BOUND = 0.4;
    /** With more decisions than about this, CP-SAT on one thread is still busy with its root when its turn ends. */
    private static final int SMALL = 3000;

    final Method method;
    final Encoding encoding;
    final Share share;
    private final Function<Worker, Turns> factory;

    enum Outcome {
        /** It has nothing to start from yet. */
        WAITS,
        WORKED,
        RAISED_BOUND,
        /** It has nothing more to give. */
        ENDED
    }

    /** One thread's run of a method on one goal. */
    interface Turns {
        Outcome next();
    }

    Searcher(Method method, Encoding encoding, Share share, Function<Worker, Turns> factory) {
        this.method = method;
        this.encoding = encoding;
        this.share = share;
        this.factory = factory;
    }

    Turns startIn(Worker worker) {
        return factory.apply(worker);
    }

    /** Those that would only repeat each other run on one thread. */
    boolean runsOnce() {
        return this == CP || this == DP || this == FREE_MACHINES || this == LOTS || this == OUTLINE;
    }

    private static Turns sequences(Worker worker) {
        Lazy<SequenceSearch> search = new Lazy<>(() -> new SequenceSearch(
                worker.problem().get(),
                worker.portfolio(),
                worker.index() % worker.searching(),
                worker.searching(),
                worker.seed()));
        return () -> {
            boolean worked = search.get().turn();
            Optional.ofNullable(worker.timetable()).ifPresent(SolutionMapper::catchUp);
            return worked ? Outcome.WORKED : Outcome.ENDED;
        };
    }

    private static Turns lots(Worker worker) {
        Goal goal = worker.portfolio().goal();
        if (goal.terms().size() != 1 || !goal.limits().isEmpty()) {
            return () -> Outcome.ENDED;
        }
        Lazy<LotSearch> search = new Lazy<>(
                () -> new LotSearch(worker.methods().lots(), goal.terms().get(0), worker.portfolio()));
        return () -> search.get().turn() ? Outcome.WORKED : Outcome.ENDED;
    }

    private static Turns local(Worker worker) {
        AtomicReference<LocalSearch> annealing = new AtomicReference<>();
        return () -> {
            boolean ran = worker.drafts()
                    .use(
                            (draft, rest) -> {
                                LocalSearch own = annealing.updateAndGet(known -> known != null
                                        ? known
                                        : new LocalSearch(worker.portfolio(), draft, rest, worker.seed()));
                                own.turn();
                                worker.sketch().set(own.sketch());
                            },
                            worker.portfolio()::shouldStop);
            Optional.ofNullable(worker.timetable()).ifPresent(SolutionMapper::catchUp);
            return ran ? Outcome.WORKED : Outcome.ENDED;
        };
    }

    private static Turns neighbourhoods(Worker worker) {
        return onTimetable(worker, solutions -> {
            LargeNeighbourhoodSearch neighbourhoods =
                    new LargeNeighbourhoodSearch(worker.portfolio(), solutions, worker.plan(), worker.seed());
            return () -> {
                solutions.catchUp();
                return neighbourhoods.turn(worker.sketch().get()) ? Outcome.WORKED : Outcome.WAITS;
            };
        });
    }

    /** It proves small, tightly coupled plans that the linear relaxation says little about. */
    private static Turns constraints(Worker worker) {
        return onTimetable(worker, solutions -> {
            AtomicInteger turns = new AtomicInteger();
            Matrix matrix = solutions.matrix();
            return () -> {
                solutions.catchUp();
                if (!matrix.isWhole()
                        || solutions.best() != null
                                && matrix.variables().stream()
                                                .filter(variable -> variable.spot() != null)
                                                .count()
                                        > SMALL) {
                    return Outcome.ENDED;
                }
                CpSat.run(solutions.task(Math.scalb(FIRST_CP_SECONDS, turns.getAndIncrement())), 1, solutions);
                return Outcome.WORKED;
            };
        });
    }

    private static Turns states(Worker worker) {
        return onTimetable(worker, solutions -> () -> {
            new StateSearch(worker.portfolio(), solutions).run();
            return Outcome.ENDED;
        });
    }

    /** Only for a plan whose own relaxation is too large or too long to be solved soon. */
    private static Turns freeMachines(Worker worker) {
        Portfolio portfolio = worker.portfolio();
        List<MeasureSum> terms = portfolio.goal().terms();
        boolean wanted = !terms.isEmpty()
                && !worker.plan().machines().isEmpty()
                && (RelaxationSearch.isLong(worker.plan())
                        || worker.methods().prover().isPresent()
                                && !worker.methods().provesIn(portfolio.secondsLeft()));
        return () -> {
            if (wanted && portfolio.bestSchedule() == null) {
                return Outcome.WAITS;
            } else if (wanted) {
                // The largest of the terms is at least their mean.
                MeasureSum mean = terms.stream()
                        .reduce(MeasureSum.of(0), MeasureSum::plus)
                        .times(1.0 / terms.size());
                portfolio.proved(new FreeMachines(worker.plan())
                        .bound(mean, portfolio.clock(), SHARE_FOR_BOUND * portfolio.secondsLeft()));
            }
            return Outcome.ENDED;
        };
    }

    private static Turns outline(Worker worker) {
        return onTimetable(worker, solutions -> {
            BoundSearch bounding = new BoundSearch(
                    worker.portfolio(), solutions.formulation().program().sharpened(solutions.matrix()));
            return () -> {
                boolean rose = bounding.turn();
                return bounding.isDone() ? Outcome.ENDED : rose ? Outcome.RAISED_BOUND : Outcome.WORKED;
            };
        });
    }

    /**
     * It waits until the leading thread has built the timetable. A site without machines is nearly a linear program, so there it also
     * waits for the relaxation, which it would only repeat.
     */
    private static Turns onTimetable(Worker worker, Function<SolutionMapper, Turns> start) {
        Lazy<Turns> turns = new Lazy<>(() -> start.apply(requireNonNull(worker.timetable())));
        return () -> {
            SolutionMapper solutions = worker.timetable();
            return solutions == null
                            || solutions.isRelaxing()
                                    && worker.plan().machines().isEmpty()
                    ? Outcome.WAITS
                    : turns.get().next();
        };
    }
}
