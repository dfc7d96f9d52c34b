package org.kilotakt.solver;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.EngineListener;
import org.kilotakt.solver.sequence.Problem;

/**
 * One thread of the portfolio, with all that a method may need there.
 *
 * @param searching so many threads search until the goal has ended
 * @param formulated the timetable's solutions, once the leading thread has built it
 * @param sketch where the local search ended, if it found no valid schedule
 */
record Worker(
        int index,
        int searching,
        long seed,
        Portfolio portfolio,
        Plan plan,
        SolveSettings settings,
        MethodSelection methods,
        FormulationCache formulations,
        DraftCache drafts,
        Lazy<Problem> problem,
        AtomicReference<@Nullable SolutionMapper> formulated,
        AtomicReference<@Nullable Schedule> sketch) {
    @Nullable
    SolutionMapper timetable() {
        return formulated.get();
    }

    SolutionMapper formulate() {
        SolutionMapper solutions = formulations.open(portfolio);
        formulated.set(solutions);
        return solutions;
    }

    /** On the only thread, the prover lets the searches have their turns. */
    EngineListener sharing(EngineListener prover, SearchScheduler scheduler) {
        return settings.threads() > 1 ? prover : new SingleThreadTurns(portfolio, prover, scheduler::turn);
    }
}
