package org.kilotakt.solver.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.MatrixParts;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.SteadyPace;
import org.kilotakt.solver.program.Variable;

/** Has HiGHS decide a matrix window by window. Slots are counted among those that have any free variable. */
final class WindowSolver {
    /** A window has about so many columns. */
    static final int COLUMNS = 500;
    /** For a window that has a solution, while the plan has none. */
    static final double LEAST_SECONDS_EACH = 0.05;

    private static final int LEAST_SLOTS = 2;
    private static final double GAP = 0.002;
    private static final double WHOLE = 1e-6;
    /** For a window that has no solution. */
    private static final double PATIENCE = 1;

    /** A slot of lag costs so many times the most that a slot can. */
    private static final double PRICE_OF_LAG = 2;

    enum Outcome {
        SOLVED,
        INFEASIBLE,
        UNKNOWN
    }

    private final EngineTask task;
    private final BooleanSupplier stop;
    private final double secondsEach;
    private final MatrixParts parts;
    private final boolean guided;
    private final double[] values;
    /** The variables that are not fixed, by slot. The last entry has those that span the horizon. */
    private final List<int[]> bySlot;

    private List<SteadyPace> paces = List.of();
    private int windows;

    /** @param relaxed the values that the slots after a window must lead back to; without them, the rows that reach there are left out */
    WindowSolver(
            EngineTask task,
            ReducedMatrix part,
            double @Nullable [] relaxed,
            double secondsEach,
            BooleanSupplier stop) {
        this.secondsEach = secondsEach;
        this.task = task;
        this.stop = stop;
        guided = relaxed != null;
        values =
                relaxed != null ? relaxed : new double[task.matrix().variables().size()];
        parts = new MatrixParts(task.matrix());
        if (guided) {
            round(IntStream.range(0, part.columns).map(part::variableOf));
        }
        bySlot = IntStream.range(0, part.columns)
                .map(part::variableOf)
                .filter(variable -> !isSettled(variable))
                .boxed()
                .collect(Collectors.groupingBy(this::slotOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> own.stream().mapToInt(variable -> variable).toArray())
                .toList();
    }

    /** From now on, a window pays for lagging behind these at the end of its relaxed slots. */
    void keepTo(List<SteadyPace> steady) {
        paces = steady;
    }

    double[] values() {
        return values;
    }

    int slots() {
        return bySlot.size();
    }

    static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= WHOLE;
    }

    boolean isDecided(int slot) {
        return Arrays.stream(bySlot.get(slot))
                .allMatch(index -> variable(index).kind() != Variable.Kind.INTEGER || isWhole(values[index]));
    }

    /** Where a window ends that begins here. */
    int after(int slot) {
        int end = slot;
        for (int columns = 0; end < bySlot.size() && (columns < COLUMNS || end < slot + LEAST_SLOTS); end++) {
            columns += bySlot.get(end).length;
        }
        return end;
    }

    /**
     * Makes the slots before {@code relaxedFrom} whole.
     *
     * @param surcharge what the costs of the relaxed slots are multiplied by
     */
    Outcome solve(int from, int relaxedFrom, int to, int effort, double surcharge) {
        int[] near =
                bySlot.subList(from, to).stream().flatMapToInt(Arrays::stream).toArray();
        int lastWhole = slotOf(bySlot.get(relaxedFrom - 1)[0]);
        int last = slotOf(near[near.length - 1]);
        // Peaks and totals belong to later slots, but must be able to follow.
        IntStream following = parts.neighboursOf(Arrays.stream(near)
                        .filter(variable -> slotOf(variable) <= lastWhole)
                        .toArray())
                .filter(variable -> slotOf(variable) > last
                        && variable(variable).spot() == null
                        && !isSettled(variable)
                        && !task.fixed().get(variable));
        int[] free = IntStream.concat(Arrays.stream(near), following)
                .distinct()
                .sorted()
                .toArray();
        Matrix part = parts.part(
                free,
                values,
                variable -> !guided
                        && slotOf(variable) > last
                        && !task.fixed().get(variable)
                        && Arrays.binarySearch(free, variable) < 0,
                variable -> slotOf(variable) <= lastWhole,
                variable -> slotOf(variable) > lastWhole && slotOf(variable) <= last ? surcharge : 1);
        return solve(paced(part, free, slotOf(near[0]), last, to - from), free, effort);
    }

    private Matrix paced(Matrix part, int[] free, int first, int last, int slots) {
        Map<RowOrigin, Linear> lags = new LinkedHashMap<>();
        paces.forEach(pace -> lags.put(pace.origin(), pace.lag(first, last, values)));
        double range = part.objective().high() - part.objective().low();
        return MatrixParts.penalized(part, free, values, lags, range > 0 ? PRICE_OF_LAG * range / slots : 1);
    }

    private Outcome solve(Matrix window, int[] free, int effort) {
        double begin = task.clock().busySeconds();
        AtomicBoolean infeasible = new AtomicBoolean();
        AtomicReference<double @Nullable []> best = new AtomicReference<>();
        Highs.runSmall(
                new EngineTask(
                        window, null, new BitSet(), task.clock(), PATIENCE * effort, GAP, task.seed() + windows++),
                EngineListener.of(
                        best::set,
                        bound -> infeasible.set(bound == Double.POSITIVE_INFINITY),
                        () -> stop.getAsBoolean()
                                || best.get() != null && task.clock().busySeconds() > begin + secondsEach));
        double[] found = best.get();
        for (int index = 0; found != null && index < free.length; index++) {
            boolean decided = window.variables().get(index).kind() == Variable.Kind.INTEGER;
            values[free[index]] =
                    !window.uses(index) ? values[free[index]] : decided ? Math.rint(found[index]) : found[index];
        }
        if (found != null && guided) {
            round(Arrays.stream(free));
        }
        return found != null ? Outcome.SOLVED : infeasible.get() ? Outcome.INFEASIBLE : Outcome.UNKNOWN;
    }

    /**
     * Rounds the relaxed integers for which that is free, such as those that tell charging from discharging. Else each window
     * would leave some open for the next, and all of them would lose a little of the relaxation's value.
     */
    private void round(IntStream variables) {
        variables
                .filter(index -> variable(index).kind() == Variable.Kind.INTEGER && !isWhole(values[index]))
                .forEach(index -> {
                    if (!parts.moveIfFree(index, Math.floor(values[index]), values)) {
                        parts.moveIfFree(index, Math.ceil(values[index]), values);
                    }
                });
    }

    /** A size stays as the relaxation has it, or each window would hold all slots. */
    private boolean isSettled(int index) {
        return guided && variable(index).isSize() && (!variable(index).isWhole() || isWhole(values[index]));
    }

    private Variable variable(int index) {
        return task.matrix().variables().get(index);
    }

    private int slotOf(int variable) {
        return variable(variable).name().order();
    }
}
