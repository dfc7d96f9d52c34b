package org.kilotakt.solver.program;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;

/** A sum of variables with factors, plus a constant. It knows a range that holds its value in every solution. */
public final class Linear {
    public static final Linear ZERO = of(0);
    public static final Linear ONE = of(1);

    /** Terms that cancel leave rounding errors of about this share of their size. */
    private static final double NOISE = 1e-13;

    private final int[] variables;
    private final double[] factors;
    private final double constant;
    private final double low;
    private final double high;

    private Linear(int[] variables, double[] factors, double constant, double low, double high) {
        this.variables = variables;
        this.factors = factors;
        this.constant = constant;
        this.low = variables.length == 0 ? constant : low;
        this.high = variables.length == 0 ? constant : high;
    }

    public static Linear of(double constant) {
        return new Linear(new int[0], new double[0], constant, constant, constant);
    }

    static Linear variable(int index, double low, double high) {
        return new Linear(new int[] {index}, new double[] {1}, 0, low, high);
    }

    public static Linear sum(IntStream indices, IntFunction<Linear> part) {
        return sum(indices.mapToObj(part));
    }

    public static Linear sum(Stream<Linear> parts) {
        return sum(parts.toList());
    }

    public static Linear sum(List<Linear> parts) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? ZERO : parts.get(0);
        }
        int size = 0;
        for (Linear part : parts) {
            size += part.size();
        }
        long[] order = new long[size];
        double[] given = new double[size];
        double[] totals = new double[3];
        int next = 0;
        for (Linear part : parts) {
            for (int i = 0; i < part.size(); i++, next++) {
                order[next] = (long) part.variables[i] << Integer.SIZE | next;
                given[next] = part.factors[i];
            }
            totals[0] += part.constant;
            totals[1] += part.low;
            totals[2] += part.high;
        }
        Arrays.sort(order);
        int[] variables = new int[size];
        double[] factors = new double[size];
        int count = 0;
        for (int i = 0; i < size; ) {
            int variable = (int) (order[i] >> Integer.SIZE);
            double factor = 0;
            double magnitude = 0;
            for (; i < size && order[i] >> Integer.SIZE == variable; i++) {
                factor += given[(int) order[i]];
                magnitude += Math.abs(given[(int) order[i]]);
            }
            if (Math.abs(factor) > NOISE * magnitude) {
                variables[count] = variable;
                factors[count++] = factor;
            }
        }
        return new Linear(
                count == size ? variables : Arrays.copyOf(variables, count),
                count == size ? factors : Arrays.copyOf(factors, count),
                totals[0],
                totals[1],
                totals[2]);
    }

    public Linear plus(Linear other) {
        return sum(List.of(this, other));
    }

    public Linear minus(Linear other) {
        return plus(other.times(-1));
    }

    public Linear plus(double amount) {
        return new Linear(variables, factors, constant + amount, low + amount, high + amount);
    }

    public Linear times(double scale) {
        if (scale == 0 || scale == 1) {
            return scale == 0 ? ZERO : this;
        }
        double[] scaled = new double[factors.length];
        Arrays.setAll(scaled, i -> factors[i] * scale);
        return new Linear(
                variables,
                scaled,
                constant * scale,
                Math.min(low * scale, high * scale),
                Math.max(low * scale, high * scale));
    }

    /** The same sum with a narrower range. It adds no row: the caller knows that other rows imply it. */
    public Linear within(double least, double most) {
        double narrowed = Math.max(low, Math.min(high, least));
        return new Linear(variables, factors, constant, narrowed, Math.max(narrowed, Math.min(high, most)));
    }

    public int size() {
        return variables.length;
    }

    public IntStream variables() {
        return Arrays.stream(variables);
    }

    /** With only these ascending variables, numbered from 0, and with the others at their values. */
    Linear over(int[] free, double[] values) {
        int[] kept = new int[variables.length];
        double[] keptFactors = new double[variables.length];
        double known = constant;
        int count = 0;
        for (int term = 0; term < variables.length; term++) {
            kept[count] = Arrays.binarySearch(free, variables[term]);
            if (kept[count] < 0) {
                known += factors[term] * values[variables[term]];
            } else {
                keptFactors[count++] = factors[term];
            }
        }
        return new Linear(Arrays.copyOf(kept, count), Arrays.copyOf(keptFactors, count), known, low, high);
    }

    public int variable(int term) {
        return variables[term];
    }

    public double factor(int term) {
        return factors[term];
    }

    public double constant() {
        return constant;
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    public double valueIn(double[] values) {
        double value = constant;
        for (int i = 0; i < variables.length; i++) {
            value += factors[i] * values[variables[i]];
        }
        return value;
    }

    /** For a sum that is 0 or 1. */
    public boolean isOn(double[] values) {
        return valueIn(values) > 0.5;
    }

    /** The largest number that all factors are whole multiples of, if there is one that is not tiny. */
    public OptionalDouble commonFactor() {
        return Numbers.commonStep(Arrays.stream(factors).distinct().boxed().toList());
    }
}
