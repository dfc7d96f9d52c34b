package org.kilotakt.solver.program;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Adds curves, backlog and risks to a program, as derived variables. */
public record NonlinearTerms(Program program) {
    /** A level that moves by no more steps of its grid than this can cross zero in only a few places. */
    private static final int FEW_STEPS = 4;

    private static final int SAMPLES = 200;
    private static final double FLAT = 1e-9;

    /** See {@link MeanShortfall}. The level rises by {@code rise} from {@code start} to {@code end}. */
    public Linear meanShortfall(Linear start, Linear end, Linear rise, RowOrigin origin) {
        double deepest = -Math.min(start.low(), end.low());
        boolean crosses = start.low() < 0 && end.high() > 0 && rise.high() > 0
                || start.high() > 0 && end.low() < 0 && rise.low() < 0;
        double reach = Math.max(rise.high(), -rise.low());
        double steps =
                crosses ? Math.rint(reach / program.gridOf(List.of(start, end)).orElse(0)) : 1;
        if (steps <= FEW_STEPS) {
            DoubleStream crossings = IntStream.rangeClosed(2, (int) steps)
                    .boxed()
                    .flatMapToDouble(all -> IntStream.range(1, all).mapToDouble(part -> part / (double) all));
            return program.max(MeanShortfall.tangents(start, end, rise, crossings.distinct()), origin);
        }
        List<Double> known = program.isExported() ? MeanShortfall.EVEN_CROSSINGS : MeanShortfall.FIRST_CROSSINGS;
        return program.derive(
                0,
                deepest,
                origin.name("backlog", program.lastSlotOf(List.of(start, end))),
                result -> new MeanShortfall(program, result, start, end, rise, known, origin));
    }

    /**
     * A smooth function of a share while {@code on}, and else 0. One that bends both ways is taken as the difference of two
     * convex ones.
     *
     * @param function 0 at 0 and at 1
     */
    public Linear curve(Linear on, Linear share, DoubleUnaryOperator function, RowOrigin origin) {
        double[] values = IntStream.rangeClosed(-1, SAMPLES + 1)
                .mapToDouble(point -> function.applyAsDouble(point / (double) SAMPLES))
                .toArray();
        DoubleSummaryStatistics bends = IntStream.range(1, values.length - 1)
                .mapToDouble(point -> (values[point - 1] - 2 * values[point] + values[point + 1]) * SAMPLES * SAMPLES)
                .summaryStatistics();
        double noise = FLAT * SAMPLES * Math.max(1, Math.max(bends.getMax(), -bends.getMin()));
        if (on.size() == 0 || bends.getMax() <= noise && bends.getMin() >= -noise) {
            return Linear.ZERO;
        } else if (bends.getMin() >= -noise) {
            return convex(on, share, function, origin);
        } else if (bends.getMax() <= noise) {
            return convex(on, share, at -> -function.applyAsDouble(at), origin).times(-1);
        }
        // The parabola bends a tenth more than the samples need, so that the sum is convex between them too.
        DoubleUnaryOperator parabola = at -> 0.55 * bends.getMin() * at * (1 - at);
        return convex(on, share, at -> function.applyAsDouble(at) + parabola.applyAsDouble(at), origin)
                .minus(convex(on, share, parabola, origin));
    }

    /** A convex function that is 0 at both ends never falls below twice its value at the middle. */
    private Linear convex(Linear on, Linear share, DoubleUnaryOperator function, RowOrigin origin) {
        int tangents = program.isExported() ? ConvexCurve.EXPORTED_TANGENTS : ConvexCurve.TANGENTS;
        return program.derive(
                2 * function.applyAsDouble(0.5),
                0,
                origin.name("bend", program.lastSlotOf(List.of(on))),
                result -> new ConvexCurve(program, result, on, share, function, tangents, origin));
    }

    /** @param share of the probability; 0 for the highest outcome alone */
    public Linear meanOfHighest(List<Linear> outcomes, List<Double> chances, double share, RowOrigin origin) {
        double low = outcomes.stream().mapToDouble(Linear::low).min().orElseThrow();
        double high = outcomes.stream().mapToDouble(Linear::high).max().orElseThrow();
        return share <= Collections.min(chances) || outcomes.size() == 1 || low == high
                ? program.max(outcomes, origin)
                : program.derive(
                        low,
                        high,
                        origin.name("mean of the worst"),
                        result -> new TailMean(program, result, outcomes, chances, share, origin));
    }
}
