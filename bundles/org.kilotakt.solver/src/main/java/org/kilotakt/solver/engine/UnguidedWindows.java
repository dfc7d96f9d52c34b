package org.kilotakt.solver.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.kilotakt.solver.program.SteadyPace;

/**
 * {@link RelaxAndFix} without the relaxation of the whole, whose time grows faster than the horizon. A window sees only the relaxed
 * slots after it, so this suits rules that reach no further, such as those of a store. A dead end shows that the windows put
 * off too much. They then go back, further each time. From then on they look further ahead, and later work counts as dearer.
 */
public final class UnguidedWindows {
    private static final int MOST_DEAD_ENDS_IN_A_PLACE = 6;
    /** In windows. One more for each dead end in one place. */
    private static final int MOST_AHEAD = 3;

    private static final double MOST_SURCHARGE = 8;
    private static final int LEAST_SLOTS_BACK = 8;

    private UnguidedWindows() {}

    public static Optional<double[]> solve(EngineTask task, List<SteadyPace> paces, BooleanSupplier stop) {
        ReducedMatrix part = new ReducedMatrix(task, 1);
        WindowSolver windows = new WindowSolver(task, part, null, WindowSolver.LEAST_SECONDS_EACH, stop);
        windows.keepTo(paces);
        int ahead = 2;
        double surcharge = 1;
        int deadEnd = 0;
        int failures = 0;
        for (int slot = 0; slot < windows.slots(); ) {
            int end = windows.after(slot);
            int length = end - slot;
            WindowSolver.Outcome outcome =
                    windows.solve(slot, end, Math.min(windows.slots(), end + ahead * length), 1 + failures, surcharge);
            if (part.contradicts || stop.getAsBoolean()) {
                return Optional.empty();
            } else if (outcome == WindowSolver.Outcome.SOLVED) {
                slot = end;
                failures = slot > deadEnd ? 0 : failures;
            } else if (slot == 0 && outcome == WindowSolver.Outcome.INFEASIBLE
                    || ++failures > MOST_DEAD_ENDS_IN_A_PLACE) {
                return Optional.empty();
            } else {
                deadEnd = Math.max(deadEnd, end);
                ahead += ahead < MOST_AHEAD + failures ? 1 : 0;
                surcharge = Math.min(MOST_SURCHARGE, surcharge * 2);
                slot = Math.max(0, slot - (Math.max(length, LEAST_SLOTS_BACK) << failures - 1));
            }
        }
        return Optional.of(windows.values());
    }
}
