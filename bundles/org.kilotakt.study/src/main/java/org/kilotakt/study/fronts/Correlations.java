package org.kilotakt.study.fronts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Insights;

/** Pearson's coefficient. */
public final class Correlations {
    private Correlations() {}

    /** Empty where one side does not vary. */
    static Optional<Double> of(double[] x, double[] y) {
        if (!varies(x) || !varies(y)) {
            return Optional.empty();
        }
        return Optional.of(Math.max(
                -1, Math.min(1, covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y)))));
    }

    public static List<Insights.Correlation> ofPriceAndCarbon(Plan plan) {
        BiFunction<String, IntPredicate, Insights.Correlation> over = (name, inside) -> new Insights.Correlation(
                name,
                of(
                                IntStream.range(0, plan.slots())
                                        .filter(inside)
                                        .mapToDouble(plan.tariff().buy()::at)
                                        .toArray(),
                                IntStream.range(0, plan.slots())
                                        .filter(inside)
                                        .mapToDouble(plan.tariff().emits()::at)
                                        .toArray())
                        .orElse(null));
        List<Insights.Correlation> all = new ArrayList<>(List.of(over.apply("the horizon", slot -> true)));
        for (Window window : plan.windows()) {
            all.add(over.apply(window.name(), window::contains));
            all.add(over.apply("outside " + window.name(), slot -> !window.contains(slot)));
        }
        return all;
    }

    private static boolean varies(double[] values) {
        return Arrays.stream(values).anyMatch(value -> Math.abs(value - values[0]) > 1e-9 * Math.abs(values[0]));
    }

    private static double covariance(double[] x, double[] y) {
        double meanX = Arrays.stream(x).average().orElseThrow();
        double meanY = Arrays.stream(y).average().orElseThrow();
        return IntStream.range(0, x.length)
                .mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY))
                .sum();
    }
}
