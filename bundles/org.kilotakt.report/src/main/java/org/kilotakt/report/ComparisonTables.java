package org.kilotakt.report;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Comparison;

/** One front against another. */
final class ComparisonTables {
    private static final Map<String, String> INDICATORS = Map.of(
            "gd", "GD, root of squares over count",
            "igd", "IGD, root of squares over count",
            "d1", "D1",
            "d2", "D2",
            "epsilon", "Epsilon, multiplicative",
            "hypervolume_ratio", "Hypervolume ratio",
            "mean_gd", "GD, mean distance",
            "mean_igd", "IGD, mean distance",
            "igd_plus", "IGD+",
            "additive_epsilon", "Epsilon, additive");

    private ComparisonTables() {}

    static List<ReportTable> of(Comparison comparison) {
        TableBuilder centres = new TableBuilder(
                "Centres of gravity", "", comparison.subject(), comparison.baseline(), "gain", "weight");
        for (Comparison.Gain gain : comparison.gains()) {
            centres.row(
                    gain.objective(),
                    Cell.number(gain.subject()),
                    Cell.number(gain.baseline()),
                    Cell.percent(gain.gain(), 2),
                    Cell.number(gain.weight()));
        }
        BiConsumer<String, @Nullable Double> gain =
                (label, share) -> centres.row(label, Cell.EMPTY, Cell.EMPTY, Cell.percent(share, 2));
        gain.accept("weighted", comparison.cog());
        Comparison.Triplet triplet = comparison.triplet();
        if (triplet != null) {
            gain.accept("minimally pruned", triplet.minimallyPruned());
            gain.accept("Euclidean-pruned", triplet.euclideanPruned());
            gain.accept("prudent reading", triplet.prudent());
        }
        if (comparison.approximation() != null) {
            gain.accept("at constant prices", comparison.approximation());
        }
        TableBuilder indicators = new TableBuilder("Other indicators");
        comparison
                .indicators()
                .forEach(
                        (name, value) -> indicators.row(INDICATORS.getOrDefault(name, name), Cell.fixed(value, 4, "")));
        return List.of(
                centres.build(),
                indicators.build(),
                new TableBuilder("Conclusion").row(comparison.verdict()).build());
    }
}
