package org.kilotakt.solver.engine;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Solves the linear relaxation, and makes it whole from the first slot on. In each window HiGHS makes the decisions. The
 * slots after it stay relaxed, and lead back to what the relaxation does later, so each window sees the whole future at the
 * price of a small program. Slots in which the relaxation is whole already are passed over.
 */
public final class RelaxAndFix {
    /** Once the plan has a schedule, the windows get this share of the time. */
    private static final double SHARE_OF_TIME = 0.4;

    private static final double MOST_SECONDS_EACH = 0.5;
    private static final int MOST_DEAD_ENDS_IN_A_PLACE = 6;

    private RelaxAndFix() {}

    /**
     * The listener hears of the relaxation's value, and of one solution at most.
     *
     * @param known the best value so far; it gives up once its partly whole solution is no better
     */
    public static void run(EngineTask task, DoubleSupplier known, EngineListener listener) {
        ReducedMatrix part = new ReducedMatrix(task, 1);
        if (part.contradicts || part.columns == 0) {
            Highs.run(task, listener);
            return;
        }
        double end = task.clock().seconds() + task.seconds();
        BooleanSupplier stop = () -> listener.shouldStop() || task.clock().seconds() > end;
        Simplex.Answer root;
        try (Simplex simplex = new Simplex(part, task.clock(), stop)) {
            simplex.presolve();
            SizedRelaxation relaxation = new SizedRelaxation(simplex, part, task.matrix());
            Simplex.Answer optimum = relaxation.solve();
            // Presolve's verdict that there is no solution is no proof; see Highs.prove.
            if (optimum == null || Double.isInfinite(optimum.value())) {
                return;
            }
            listener.proved(optimum.value());
            root = Objects.requireNonNullElse(relaxation.inSteps(optimum), optimum);
        }

        double share = Double.isFinite(known.getAsDouble())
                ? SHARE_OF_TIME * task.seconds() * WindowSolver.COLUMNS / part.columns
                : 0;
        WindowSolver windows = new WindowSolver(
                task,
                part,
                part.expand(root.columns()),
                Math.max(WindowSolver.LEAST_SECONDS_EACH, Math.min(MOST_SECONDS_EACH, share)),
                stop);
        if (makeWhole(
                windows,
                () -> stop.getAsBoolean()
                        || task.matrix().objective().valueIn(windows.values()) >= known.getAsDouble())) {
            listener.found(windows.values());
        }
    }

    /** After a dead end, the windows look further ahead. After more, they also go back ever further, and count later work as dearer. */
    private static boolean makeWhole(WindowSolver windows, BooleanSupplier stop) {
        int deadEnd = 0;
        int failures = 0;
        for (int slot = 0; slot < windows.slots(); ) {
            failures = slot < deadEnd ? failures : 0;
            if (failures == 0 && windows.isDecided(slot)) {
                slot++;
                continue;
            }
            if (stop.getAsBoolean() || failures > MOST_DEAD_ENDS_IN_A_PLACE) {
                return false;
            }
            int end = windows.after(slot);
            int length = end - slot;
            int to = Math.min(windows.slots(), Math.max(end, deadEnd) + (1 + failures) * length);
            if (windows.solve(slot, end, to, 1, Math.max(1, failures)) == WindowSolver.Outcome.SOLVED) {
                slot = end;
            } else {
                deadEnd = Math.max(deadEnd, end);
                slot = Math.max(0, slot - (1 << failures++) / 2 * length);
            }
        }
        return true;
    }
}
