package org.kilotakt.solver.engine;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Variable;

/** What is left of a task's matrix without the variables that are fixed or unused, in the arrays that HiGHS takes. */
final class ReducedMatrix {
    final int columns;
    final double[] costs;
    final double[] low;
    final double[] high;
    final int[] integrality;
    final double offset;

    final int[] starts;
    final double[] rowLow;
    final double[] rowHigh;
    final int[] indices;
    final double[] factors;
    int rows;

    /** Whether the fixed values alone break a row. */
    boolean contradicts;

    private final double[] given;
    private final int[] columnOf;
    private final int[] variableOf;

    ReducedMatrix(EngineTask task, double scale) {
        Matrix matrix = task.matrix();
        int size = matrix.variables().size();
        double[] start = task.start();
        given = start == null ? new double[size] : Arrays.copyOf(start, size);
        variableOf = IntStream.range(0, size)
                .filter(index -> matrix.uses(index) && !task.fixed().get(index))
                .toArray();
        columns = variableOf.length;
        columnOf = new int[size];
        Arrays.fill(columnOf, -1);
        // JNA refuses empty arrays.
        costs = new double[columns + 1];
        low = new double[columns + 1];
        high = new double[columns + 1];
        integrality = new int[columns + 1];
        for (int column = 0; column < columns; column++) {
            Variable variable = matrix.variables().get(variableOf[column]);
            columnOf[variableOf[column]] = column;
            given[variableOf[column]] = 0;
            low[column] = variable.low();
            high[column] = variable.high();
            integrality[column] = variable.kind() == Variable.Kind.INTEGER ? 1 : 0;
        }
        Linear objective = matrix.objective().times(scale);
        offset = objective.valueIn(given);
        IntStream.range(0, objective.size())
                .filter(term -> columnOf[objective.variable(term)] >= 0)
                .forEach(term -> costs[columnOf[objective.variable(term)]] = objective.factor(term));
        int entries = matrix.rows().stream().mapToInt(row -> row.sum().size()).sum();
        starts = new int[matrix.rows().size() + 1];
        rowLow = new double[starts.length];
        rowHigh = new double[starts.length];
        indices = new int[entries + 1];
        factors = new double[entries + 1];
        matrix.rows().forEach(this::add);
    }

    void passTo(Pointer highs, int[] whole, double constant) {
        Highs.check(HighsLibrary.INSTANCE.passMip(
                highs,
                columns,
                rows,
                starts[rows],
                HighsLibrary.ROW_WISE,
                HighsLibrary.MINIMIZE,
                constant,
                costs,
                low,
                high,
                rowLow,
                rowHigh,
                starts,
                indices,
                factors,
                whole));
    }

    /** As a {@link Stopwatch} counts work. */
    double secondsToLoad() {
        return 3e-6 * starts[rows];
    }

    double secondsPerIteration() {
        return 1e-5 + 5e-9 * starts[rows];
    }

    int variableOf(int column) {
        return variableOf[column];
    }

    boolean branches() {
        return Arrays.stream(integrality).anyMatch(whole -> whole == 1);
    }

    /** From the columns' values to those of all variables. */
    double[] expand(double[] values) {
        double[] all = given.clone();
        for (int column = 0; column < columns; column++) {
            all[variableOf[column]] = values[column];
        }
        return all;
    }

    double[] shrink(double[] all) {
        return Arrays.stream(variableOf).mapToDouble(variable -> all[variable]).toArray();
    }

    private void add(Constraint row) {
        Linear sum = row.sum();
        int next = starts[rows];
        for (int term = 0; term < sum.size(); term++) {
            if (columnOf[sum.variable(term)] >= 0) {
                indices[next] = columnOf[sum.variable(term)];
                factors[next++] = sum.factor(term);
            }
        }
        if (next == starts[rows]) {
            contradicts |= !row.holdsIn(given);
            return;
        }
        rowHigh[rows] = -sum.valueIn(given);
        rowLow[rows] = row.equality() ? rowHigh[rows] : Double.NEGATIVE_INFINITY;
        starts[++rows] = next;
    }
}
