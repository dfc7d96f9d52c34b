package org.kilotakt.solver.program;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A convex function of a share, which is 0 at both ends, and 0 while {@code on} is. Tangents hold it from below. From above, one
 * chord does at first, since each further one takes a binary.
 */
final class ConvexCurve implements Approximation {
    /** Between so many even tangents, a parabola is missed by at most a 256th of its depth. */
    static final int TANGENTS = 16;

    static final int EXPORTED_TANGENTS = 64;

    /** The next answer mostly lies close to the last one, so points are added at these distances from it too. */
    private static final List<Double> NEARBY = List.of(0.0, 1 / 128.0, 1 / 1024.0, 1 / 8192.0, 1 / 65536.0);

    private static final double SAME_POINT = 1e-7;
    private static final double EXACT = 1e-7;
    private static final double DIFFERENCE = 1e-5;

    private final Program program;
    private final Linear result;
    private final Linear on;
    private final Linear share;
    private final DoubleUnaryOperator function;
    private final RowOrigin origin;
    private final NavigableSet<Double> touching = new TreeSet<>();
    private final NavigableSet<Double> corners = new TreeSet<>(List.of(0.0, 1.0));
    /** Earlier matrices keep the helpers of earlier chords. */
    private final List<Maximum> chords = new ArrayList<>();

    private boolean heldFromBelow;
    private boolean heldFromAbove;

    /** @param share no more than {@code on} */
    ConvexCurve(
            Program program,
            Linear result,
            Linear on,
            Linear share,
            DoubleUnaryOperator function,
            int tangents,
            RowOrigin origin) {
        this.program = program;
        this.result = result;
        this.on = on;
        this.share = share;
        this.function = function;
        this.origin = origin;
        IntStream.rangeClosed(0, tangents).forEach(point -> touching.add(point / (double) tangents));
    }

    @Override
    public synchronized void settle(double[] values) {
        chords.stream().filter(each -> each.fitsInto(values)).forEach(each -> each.settle(values));
        values[result.variable(0)] = on.isOn(values) ? function.applyAsDouble(shareIn(values)) : 0;
    }

    @Override
    public synchronized List<Constraint> notBelow() {
        heldFromBelow = true;
        return touching.stream()
                .map(point -> {
                    double slope =
                            (function.applyAsDouble(point + DIFFERENCE) - function.applyAsDouble(point - DIFFERENCE))
                                    / (2 * DIFFERENCE);
                    return new Constraint(line(point, slope).minus(result), false, origin);
                })
                .toList();
    }

    /** The first chord is the variable's own upper bound. */
    @Override
    public synchronized List<Constraint> notAbove() {
        heldFromAbove = true;
        return chords.isEmpty() ? List.of() : chords.get(chords.size() - 1).notAbove();
    }

    @Override
    public synchronized boolean refine(double[] raw, double[] settled) {
        double error = result.valueIn(raw) - result.valueIn(settled);
        if (Math.abs(error) <= EXACT
                || !(error < 0 ? heldFromBelow : heldFromAbove)
                || !addAround(shareIn(settled), error < 0 ? touching : corners)) {
            return false;
        }
        if (error > 0) {
            List<Double> known = List.copyOf(corners);
            chords.add(new Maximum(
                    program,
                    result,
                    IntStream.range(1, known.size())
                            .mapToObj(next -> chord(known.get(next - 1), known.get(next)))
                            .toList(),
                    origin));
        }
        return true;
    }

    private static boolean addAround(double point, NavigableSet<Double> known) {
        DoublePredicate isNew =
                each -> known.subSet(each - SAME_POINT, each + SAME_POINT).isEmpty();
        boolean adds = isNew.test(point);
        NEARBY.stream()
                .flatMapToDouble(distance -> DoubleStream.of(point - distance, point + distance))
                .filter(each -> adds && each > 0 && each < 1 && isNew.test(each))
                .forEach(known::add);
        return adds;
    }

    private Linear chord(double from, double to) {
        return line(from, (function.applyAsDouble(to) - function.applyAsDouble(from)) / (to - from));
    }

    private Linear line(double point, double slope) {
        return on.times(function.applyAsDouble(point) - slope * point).plus(share.times(slope));
    }

    private double shareIn(double[] values) {
        return Math.max(0, Math.min(1, share.valueIn(values)));
    }
}
