package org.kilotakt.solver;

import java.util.Set;
import java.util.stream.IntStream;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.engine.CpSat;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.formulation.Timetable;

/** The methods that can prove a goal, in the order in which they are preferred. One of them runs on the first thread. */
enum Prover {
    CP_ON_INTERVALS(Method.CP, Encoding.INTERVALS) {
        /** Beside the search on sequences, CP-SAT is worth its threads only for shops that it may prove. */
        private static final double WAYS_AT_ONCE = 400;

        private static final double WAYS_PER_SECOND = 1;
        /** A good schedule to begin with prunes much of its search. */
        private static final int TURNS_BEFORE = 3;

        @Override
        double secondsNeeded(Plan plan, Set<Encoding> searched) {
            return searched.contains(Encoding.SEQUENCES) ? (encoding.sizeOf(plan) - WAYS_AT_ONCE) / WAYS_PER_SECOND : 0;
        }

        @Override
        int threads(int all, boolean searched) {
            return searched ? Math.max(1, all / 2) : all;
        }

        @Override
        boolean prove(Worker worker, SearchScheduler scheduler, int threads) {
            boolean searches = IntStream.range(0, TURNS_BEFORE)
                    .allMatch(turn -> !worker.portfolio().shouldStop() && scheduler.turn());
            SolutionMapper solutions = worker.portfolio().shouldStop()
                    ? null
                    : worker.formulations().open(worker.portfolio());
            if (solutions == null || !solutions.matrix().isWhole()) {
                return worker.portfolio().shouldStop();
            }
            solutions.catchUp();
            boolean shares = searches && worker.settings().threads() == 1;
            CpSat.run(
                    solutions.task(shares ? worker.portfolio().secondsLeft() / 2 : Double.MAX_VALUE),
                    threads,
                    solutions);
            scheduler.run(() -> true, false);
            return true;
        }
    },

    PATHS(Method.PATHS, Encoding.PATHS) {
        private static final double ARCS_AT_ONCE = 1_000_000;
        private static final double ARCS_PER_SECOND = 10_000;

        @Override
        double secondsNeeded(Plan plan, Set<Encoding> searched) {
            return searched.contains(Encoding.SEQUENCES) ? (encoding.sizeOf(plan) - ARCS_AT_ONCE) / ARCS_PER_SECOND : 0;
        }

        @Override
        boolean prove(Worker worker, SearchScheduler scheduler, int threads) {
            new PathProver(
                            worker.plan(),
                            worker.formulations(),
                            worker.settings().seed())
                    .prove(worker.portfolio(), listener -> worker.sharing(listener, scheduler));
            return true;
        }
    },

    MIP(Method.MIP, Encoding.TIMETABLE) {
        @Override
        boolean prove(Worker worker, SearchScheduler scheduler, int threads) {
            SolutionMapper solutions;
            do {
                solutions = worker.formulate();
                if (worker.methods().relaxes()
                        && !worker.portfolio().goal().terms().isEmpty()
                        && solutions.matrix().variables().size() > SLOW_PRESOLVE) {
                    new RelaxationSearch(worker, solutions).prepareBranching();
                }
                if (worker.portfolio().shouldStop()) {
                    break;
                } else if (worker.portfolio().isHasty()) {
                    Highs.run(solutions.task(Double.MAX_VALUE), worker.sharing(solutions, scheduler));
                } else {
                    Highs.prove(solutions.task(Double.MAX_VALUE), worker.sharing(solutions, scheduler));
                }
            } while (!worker.portfolio().shouldStop() && solutions.refine());
            return true;
        }
    },

    CP_ON_SLOTS(Method.CP, Encoding.TIMETABLE) {
        @Override
        boolean prove(Worker worker, SearchScheduler scheduler, int threads) {
            SolutionMapper solutions = worker.formulate();
            if (solutions.matrix().isWhole()) {
                CpSat.run(solutions.task(Double.MAX_VALUE), 1, solutions);
            } else {
                scheduler.run(() -> true, false);
            }
            return true;
        }
    };

    /** HiGHS makes progress on a timetable of up to so many variables, and so many more for each second allowed. */
    private static final double VARIABLES_AT_ONCE = 200_000;

    private static final double VARIABLES_PER_SECOND = 500;
    /** With more variables, HiGHS presolves for seconds before it has a bound, so the plain relaxation comes first. */
    static final int SLOW_PRESOLVE = 15_000;
    /** A thread is worth so many times more to the search on sequences than to the search on slots. */
    private static final double SEQUENCES_LEAD = 8;

    final Method method;
    final Encoding encoding;

    Prover(Method method, Encoding encoding) {
        this.method = method;
        this.encoding = encoding;
    }

    /**
     * With less time than this, its threads are of more use to the searches.
     *
     * @param searched the encodings on which searches run without it
     */
    double secondsNeeded(Plan plan, Set<Encoding> searched) {
        double lead = searched.contains(Encoding.SEQUENCES) ? SEQUENCES_LEAD : 1;
        return searched.isEmpty() ? 0 : (lead * Timetable.variablesOf(plan) - VARIABLES_AT_ONCE) / VARIABLES_PER_SECOND;
    }

    /** @param searched whether searches want threads too */
    int threads(int all, boolean searched) {
        return 1;
    }

    /** Works on the goal until the portfolio stops. Returns false if the goal turns out to be none that it can take. */
    abstract boolean prove(Worker worker, SearchScheduler scheduler, int threads);
}
