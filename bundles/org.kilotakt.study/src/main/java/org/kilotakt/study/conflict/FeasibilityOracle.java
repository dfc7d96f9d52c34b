package org.kilotakt.study.conflict;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.CapacityCheck;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.Candidate;
import org.kilotakt.solver.Effort;
import org.kilotakt.solver.Goal;
import org.kilotakt.solver.IncumbentAndBound;
import org.kilotakt.solver.Solver;
import org.kilotakt.solver.engine.EngineException;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.study.optimize.Referee;

/** Tells whether plans have any schedule. It asks the audit about the schedules that it knows before it asks the solver. */
final class FeasibilityOracle {
    private static final int MOST_KEPT = 12;

    /** No single question gets more than this share of the time that is left. */
    private static final int SHARE_OF_REST = 3;

    /** The local search mostly has a schedule before a program could be built. */
    private static final Duration QUICK_SEARCH = Duration.ofMillis(150);

    private final SolveSettings settings;
    private final Stopwatch clock;
    private final Instant deadline;
    private final Deque<Schedule> known = new ArrayDeque<>();

    enum Answer {
        SCHEDULE,
        NONE,
        UNKNOWN
    }

    FeasibilityOracle(SolveSettings settings, Stopwatch clock, Instant deadline) {
        // Only a proof can say that there is no schedule, so the choice of methods is not left to the study.
        this.settings = settings.with(SolveSettings::methods, EnumSet.allOf(Method.class));
        this.clock = clock;
        this.deadline = deadline;
    }

    boolean knowsScheduleFor(Plan plan) {
        return known.stream()
                .anyMatch(schedule -> Audit.violations(plan, schedule).isEmpty());
    }

    /** Quicker than {@link #confirm}: that there is no schedule is believed of a capacity check, or of the first engine that says so. */
    Answer ask(Plan plan) throws InterruptedException {
        try {
            return ask(plan, true);
        } catch (EngineException e) {
            // A search has found a schedule just after an engine said that there is none.
            return confirm(plan);
        }
    }

    /** For an answer that counts as proof. */
    Answer confirm(Plan plan) throws InterruptedException {
        return ask(plan, false);
    }

    private Answer ask(Plan plan, boolean unconfirmed) throws InterruptedException {
        if (!clock.now().isBefore(deadline)) {
            return Answer.UNKNOWN;
        }
        if (knowsScheduleFor(plan)) {
            return Answer.SCHEDULE;
        }
        if (unconfirmed && !CapacityCheck.overloadsOf(plan).isEmpty()) {
            return Answer.NONE;
        }
        Duration time = Duration.between(clock.now(), deadline).dividedBy(SHARE_OF_REST);
        IncumbentAndBound outcome = solve(
                plan,
                settings.with(SolveSettings::gap, 0)
                        .with(SolveSettings::threads, 1)
                        .with(SolveSettings::methods, Set.of(Method.SEQUENCE, Method.LOCAL)),
                Collections.min(List.of(time, QUICK_SEARCH)),
                unconfirmed);
        if (outcome.best() == null) {
            outcome = solve(plan, settings, time, unconfirmed);
        }
        Candidate found = outcome.best();
        if (found == null) {
            return outcome.isInfeasible() ? Answer.NONE : Answer.UNKNOWN;
        }
        known.addFirst(new Referee(plan).confirm(found).schedule());
        if (known.size() > MOST_KEPT) {
            known.removeLast();
        }
        return Answer.SCHEDULE;
    }

    private IncumbentAndBound solve(Plan plan, SolveSettings how, Duration time, boolean unconfirmed)
            throws InterruptedException {
        return new Solver(plan, Set.of(), how)
                .minimize(new Goal(List.of(), List.of()), new Effort(time, time, 0, clock, unconfirmed), any -> {});
    }
}
