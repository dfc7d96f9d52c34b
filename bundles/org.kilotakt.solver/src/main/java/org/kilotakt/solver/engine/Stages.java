package org.kilotakt.solver.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Tolerance;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Variable;

/**
 * Some rows of a matrix, laid out for a {@link DynamicProgram}: a stage for each slot, and in it the columns in the order in
 * which they are decided. Rows are counted as sums that must end at zero or below.
 */
final class Stages {
    /** A stage with more is hopeless, and its search would need a deep stack. */
    private static final int MOST_COLUMNS = 400;

    /** Which of a column's values can be best. */
    enum Choice {
        LOWEST,
        HIGHEST,
        ANY
    }

    final int[] variableOf;
    final int[] firstColumn;
    final double[] low;
    final double[] high;
    final double[] costs;
    final boolean[] whole;
    final Choice[] choices;

    /** The entries of each column, with what the row's later columns and its constant add at least and at most. */
    final int[] firstEntry;

    final int[] rowOf;
    final double[] factors;
    final double[] leastRest;
    final double[] mostRest;

    final boolean[] equality;
    final double[] slack;

    /** The stage after which a sum no longer matters. The sums after those of the rows hold the floors of the columns. */
    final int[] lastStage;

    /** By stage. */
    final List<List<Floor>> floors;

    private final int[] columnOf;
    private final int[] stageOf;

    /**
     * A row that, once the rest of it is decided, only lifts one column of a later stage, such as a peak. All such rows of a column
     * share one sum, which is their highest demand so far.
     */
    record Floor(int row, int column, double constant, double factor) {}

    Stages(Matrix matrix, List<Constraint> rows) {
        List<Variable> variables = matrix.variables();
        variableOf = ordered(matrix, rows);
        int count = variableOf.length;
        columnOf = new int[variables.size()];
        stageOf = new int[count];
        low = new double[count];
        high = new double[count];
        costs = new double[count];
        whole = new boolean[count];
        IntStream.Builder firsts = IntStream.builder();
        for (int column = 0, stage = -1; column < count; column++) {
            Variable variable = variables.get(variableOf[column]);
            if (column == 0
                    || variable.name().order()
                            != variables.get(variableOf[column - 1]).name().order()) {
                firsts.add(column);
                stage++;
            }
            columnOf[variableOf[column]] = column;
            stageOf[column] = stage;
            low[column] = variable.low();
            high[column] = variable.high();
            whole[column] = variable.isWhole();
        }
        firstColumn = firsts.add(count).build().toArray();
        Linear objective = matrix.objective();
        IntStream.range(0, objective.size())
                .forEach(term -> costs[columnOf[objective.variable(term)]] = objective.factor(term));

        List<long[]> terms = rows.stream().map(row -> termsOf(row.sum())).toList();
        choices = choices(rows, terms);
        firstEntry = new int[count + 1];
        terms.forEach(own -> Arrays.stream(own).forEach(term -> firstEntry[column(term)]++));
        Arrays.parallelPrefix(firstEntry, Integer::sum);
        rowOf = new int[firstEntry[count]];
        factors = new double[rowOf.length];
        leastRest = new double[rowOf.length];
        mostRest = new double[rowOf.length];
        equality = new boolean[rows.size() + count];
        slack = new double[rows.size()];
        lastStage = new int[rows.size() + count];
        System.arraycopy(stageOf, 0, lastStage, rows.size(), count);
        floors = Stream.<List<Floor>>generate(ArrayList::new).limit(count()).toList();
        IntStream.range(0, rows.size()).forEach(row -> enter(row, rows.get(row), terms.get(row)));
    }

    int count() {
        return firstColumn.length - 1;
    }

    /** The sum that holds how far rows of earlier stages have lifted the column. */
    int floorOf(int column) {
        return slack.length + column;
    }

    /** Whether each stage is small, and has a finite number of choices. */
    boolean canBeListed() {
        return IntStream.range(0, low.length).allMatch(column -> whole[column] || choices[column] != Choice.ANY)
                && IntStream.range(0, count())
                        .allMatch(stage -> firstColumn[stage + 1] - firstColumn[stage] <= MOST_COLUMNS);
    }

    /** In a slot, amounts come after the decisions from which they follow. */
    private static int[] ordered(Matrix matrix, List<Constraint> rows) {
        BitSet used = new BitSet();
        Stream.concat(Stream.of(matrix.objective()), rows.stream().map(Constraint::sum))
                .forEach(sum -> sum.variables().forEach(used::set));
        return used.stream()
                .mapToLong(index -> {
                    Variable variable = matrix.variables().get(index);
                    boolean decides = variable.kind() == Variable.Kind.INTEGER
                            || variable.isWhole() && variable.high() - variable.low() <= 1;
                    return (2L * variable.name().order() + (decides ? 0 : 1)) << Integer.SIZE | index;
                })
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    /** Each as its column and its place in the sum, by column. */
    private long[] termsOf(Linear sum) {
        long[] terms = new long[sum.size()];
        Arrays.setAll(terms, term -> (long) columnOf[sum.variable(term)] << Integer.SIZE | term);
        Arrays.sort(terms);
        return terms;
    }

    private static int column(long term) {
        return (int) (term >> Integer.SIZE);
    }

    /** One value is enough where an equation leaves no other, or where the cost and all rows that are still open favour one end. */
    private Choice[] choices(List<Constraint> rows, List<long[]> terms) {
        BitSet solved = new BitSet();
        BitSet gainsUp = new BitSet();
        BitSet gainsDown = new BitSet();
        for (int row = 0; row < rows.size(); row++) {
            Constraint rule = rows.get(row);
            long[] own = terms.get(row);
            for (int index = 0; index < own.length - 1; index++) {
                boolean rises = rule.sum().factor((int) own[index]) > 0;
                (rises ? gainsDown : gainsUp).set(column(own[index]));
                if (rule.equality()) {
                    (rises ? gainsUp : gainsDown).set(column(own[index]));
                }
            }
            if (rule.equality() && own.length > 0) {
                solved.set(column(own[own.length - 1]));
            }
        }
        return IntStream.range(0, low.length)
                .mapToObj(column -> solved.get(column) || !gainsUp.get(column) && costs[column] >= 0
                        ? Choice.LOWEST
                        : !gainsDown.get(column) && costs[column] <= 0 ? Choice.HIGHEST : Choice.ANY)
                .toArray(Choice[]::new);
    }

    private void enter(int row, Constraint rule, long[] terms) {
        Linear sum = rule.sum();
        equality[row] = rule.equality();
        slack[row] = Tolerance.margin(sum.constant()) / 50;
        double least = sum.constant();
        double most = sum.constant();
        for (int index = terms.length - 1; index >= 0; index--) {
            int column = column(terms[index]);
            double factor = sum.factor((int) terms[index]);
            boolean last = index == terms.length - 1;
            boolean lifts = last
                    && index > 0
                    && !rule.equality()
                    && factor < 0
                    && stageOf[column(terms[index - 1])] < stageOf[column];
            int entry = --firstEntry[column];
            rowOf[entry] = row;
            factors[entry] = lifts ? 0 : factor;
            leastRest[entry] = least;
            mostRest[entry] = most;
            least += factor * (factor > 0 ? low[column] : high[column]);
            most += factor * (factor > 0 ? high[column] : low[column]);
            if (last) {
                lastStage[row] = stageOf[lifts ? column(terms[index - 1]) : column];
            }
            if (lifts) {
                floors.get(lastStage[row]).add(new Floor(row, column, sum.constant(), factor));
            }
        }
    }
}
