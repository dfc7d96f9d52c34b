package org.kilotakt.solver.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.MatrixParts;
import org.kilotakt.solver.program.Variable;

/**
 * Solves the linear relaxation, and makes it whole from the first slot on. In each window HiGHS makes the decisions. The
 * slots after it stay relaxed, and lead back to what the relaxation does later, so each window sees the whole future at the
 * price of a small program. Slots in which the relaxation is whole already are passed over.
 */
public final class RelaxAndFix {
    /** A window has about so many columns, and so have the relaxed slots after it. */
    private static final int COLUMNS = 500;

    private static final int LEAST_SLOTS = 2;
    private static final double GAP = 0.002;
    /** For a window that has a solution. Once the plan has a schedule, the windows get up to {@link #SHARE_OF_TIME} instead. */
    private static final double SECONDS_EACH = 0.05;

    private static final double MOST_SECONDS_EACH = 0.5;
    private static final double SHARE_OF_TIME = 0.4;
    /** For one that has none, before it is widened. */
    private static final double PATIENCE = 1;

    private final EngineTask task;
    private final BooleanSupplier stop;
    private final MatrixParts parts;
    /** Whether the slots after a window have values to lead back to. */
    private final boolean guided;

    private final double[] values;
    /** The variables that are not fixed, by slot. The last entry has those that span the horizon. */
    private final List<int[]> bySlot;

    private double secondsEach = SECONDS_EACH;

    private RelaxAndFix(EngineTask task, ReducedMatrix part, double @Nullable [] relaxed, BooleanSupplier stop) {
        this.task = task;
        this.stop = stop;
        guided = relaxed != null;
        values =
                relaxed != null ? relaxed : new double[task.matrix().variables().size()];
        parts = new MatrixParts(task.matrix());
        bySlot = IntStream.range(0, part.columns)
                .map(part::variableOf)
                .boxed()
                .collect(Collectors.groupingBy(this::slotOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> own.stream().mapToInt(variable -> variable).toArray())
                .toList();
    }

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
        BooleanSupplier stop = stopOf(task, listener);
        Simplex.Answer root;
        try (Simplex simplex = new Simplex(part, task.clock(), stop)) {
            simplex.presolve();
            root = simplex.solve(null);
        }
        // Presolve's verdict that there is no solution is no proof; see Highs.prove.
        if (root != null && Double.isFinite(root.value())) {
            listener.proved(root.value());
            new Rounding(part).round(root.columns());
            RelaxAndFix fixing = new RelaxAndFix(task, part, part.expand(root.columns()), stop);
            if (Double.isFinite(known.getAsDouble())) {
                fixing.secondsEach = Math.max(
                        SECONDS_EACH,
                        Math.min(MOST_SECONDS_EACH, SHARE_OF_TIME * task.seconds() * COLUMNS / part.columns));
            }
            if (fixing.makeWhole(known)) {
                listener.found(fixing.values);
            }
        }
    }

    /**
     * Without the relaxation, whose time grows faster than the horizon. A window then sees only the relaxed slots after it, so this
     * suits rules that reach no further, such as those of a store.
     */
    public static void runUnguided(EngineTask task, EngineListener listener) {
        ReducedMatrix part = new ReducedMatrix(task, 1);
        RelaxAndFix fixing = new RelaxAndFix(task, part, null, stopOf(task, listener));
        boolean whole = !part.contradicts;
        for (int slot = 0; whole && slot < fixing.bySlot.size(); slot = fixing.after(slot)) {
            whole = fixing.decideFrom(slot);
        }
        if (whole) {
            listener.found(fixing.values);
        }
    }

    private static BooleanSupplier stopOf(EngineTask task, EngineListener listener) {
        double end = task.clock().seconds() + task.seconds();
        return () -> listener.shouldStop() || task.clock().seconds() > end;
    }

    private boolean makeWhole(DoubleSupplier known) {
        for (int slot = 0; slot < bySlot.size(); slot++) {
            boolean open = Arrays.stream(bySlot.get(slot))
                    .anyMatch(variable ->
                            variable(variable).kind() == Variable.Kind.INTEGER && !Rounding.isWhole(values[variable]));
            if (open && (task.matrix().objective().valueIn(values) >= known.getAsDouble() || !decideFrom(slot))) {
                return false;
            }
        }
        return true;
    }

    /** A window without a solution looks further ahead, and then takes back ever more of the past. */
    private boolean decideFrom(int slot) {
        int end = after(slot);
        int length = end - slot;
        for (int times = 1; !stop.getAsBoolean(); times *= 2) {
            int from = Math.max(0, slot - times / 4 * 2 * length);
            int to = Math.min(bySlot.size(), end + times * length);
            if (solve(from, end, to, times)) {
                return true;
            } else if (from == 0 && to == bySlot.size()) {
                break;
            }
        }
        return false;
    }

    private int after(int slot) {
        int end = slot;
        for (int columns = 0; end < bySlot.size() && (columns < COLUMNS || end < slot + LEAST_SLOTS); end++) {
            columns += bySlot.get(end).length;
        }
        return end;
    }

    /** Returns whether it has made the slots before {@code relaxedFrom} whole. */
    private boolean solve(int from, int relaxedFrom, int to, int effort) {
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
                        && !task.fixed().get(variable));
        int[] free = IntStream.concat(Arrays.stream(near), following)
                .distinct()
                .sorted()
                .toArray();
        Matrix window = parts.part(
                free,
                values,
                variable -> !guided
                        && slotOf(variable) > last
                        && !task.fixed().get(variable)
                        && Arrays.binarySearch(free, variable) < 0,
                variable -> slotOf(variable) <= lastWhole);
        double begin = task.clock().busySeconds();
        AtomicReference<double @Nullable []> best = new AtomicReference<>();
        Highs.runSmall(
                new EngineTask(window, null, new BitSet(), task.clock(), PATIENCE * effort, GAP, task.seed()),
                EngineListener.ofSolutions(
                        best::set,
                        () -> stop.getAsBoolean()
                                || best.get() != null && task.clock().busySeconds() > begin + secondsEach));
        double[] found = best.get();
        for (int index = 0; found != null && index < free.length; index++) {
            boolean decided = window.variables().get(index).kind() == Variable.Kind.INTEGER;
            values[free[index]] =
                    !window.uses(index) ? values[free[index]] : decided ? Math.rint(found[index]) : found[index];
        }
        return found != null;
    }

    private Variable variable(int index) {
        return task.matrix().variables().get(index);
    }

    private int slotOf(int variable) {
        return variable(variable).name().order();
    }
}
