package org.kilotakt.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.OptionalDouble;

/** Numbers as a planner sees them: as text, the same in every locale, and as multiples of a step. */
public final class Numbers {
    private Numbers() {}

    /** Without exponent or trailing zeros, and rounded to hide the noise of binary arithmetic. */
    public static String plain(double value) {
        return significant(value, 12);
    }

    public static String significant(double value, int digits) {
        return Double.isFinite(value) ? withDigits(value, digits).toPlainString() : Double.toString(value);
    }

    public static BigDecimal withDigits(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    }

    /** The largest number of which all these are whole multiples, if there is one that is not tiny. */
    public static OptionalDouble commonStep(Collection<Double> numbers) {
        double largest = numbers.stream().mapToDouble(Math::abs).max().orElse(0);
        double noise = 1e-9 * largest;
        double step = 0;
        for (double number : numbers) {
            for (double rest = Math.abs(number); rest > noise; ) {
                double next = Math.abs(Math.IEEEremainder(step, rest));
                step = rest;
                rest = next;
            }
        }
        if (step <= 1e-5 * largest) {
            return OptionalDouble.empty();
        }
        double exact = largest / Math.rint(largest / step);
        return numbers.stream().allMatch(number -> Math.abs(Math.IEEEremainder(number, exact)) <= 0.01 * noise)
                ? OptionalDouble.of(exact)
                : OptionalDouble.empty();
    }

    /** What a result file keeps of it. Activities that differ by less would be one when the file is read. */
    public static double asWritten(double value) {
        return Double.parseDouble(plain(value));
    }

    /** With exactly this many decimals, and never "-0.00". */
    public static String fixed(double value, int decimals) {
        return withDecimals(value, decimals).toPlainString();
    }

    public static BigDecimal withDecimals(double value, int decimals) {
        return withDigits(value, 12).setScale(decimals, RoundingMode.HALF_UP);
    }

    /** The greatest common divisor, which is never negative. */
    public static long gcd(long one, long other) {
        return other == 0 ? Math.abs(one) : gcd(other, one % other);
    }
}
