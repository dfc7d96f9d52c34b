package org.kilotakt.solver.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.kilotakt.model.Tolerance;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Matrix;

/**
 * Solves rows of a matrix exactly, as a shortest path through the slots. A state is what the decisions so far have put into
 * the rows that reach into later slots: a machine's state and how long it has been in it, a stock's level, the peak so far.
 * So it knows every rule that the rows know, and is quick wherever few such states exist.
 */
public final class DynamicProgram {
    private static final double SECONDS_PER_STEP = 3e-8;
    private static final double SECONDS_PER_ENTRY = 5e-7;
    /** Each state takes eight bytes, for the way to it. */
    private static final long MOST_STATES = 40_000_000;

    private static final long MOST_SUMS_OF_A_STAGE = 10_000_000;

    /** @param values by variable; those outside the rows and the objective are 0. There are none if the value is infinite. */
    public record Answer(double value, double[] values) {}

    private final Matrix matrix;
    private final Stages stages;
    private final double[] sums;
    private final double[] undone;
    /** What a row's later columns can add at most. */
    private final double[] rest;

    private final double[] chosen;
    private final double[] low;
    private final double[] high;

    private int stage;
    private int[] open = new int[0];
    private double[] state = new double[0];
    private StateTable reached = new StateTable(0);
    /** The state that is being left, and the number of the way out of it. */
    private long way;
    /** While the best path is followed again, the only way that counts. */
    private long wantedWay = -1;

    private long steps;
    private long mostSteps;

    public DynamicProgram(Matrix matrix, List<Constraint> rows, Stopwatch clock) {
        this.matrix = matrix;
        stages = new Stages(matrix, rows);
        sums = new double[stages.lastStage.length];
        rest = new double[sums.length];
        undone = new double[stages.rowOf.length];
        chosen = new double[stages.low.length];
        low = stages.low.clone();
        high = stages.high.clone();
        clock.spend(SECONDS_PER_ENTRY * undone.length);
    }

    /** Leaves only what follows from the decisions in slots that these values have. */
    public DynamicProgram fixedAt(double[] values) {
        for (int column = 0; column < low.length; column++) {
            if (matrix.variables().get(stages.variableOf[column]).spot() != null) {
                low[column] = values[stages.variableOf[column]];
                high[column] = low[column];
            }
        }
        return this;
    }

    /** Empty if it has continuous decisions, or would take longer than this. It tells that from the stages so far. */
    public Optional<Answer> solve(double seconds, Stopwatch clock, BooleanSupplier stop) {
        if (!stages.canBeListed()) {
            return Optional.empty();
        }
        List<long[]> ways = new ArrayList<>();
        long states = 0;
        begin();
        for (stage = 0; stage < stages.count() && reached.size() > 0; stage++) {
            long before = steps;
            int left = stages.count() - stage;
            mostSteps = steps
                    + (long) (Math.min(seconds / SECONDS_PER_STEP - steps, Integer.MAX_VALUE * (double) left) / left);
            advance();
            clock.spend(SECONDS_PER_STEP * (steps - before));
            states += reached.size();
            if (steps > mostSteps || states > MOST_STATES || stop.getAsBoolean()) {
                return Optional.empty();
            }
            ways.add(reached.ways());
        }
        return Optional.of(
                reached.size() == 0
                        ? new Answer(Double.POSITIVE_INFINITY, new double[0])
                        : new Answer(reached.cost(0) + matrix.objective().constant(), follow(ways)));
    }

    private void begin() {
        Arrays.fill(sums, 0);
        Arrays.fill(rest, Double.NaN);
        open = new int[0];
        reached = new StateTable(0);
        reached.offer(new double[0], 0, 0);
    }

    /** Only the states' ways were kept, so the decisions are made again along the best. */
    private double[] follow(List<long[]> ways) {
        long[] path = new long[ways.size()];
        for (int at = path.length - 1, node = 0; at >= 0; at--) {
            path[at] = (int) ways.get(at)[node];
            node = (int) (ways.get(at)[node] >> Integer.SIZE);
        }
        double[] values = new double[matrix.variables().size()];
        begin();
        mostSteps = Long.MAX_VALUE;
        for (stage = 0; stage < path.length; stage++) {
            wantedWay = path[stage];
            advance();
        }
        IntStream.range(0, chosen.length).forEach(column -> values[stages.variableOf[column]] = chosen[column]);
        return values;
    }

