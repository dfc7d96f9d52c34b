package org.kilotakt.bench.baseline;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** A function of a point in time, with a variable for the time that has passed since each change of its slope. */
final class Piecewise {
    private Piecewise() {}

    /** @param last the argument lies between 0 and this */
    static LinearArgument of(CpModel model, LinearArgument argument, int last, IntToLongFunction function) {
        long[] values = IntStream.rangeClosed(0, last).mapToLong(function).toArray();
        LinearExpr line = LinearExpr.affine(argument, last == 0 ? 0 : values[1] - values[0], values[0]);
        int[] bends =
                IntStream.range(1, last).filter(at -> bend(values, at) != 0).toArray();
        if (bends.length == 0) {
            return line;
        }
        LinearExprBuilder sum = LinearExpr.newBuilder().add(line);
        for (int at : bends) {
            IntVar since = model.newIntVar(0, last - at, "");
            model.addMaxEquality(
                    since, new LinearArgument[] {LinearExpr.affine(argument, 1, -at), LinearExpr.constant(0)});
            sum.addTerm(since, bend(values, at));
        }
        IntVar value = model.newIntVar(
                Arrays.stream(values).min().orElseThrow(),
                Arrays.stream(values).max().orElseThrow(),
                "");
        model.addEquality(value, sum);
        return value;
    }

    private static long bend(long[] values, int at) {
        return values[at + 1] - 2 * values[at] + values[at - 1];
    }
}
