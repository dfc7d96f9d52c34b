package org.kilotakt.cyclic;

import java.util.function.DoubleUnaryOperator;

/** The lowest point of a function with one valley. Unlike a library's search, it may end at either end, and copes with infinite values. */
final class GoldenSection {
    private static final double RATIO = (Math.sqrt(5) - 1) / 2;

    private GoldenSection() {}

    /** Each step narrows the interval to 62 %. Where two values are equal, it goes towards {@code from}. */
    static double lowest(DoubleUnaryOperator function, double from, double to, int steps) {
        double near = from;
        double far = to;
        double inner = far - RATIO * (far - near);
        double outer = near + RATIO * (far - near);
        double atInner = function.applyAsDouble(inner);
        double atOuter = function.applyAsDouble(outer);
        for (int step = 0; step < steps && near != far; step++) {
            if (atInner <= atOuter) {
                far = outer;
                outer = inner;
                atOuter = atInner;
                inner = far - RATIO * (far - near);
                atInner = function.applyAsDouble(inner);
            } else {
                near = inner;
                inner = outer;
                atInner = atOuter;
                outer = near + RATIO * (far - near);
                atOuter = function.applyAsDouble(outer);
            }
        }
        double atFrom = function.applyAsDouble(from);
        double atTo = function.applyAsDouble(to);
        if (Math.min(atFrom, atTo) <= Math.min(atInner, atOuter)) {
            return atFrom <= atTo ? from : to;
        }
        return atInner <= atOuter ? inner : outer;
    }
}