    private void advance() {
        StateTable from = reached;
        int[] before = open;
        open = openAfter(before);
        state = new double[open.length];
        reached = new StateTable(open.length);
        for (int node = 0; node < from.size() && steps <= mostSteps; node++) {
            for (int index = 0; index < before.length; index++) {
                sums[before[index]] = from.sum(node, index);
            }
            way = (long) node << Integer.SIZE;
            decide(stages.firstColumn[stage], from.cost(node));
        }
    }

    /** The sums that have begun by the end of this stage, and go on after it. */
    private int[] openAfter(int[] before) {
        IntStream.Builder begun = IntStream.builder();
        Arrays.stream(before).forEach(begun);
        for (int entry = stages.firstEntry[stages.firstColumn[stage]];
                entry < stages.firstEntry[stages.firstColumn[stage + 1]];
                entry++) {
            int row = stages.rowOf[entry];
            if (Double.isNaN(rest[row])) {
                begun.add(row);
            }
            rest[row] = stages.equality[row] ? Double.POSITIVE_INFINITY : stages.mostRest[entry];
        }
        for (Stages.Floor floor : stages.floors.get(stage)) {
            int sum = stages.floorOf(floor.column());
            if (Double.isNaN(rest[sum])) {
                begun.add(sum);
            }
            rest[sum] = Double.POSITIVE_INFINITY;
        }
        return begun.build().filter(sum -> stages.lastStage[sum] > stage).toArray();
    }

    /** Tries each value that the column's rows still allow. Returns false once the stage is to end. */
    private boolean decide(int column, double cost) {
        if (column == stages.firstColumn[stage + 1]) {
            return arrive(cost);
        }
        double least = Math.max(low[column], stages.low[column] + sums[stages.floorOf(column)]);
        double most = high[column];
        double lenientLeast = least - Tolerance.margin(least) / 50;
        double lenientMost = most;
        int first = stages.firstEntry[column];
        int end = stages.firstEntry[column + 1];
        for (int entry = first; entry < end; entry++) {
            int row = stages.rowOf[entry];
            double factor = stages.factors[entry];
            undone[entry] = sums[row];
            if (factor > 0 || factor < 0 && stages.equality[row]) {
                double limit = -(sums[row] + (factor > 0 ? stages.leastRest : stages.mostRest)[entry]) / factor;
                most = limit < most ? limit : most;
                limit += stages.slack[row] / Math.abs(factor);
                lenientMost = limit < lenientMost ? limit : lenientMost;
            }
            if (factor < 0 || factor > 0 && stages.equality[row]) {
                double limit = -(sums[row] + (factor < 0 ? stages.leastRest : stages.mostRest)[entry]) / factor;
                least = limit > least ? limit : least;
                limit -= stages.slack[row] / Math.abs(factor);
                lenientLeast = limit > lenientLeast ? limit : lenientLeast;
            }
        }
        if (stages.whole[column]) {
            lenientLeast = Math.ceil(lenientLeast);
            lenientMost = Math.floor(lenientMost);
            least = lenientLeast;
            most = lenientMost;
        }
        Stages.Choice choice = stages.choices[column];
        double last = choice == Stages.Choice.LOWEST ? least : most;
        boolean goesOn = ++steps <= mostSteps;
        for (double value = choice == Stages.Choice.HIGHEST ? most : least;
                goesOn && lenientLeast <= lenientMost && value <= last;
                value++) {
            chosen[column] = value;
            for (int entry = first; entry < end; entry++) {
                sums[stages.rowOf[entry]] = undone[entry] + stages.factors[entry] * value;
            }
            goesOn = decide(column + 1, cost + stages.costs[column] * value);
        }
        for (int entry = first; entry < end; entry++) {
            sums[stages.rowOf[entry]] = undone[entry];
        }
        return goesOn;
    }

    private boolean arrive(double cost) {
        long taken = way++;
        if (wantedWay >= 0 && taken != wantedWay) {
            return true;
        }
        for (int index = 0; index < open.length; index++) {
            // All sums with which a row can no longer be broken are alike.
            double safe = -rest[open[index]];
            state[index] = sums[open[index]] > safe ? sums[open[index]] : safe;
        }
        for (Stages.Floor floor : stages.floors.get(stage)) {
            int index = placeOf(stages.floorOf(floor.column()));
            state[index] = Math.max(
                    state[index],
                    -(sums[floor.row()] + floor.constant()) / floor.factor() - stages.low[floor.column()]);
        }
        reached.offer(state, cost, taken);
        steps += (long) reached.size() * open.length > MOST_SUMS_OF_A_STAGE ? mostSteps : 1 + open.length / 4;
        return wantedWay < 0;
    }

    private int placeOf(int sum) {
        int index = 0;
        while (open[index] != sum) {
            index++;
        }
        return index;
    }
}
