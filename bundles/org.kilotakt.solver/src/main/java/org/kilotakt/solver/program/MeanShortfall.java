package org.kilotakt.solver.program;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kilotakt.model.StockCurve;

/**
 * The mean of what a level lacks to zero while it runs evenly from one sum to another. Where it crosses zero, that is
 * convex but not linear. So rows hold it only between tangents and chords, which keeps bounds valid. Both are exact at
 * the known crossings, and {@link #refine} adds more of those. A crossing is the share of the time spent below zero.
 */
final class MeanShortfall implements Approximation {
    /** Backlog costs far more than stock, so good schedules are short only briefly. */
    static final List<Double> FIRST_CROSSINGS = List.of(0.0, 1 / 32.0, 1 / 16.0, 1 / 8.0, 0.25, 0.5, 0.75, 1.0);

    /** For a program that is never refined. It errs by at most a 28,800th of what the level moves in a slot. */
    static final List<Double> EVEN_CROSSINGS =
            IntStream.rangeClosed(0, 60).mapToObj(part -> part / 60.0).toList();

    /** The next answer mostly lies close to the last one, so crossings are added at these distances from it too. */
    private static final List<Double> NEARBY = List.of(0.0, 1 / 16.0, 1 / 64.0, 1 / 256.0, 1 / 1024.0, 1 / 4096.0);

    /** The error grows with the square of the distance from a known crossing, and is noise below this one. */
    private static final double SAME_CROSSING = 1e-5;

    private final Program program;
    private final Linear result;
    private final Linear start;
    private final Linear end;
    private final Linear rise;
    private final RowOrigin origin;
    private final NavigableSet<Double> crossings;
    private Maximum chords;

    /** @param rise from start to end; only its range is used */
    MeanShortfall(
            Program program,
            Linear result,
            Linear start,
            Linear end,
            Linear rise,
            List<Double> crossings,
            RowOrigin origin) {
        this.crossings = new TreeSet<>(crossings);
        this.program = program;
        this.result = result;
        this.start = start;
        this.end = end;
        this.rise = rise;
        this.origin = origin;
        chords = chords();
    }

    /** Their largest is the mean shortfall wherever the level crosses zero at one of these shares, or not at all. */
    static List<Linear> tangents(Linear start, Linear end, Linear rise, DoubleStream crossings) {
        List<Linear> planes = withoutCrossing(start, end);
        crossings
                .filter(share -> share > 0 && share < 1)
                .forEach(share -> planes.addAll(through(start, end, rise, share, share)));
        return planes;
    }

    /** Values from before a refinement have no place for the helpers that it brought. */
    @Override
    public synchronized void settle(double[] values) {
        if (chords.fitsInto(values)) {
            chords.settle(values);
        }
        values[result.variable(0)] = StockCurve.meanOwed(start.valueIn(values), end.valueIn(values));
    }

    @Override
    public synchronized List<Constraint> notBelow() {
        return tangents(start, end, rise, crossings.stream().mapToDouble(share -> share)).stream()
                .map(tangent -> new Constraint(tangent.minus(result), false, origin))
                .toList();
    }

    @Override
    public synchronized List<Constraint> notAbove() {
        return chords.notAbove();
    }

    @Override
    public synchronized boolean refine(double[] raw, double[] values) {
        double from = start.valueIn(values);
        double to = end.valueIn(values);
        double crossing = from * to < 0 ? -Math.min(from, to) / Math.abs(to - from) : 0;
        if (isKnown(crossing)) {
            return false;
        }
        NEARBY.stream()
                .flatMapToDouble(distance -> DoubleStream.of(crossing - distance, crossing + distance))
                .filter(share -> share > 0 && share < 1 && !isKnown(share))
                .forEach(crossings::add);
        chords = chords();
        return true;
    }

    private boolean isKnown(double crossing) {
        return !crossings
                .subSet(crossing - SAME_CROSSING, crossing + SAME_CROSSING)
                .isEmpty();
    }

    private Maximum chords() {
        List<Linear> planes = withoutCrossing(start, end);
        List<Double> known = List.copyOf(crossings);
        for (int index = 1; index < known.size(); index++) {
            planes.addAll(through(start, end, rise, known.get(index - 1), known.get(index)));
        }
        return new Maximum(program, result, planes, origin);
    }

    private static List<Linear> withoutCrossing(Linear start, Linear end) {
        return new ArrayList<>(List.of(Linear.ZERO, start.plus(end).times(-0.5)));
    }

    /** For each direction in which the level can move, the plane that is exact at these two crossings. */
    private static List<Linear> through(Linear start, Linear end, Linear rise, double one, double other) {
        double ofHigh = -one * other / 2;
        double ofLow = -(one + other) / 2 - ofHigh;
        List<Linear> planes = new ArrayList<>();
        if (rise.high() > 0) {
            planes.add(start.times(ofLow).plus(end.times(ofHigh)));
        }
        if (rise.low() < 0) {
            planes.add(end.times(ofLow).plus(start.times(ofHigh)));
        }
        return planes;
    }
}
