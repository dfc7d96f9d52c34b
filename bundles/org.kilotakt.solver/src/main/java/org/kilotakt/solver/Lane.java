package org.kilotakt.solver;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.Watcher;
import org.kilotakt.solver.sequence.Problem;

/**
 * One thread of a race, with all that a method may need there.
 *
 * @param searching so many threads search for all of the race
 * @param formulated the timetable's solutions, once the leading thread has built it
 * @param sketch where the local search ended, if it found no valid schedule
 */
record Lane(
        int index,
        int searching,
        long seed,
        Race race,
        Plan plan,
        SolveSettings settings,
        Programs programs,
        Drafts drafts,
        Lazy<Problem> problem,
        AtomicReference<@Nullable Solutions> formulated,
        AtomicReference<@Nullable Schedule> sketch) {

    @Nullable
    Solutions timetable() {
        return formulated.get();
    }

    Solutions formulate() {
        Solutions solutions = programs.open(race);
        formulated.set(solutions);
        return solutions;
    }

    /** On the only thread, the prover lets the searches have their turns. */
    Watcher sharing(Watcher prover, Improver improver) {
        return settings.threads() > 1 ? prover : new Relay(race, prover, improver::turn);
    }
}
