package org.kilotakt.bench.baseline;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** A function of a point in time, with a literal for each of its linear pieces. */
final class Piecewise {
    private Piecewise() {}

    /** @param last the argument lies between 0 and this */
    static LinearArgument of(CpModel model, LinearArgument argument, int last, IntToLongFunction function) {
        long[] values = IntStream.rangeClosed(0, last).mapToLong(function).toArray();
        if (endOfPiece(values, 0) == last) {
            return line(argument, values, 0);
        }
        IntVar value = model.newIntVar(
                Arrays.stream(values).min().orElseThrow(),
                Arrays.stream(values).max().orElseThrow(),
                "");
        List<Literal> pieces = new ArrayList<>();
        int from = 0;
        while (from <= last) {
            int to = endOfPiece(values, from);
            Literal piece = model.newBoolVar("");
            model.addLinearConstraint(argument, from, to).onlyEnforceIf(piece);
            model.addEquality(value, line(argument, values, from)).onlyEnforceIf(piece);
            pieces.add(piece);
            from = to + 1;
        }
        model.addExactlyOne(pieces);
        return value;
    }

    private static int endOfPiece(long[] values, int from) {
        int to = from;
        while (to + 1 < values.length && slope(values, to) == slope(values, from)) {
            to++;
        }
        return to;
    }

    private static LinearExpr line(LinearArgument argument, long[] values, int from) {
        return LinearExpr.affine(argument, slope(values, from), values[from] - from * slope(values, from));
    }

    private static long slope(long[] values, int at) {
        return at + 1 < values.length ? values[at + 1] - values[at] : 0;
    }
}
