package org.kilotakt.report;

import java.util.Map;
import java.util.Optional;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Comparison;

/** One front against another, as text. */
final class ComparisonTables {
    private static final Map<String, String> INDICATORS = Map.of(
            "gd",
            "GD, root of squares over count",
            "igd",
            "IGD, root of squares over count",
            "d1",
            "D1",
            "d2",
            "D2",
            "epsilon",
            "Epsilon, multiplicative",
            "hypervolume_ratio",
            "Hypervolume ratio",
            "mean_gd",
            "GD, mean distance",
            "mean_igd",
            "IGD, mean distance",
            "igd_plus",
            "IGD+",
            "additive_epsilon",
            "Epsilon, additive");

    private ComparisonTables() {}

    static void add(Comparison comparison, Map<String, TextTable> sections) {
        TextTable centres = new TextTable().header("", comparison.subject(), comparison.baseline(), "gain", "weight");
        comparison
                .gains()
                .forEach(gain -> centres.row(
                        gain.objective(),
                        Words.number(gain.subject()),
                        Words.number(gain.baseline()),
                        Words.percent(gain.gain(), 2),
                        Words.number(gain.weight())));
        centres.row("weighted", "", "", Words.percent(comparison.cog(), 2));
        Optional.ofNullable(comparison.triplet())
                .ifPresent(
                        triplet -> centres.row("minimally pruned", "", "", Words.percent(triplet.minimallyPruned(), 2))
                                .row("Euclidean-pruned", "", "", Words.percent(triplet.euclideanPruned(), 2))
                                .row("prudent reading", "", "", Words.percent(triplet.prudent(), 2)));
        if (comparison.approximation() != null) {
            centres.row("at constant prices", "", "", Words.percent(comparison.approximation(), 2));
        }
        sections.put("Centres of gravity", centres);
        TextTable indicators = new TextTable();
        comparison
                .indicators()
                .forEach((name, value) -> indicators.row(INDICATORS.getOrDefault(name, name), Numbers.fixed(value, 4)));
        sections.put("Other indicators", indicators);
        sections.put("Conclusion", new TextTable().row(comparison.verdict()));
    }
}
