package org.kilotakt.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/** A result as text that a planner can read. */
public final class Summary {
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

    private Summary() {}

    public static String of(Result result) {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        if (result.runs().size() == 1 && result.insights().sweep() == null) {
            Run run = result.runs().get(0);
            Optional.ofNullable(run.solution()).ifPresent(solution -> new RunTables(run, solution).addTo(sections));
        }
        new StudyTables(result).addTo(sections);
        Optional.ofNullable(result.insights().comparison())
                .ifPresent(comparison -> addComparison(comparison, sections));
        String title = result.backdrop().title() + ", study " + result.study()
                + (result.variant() == null ? "" : ", variant " + result.variant())
                + result.overrides().stream().map(override -> ", " + override).collect(Collectors.joining());
        return render(title, outcome(result), sections);
    }

    public static String of(Comparison comparison) {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        addComparison(comparison, sections);
        return render(comparison.subject() + " against " + comparison.baseline(), List.of(), sections);
    }

    /** What can be said of several runs together. */
    static Status status(List<Run> runs, Result.Ending ending) {
        if (runs.stream().anyMatch(run -> run.solution() != null)) {
            return ending == Result.Ending.COMPLETED && runs.stream().allMatch(run -> run.status() == Status.OPTIMAL)
                    ? Status.OPTIMAL
                    : Status.FEASIBLE;
        }
        return !runs.isEmpty() && runs.stream().allMatch(run -> run.status() == Status.INFEASIBLE)
                ? Status.INFEASIBLE
                : Status.UNKNOWN;
    }

    private static String render(String title, List<String> outcome, Map<String, List<String>> sections) {
        return SummaryTemplate.render(
                        Words.safe(title), outcome.stream().map(Words::safe).toList(), sections)
                .lines()
                .map(line -> line.stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    private static List<String> outcome(Result result) {
        long without =
                result.runs().stream().filter(run -> run.solution() == null).count();
        String meaning =
                switch (status(result.runs(), result.ending())) {
                    case OPTIMAL -> "optimal, proven and audited";
                    case FEASIBLE ->
                        without > 0
                                ? without + " of " + result.runs().size()
                                        + " runs have no schedule; the others are audited"
                                : "feasible and audited, but not proven best";
                    case INFEASIBLE -> "infeasible: no schedule keeps all rules of the plan";
                    case UNKNOWN -> "unknown: no schedule was found, but there may be one";
                };
        String ending =
                switch (result.ending()) {
                    case COMPLETED -> "";
                    case TIME_LIMIT -> "time ran out after ";
                    case STOPPED -> "stopped after ";
                    case FAILED -> "failed after ";
                };
        String failure = result.failure();
        return Stream.concat(
                        Stream.of("Status: " + meaning + " (" + ending + Words.seconds(result.elapsed()) + ")"),
                        failure == null ? Stream.empty() : ("Internal failure: " + failure).lines())
                .toList();
    }

    private static void addComparison(Comparison comparison, Map<String, List<String>> sections) {
        TextTable centres = new TextTable().row("", comparison.subject(), comparison.baseline(), "gain", "weight");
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
        sections.put("Centres of gravity", centres.lines());
        TextTable indicators = new TextTable();
        comparison
                .indicators()
                .forEach((name, value) -> indicators.row(INDICATORS.getOrDefault(name, name), Numbers.fixed(value, 4)));
        sections.put("Other indicators", indicators.lines());
        sections.put("Conclusion", List.of(Words.safe(comparison.verdict())));
    }
}
