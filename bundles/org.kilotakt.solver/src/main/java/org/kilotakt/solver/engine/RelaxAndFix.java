package org.kilotakt.solver.engine;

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

    private RelaxAndFix() {}

    /**
     * The listener hears of the relaxation's value, and of one solution at most.
     *
     * @param known it gives up once the slots that are whole have made it as dear as this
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
            root = simplex.solve(null);
        }
        // Presolve's verdict that there is no solution is no proof; see Highs.prove.
        if (root == null || Double.isInfinite(root.value())) {
            return;
        }
        listener.proved(root.value());
        new Rounding(part).round(root.columns());
        double share = Double.isFinite(known.getAsDouble())
                ? SHARE_OF_TIME * task.seconds() * WindowSolver.COLUMNS / part.columns
                : 0;
        WindowSolver windows = new WindowSolver(
                task,
                part,
                part.expand(root.columns()),
                Math.max(WindowSolver.LEAST_SECONDS_EACH, Math.min(MOST_SECONDS_EACH, share)),
                stop);
        for (int slot = 0; slot < windows.slots(); slot++) {
            if (!windows.isWhole(slot)
                    && (task.matrix().objective().valueIn(windows.values()) >= known.getAsDouble()
                            || !decideFrom(slot, windows, stop))) {
                return;
            }
        }
        listener.found(windows.values());
    }

    /** A window without a solution looks further ahead, and then takes back ever more of the past. */
    private static boolean decideFrom(int slot, WindowSolver windows, BooleanSupplier stop) {
        int end = windows.after(slot);
        int length = end - slot;
        for (int times = 1; !stop.getAsBoolean(); times *= 2) {
            int from = Math.max(0, slot - times / 4 * 2 * length);
            int to = Math.min(windows.slots(), end + times * length);
            if (windows.solve(from, end, to, times, 1) == WindowSolver.Outcome.SOLVED) {
                return true;
            } else if (from == 0 && to == windows.slots()) {
                break;
            }
        }
        return false;
    }
}
