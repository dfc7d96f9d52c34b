package org.kilotakt.study.rolling;

import java.time.Duration;
import java.util.Optional;
import org.kilotakt.model.FeatureConsumer;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Rolling;
import org.kilotakt.solver.Solver;
import org.kilotakt.solver.formulation.Timetable;

/** The windows in which a long plan is solved if it gets no schedule as a whole. */
public final class AutomaticWindows {
    /** A window with about so many variables has a schedule within a second or two. */
    private static final double VARIABLES = 10_000;

    /** A horizon that is not several windows long gains nothing from them. */
    private static final int LEAST_WINDOWS = 4;

    private static final int LEAST_DAYS = 2;
    private static final int MOST_DAYS = 28;

    private AutomaticWindows() {}

    /** Empty for a short plan, for one whose timetable can be built, and for one that windows do not take. */
    public static Optional<Rolling> of(Plan plan) {
        double days = plan.slots() * plan.slotHours() / 24;
        long step = Math.max(
                LEAST_DAYS,
                Math.min(MOST_DAYS, Math.round(days * VARIABLES / Math.max(1, Timetable.variablesOf(plan)))));
        return Solver.holdsWhole(plan)
                        || days < LEAST_WINDOWS * step
                        || FeatureConsumer.WINDOWS.refusalOf(plan).isPresent()
                ? Optional.empty()
                : Optional.of(
                        new Rolling(Duration.ofDays(step), Duration.ofDays(step).dividedBy(2)));
    }
}
