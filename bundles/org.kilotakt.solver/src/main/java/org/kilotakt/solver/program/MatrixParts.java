package org.kilotakt.solver.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts small matrices out of a large one, in a time that depends on the size of the part. */
public final class MatrixParts {
    private static final double SLACK = 1e-7;

    private final Matrix matrix;
    private final double[] costs;
    private final ColumnIndex columns;

    public MatrixParts(Matrix matrix) {
        this.matrix = matrix;
        costs = matrix.costs();
        columns = new ColumnIndex(matrix.rows(), costs.length);
    }

    /** All variables of the rows that have any of these. */
    public IntStream neighboursOf(int[] variables) {
        return rowsOf(variables).flatMapToInt(row -> row.sum().variables());
    }

    /** Gives a variable this value if that costs nothing and breaks no row, and returns whether it did. */
    public boolean moveIfFree(int variable, double target, double[] values) {
        double before = values[variable];
        List<Constraint> own =
                columns.rowsOf(variable).mapToObj(matrix.rows()::get).toList();
        values[variable] = target;
        boolean free = costs[variable] * (target - before) <= 0
                && own.stream().noneMatch(Constraint::equality)
                && own.stream().allMatch(row -> row.sum().valueIn(values) <= SLACK);
        values[variable] = free ? target : before;
        return free;
    }

    /**
     * Its variables are numbered as in {@code free}.
     *
     * @param free ascending
     * @param values those of the others
     * @param unknown the others that have none yet; their rows are left out
     * @param whole which of the integers stay so
     * @param weight of each cost
     */
    public Matrix part(
            int[] free, double[] values, IntPredicate unknown, IntPredicate whole, IntToDoubleFunction weight) {
        List<Variable> variables = Arrays.stream(free)
                .mapToObj(index -> {
                    Variable own = matrix.variables().get(index);
                    return whole.test(index)
                            ? own
                            : new Variable(Variable.Kind.CONTINUOUS, own.low(), own.high(), own.spot(), own.name());
                })
                .toList();
        return new Matrix(
                variables,
                rowsOf(free)
                        .filter(row -> row.sum().variables().noneMatch(unknown))
                        .map(row -> new Constraint(row.sum().over(free, values), row.equality(), row.origin()))
                        .toList(),
                List.of(),
                List.of(),
                Linear.sum(
                        IntStream.range(0, free.length),
                        index -> Linear.variable(
                                        index,
                                        variables.get(index).low(),
                                        variables.get(index).high())
                                .times(costs[free[index]] * weight.applyAsDouble(free[index]))),
                List.of());
    }

    /** A {@link #part} that also pays this price for each unit by which one of these sums is positive. */
    public static Matrix penalized(
            Matrix part, int[] free, double[] values, Map<RowOrigin, Linear> sums, double price) {
        List<Variable> variables = new ArrayList<>(part.variables());
        List<Constraint> rows = new ArrayList<>(part.rows());
        List<Linear> costs = new ArrayList<>(List.of(part.objective()));
        sums.forEach((origin, sum) -> {
            double most = Math.max(0, sum.high());
            Linear excess = Linear.variable(variables.size(), 0, most);
            variables.add(new Variable(Variable.Kind.CONTINUOUS, 0, most, null, origin.name("lag")));
            rows.add(new Constraint(sum.over(free, values).minus(excess), false, origin));
            costs.add(excess.times(price));
        });
        return new Matrix(variables, rows, List.of(), List.of(), Linear.sum(costs), List.of());
    }

    private Stream<Constraint> rowsOf(int[] variables) {
        BitSet touched = new BitSet();
        Arrays.stream(variables).forEach(variable -> columns.rowsOf(variable).forEach(touched::set));
        return touched.stream().mapToObj(matrix.rows()::get);
    }
}
