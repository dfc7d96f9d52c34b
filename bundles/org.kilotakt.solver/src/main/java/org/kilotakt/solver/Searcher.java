package org.kilotakt.solver;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Method;
import org.kilotakt.solver.engine.CpSat;
import org.kilotakt.solver.engine.TimeShares.Share;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.sequence.SequenceSearch;

/** The methods that work in turns. Those that have lately gained get more time. */
enum Searcher {
    SEQUENCE(Method.SEQUENCE, Encoding.SEQUENCES, new Share(1, 0.5, -1), Searcher::sequences),
    LOCAL(Method.LOCAL, Encoding.SLOTS, new Share(1, 0.1, 0), Searcher::local),
    LNS(Method.LNS, Encoding.TIMETABLE, new Share(0.4, 0.1, 2.5), Searcher::neighbourhoods),
    CP(Method.CP, Encoding.TIMETABLE, new Share(0.1, 0.1, 20), Searcher::constraints),
    OUTLINE(Method.OUTLINE, Encoding.TIMETABLE, new Share(Improver.BOUND_CREDIT, 0.1, 40), Searcher::outline);

    private static final double FIRST_CP_SECONDS = 4;
    /** With more decisions than about this, CP-SAT on one thread is still busy with its root when its turn ends. */
    private static final int SMALL = 3000;

    final Method method;
    final Encoding encoding;
    final Share share;
    private final Function<Lane, Turns> factory;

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

    Searcher(Method method, Encoding encoding, Share share, Function<Lane, Turns> factory) {
        this.method = method;
        this.encoding = encoding;
        this.share = share;
        this.factory = factory;
    }

    Turns startIn(Lane lane) {
        return factory.apply(lane);
    }

    /** Those that would only repeat each other run on one thread. */
    boolean runsOnce() {
        return this == CP || this == OUTLINE;
    }

    private static Turns sequences(Lane lane) {
        Lazy<SequenceSearch> search = new Lazy<>(() -> new SequenceSearch(
                lane.problem().get(), lane.race(), lane.index() % lane.searching(), lane.searching(), lane.seed()));
        return () -> {
            boolean worked = search.get().turn();
            Optional.ofNullable(lane.timetable()).ifPresent(Solutions::catchUp);
            return worked ? Outcome.WORKED : Outcome.ENDED;
        };
    }

    private static Turns local(Lane lane) {
        AtomicReference<Annealing> annealing = new AtomicReference<>();
        return () -> {
            boolean ran = lane.drafts()
                    .use(
                            (draft, rest) -> {
                                Annealing own = annealing.updateAndGet(known ->
                                        known != null ? known : new Annealing(lane.race(), draft, rest, lane.seed()));
                                own.turn();
                                lane.sketch().set(own.sketch());
                            },
                            lane.race()::shouldStop);
            Optional.ofNullable(lane.timetable()).ifPresent(Solutions::catchUp);
            return ran ? Outcome.WORKED : Outcome.ENDED;
        };
    }

    private static Turns neighbourhoods(Lane lane) {
        return onTimetable(lane, solutions -> {
            Neighbourhoods neighbourhoods = new Neighbourhoods(lane.race(), solutions, lane.plan(), lane.seed());
            return () -> {
                solutions.catchUp();
                return neighbourhoods.turn(lane.sketch().get()) ? Outcome.WORKED : Outcome.WAITS;
            };
        });
    }

    /** It proves small, tightly coupled plans that the linear relaxation says little about. */
    private static Turns constraints(Lane lane) {
        return onTimetable(lane, solutions -> {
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
                CpSat.run(solutions.attempt(Math.scalb(FIRST_CP_SECONDS, turns.getAndIncrement())), 1, solutions);
                return Outcome.WORKED;
            };
        });
    }

    private static Turns outline(Lane lane) {
        return onTimetable(lane, solutions -> {
            Bounding bounding =
                    new Bounding(lane.race(), solutions.formulation().program().sharpened(solutions.matrix()));
            return () -> {
                boolean rose = bounding.turn();
                return bounding.isDone() ? Outcome.ENDED : rose ? Outcome.RAISED_BOUND : Outcome.WORKED;
            };
        });
    }

    /** It waits until the leading thread has built the timetable. */
    private static Turns onTimetable(Lane lane, Function<Solutions, Turns> start) {
        Lazy<Turns> turns = new Lazy<>(() -> start.apply(requireNonNull(lane.timetable())));
        return () -> lane.timetable() == null ? Outcome.WAITS : turns.get().next();
    }
}
