package org.kilotakt.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Weather;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Settlement;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Subject;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Violation;
import org.kilotakt.report.ReportTable.Row;

/** How the cases of uncertain output came about, and what the schedules came to under the output that really came. */
public final class WeatherTables {
    private static final String FORESIGHT = "foresight";

    private WeatherTables() {}

    static List<ReportTable> of(Result result) {
        return Stream.concat(
                        SettledFrontTables.of(result)
                                .map(SettledFrontTables::summary)
                                .orElseGet(() -> ofSchedules(result).stream()),
                        Stream.ofNullable(result.backdrop().outlook())
                                .filter(any -> result.insights().sweep() == null)
                                .flatMap(outlook -> outlook.derivations().stream())
                                .map(WeatherTables::derivation))
                .toList();
    }

    /** A row's subject is its run. */
    public static Optional<ReportTable> settlement(Result result) {
        return SettledFrontTables.of(result).map(SettledFrontTables::points).or(() -> ofSchedules(result));
    }

    /** A sweep gets the mean of each way to plan, over the rows that have all of them. */
    private static Optional<ReportTable> ofSchedules(Result result) {
        List<Run> settled = result.runs().stream()
                .filter(run ->
                        run.remarks().settlement() != null && !run.stages().isEmpty())
                .toList();
        if (settled.isEmpty()) {
            return Optional.empty();
        }
        Stage goal = settled.get(0).stages().get(0);
        Function<Run, Way> wayOf = run -> Way.of(run, result.insights().sweep());
        Map<List<String>, Map<String, Double>> real = new LinkedHashMap<>();
        settled.forEach(run -> real.computeIfAbsent(wayOf.apply(run).row(), key -> new LinkedHashMap<>())
                .put(
                        wayOf.apply(run).name(),
                        requireNonNull(run.remarks().settlement()).objectives().getOrDefault(goal.objective(), 0.0)));
        List<Row> rows = new ArrayList<>();
        for (Run run : result.runs()) {
            Map<String, Double> row = real.getOrDefault(wayOf.apply(run).row(), Map.of());
            Double value = row.get(wayOf.apply(run).name());
            Double best = row.get(FORESIGHT);
            rows.add(Row.of(
                    new Subject(Subject.Kind.RUN, run.name()),
                    Cell.of(run.name()),
                    Cell.of(run.status().key()),
                    Cell.of(run.value(), goal.unit()),
                    Cell.of(value, goal.unit()),
                    Cell.of(value == null || best == null ? null : value - best, goal.unit()),
                    Cell.of(brokenRules(run))));
        }
        List<Map<String, Double>> whole =
                real.values().stream().filter(row -> row.size() == 3).toList();
        ToDoubleFunction<String> mean = way -> whole.stream()
                .mapToDouble(row -> row.getOrDefault(way, 0.0))
                .average()
                .orElseThrow();
        for (String way : whole.size() > 1 ? whole.get(0).keySet() : Set.<String>of()) {
            double value = mean.applyAsDouble(way);
            rows.add(new Row(
                    List.of(
                            Cell.of("mean of " + whole.size() + ": " + way),
                            Cell.EMPTY,
                            Cell.EMPTY,
                            Cell.of(value, goal.unit()),
                            Cell.of(value - mean.applyAsDouble(FORESIGHT), goal.unit()),
                            Cell.EMPTY),
                    null,
                    true));
        }
        return Optional.of(new ReportTable(
                "Settlement of " + goal.objective() + " against the output that really came",
                List.of("Planned with", "Status", "Expected", "Settled", "Against foresight", "Broken rules"),
                rows));
    }

    static String brokenRules(Run run) {
        List<Violation> broken = Optional.ofNullable(run.remarks().settlement())
                .map(Settlement::violations)
                .orElse(List.of());
        return broken.isEmpty()
                ? ""
                : broken.get(0).message() + (broken.size() > 1 ? ", and " + (broken.size() - 1) + " more" : "");
    }

    /** A run by its row in a sweep, if any, and by the way in which it was planned. */
    private record Way(List<String> row, String name) {
        static Way of(Run run, @Nullable SweepTable sweep) {
            return sweep == null
                    ? new Way(List.of(), run.name())
                    : sweep.rowOf(run.name())
                            .map(row -> new Way(row.settings(), sweep.ownName(row, run.name())))
                            .orElse(new Way(List.of(), run.name()));
        }
    }

    private static ReportTable derivation(Weather.Derivation derivation) {
        BiFunction<String, Weather.Errors, List<Cell>> errors = (name, each) -> List.of(
                Cell.of(name.formatted(each.count())),
                Cell.of(each.spread(), derivation.unit()),
                Cell.fixed(each.correlation(), 3, ""));
        DoubleFunction<Cell> distance = value -> Cell.significant(value, 3);
        return new ReportTable(
                "Cases of " + PlainText.safe(derivation.name()) + " beside their history",
                List.of("", "Spread of errors", "Lag-one correlation", "Space distance", "Moment distance"),
                Stream.of(
                                Stream.concat(
                                        errors.apply("%s slots of history", derivation.history()).stream(),
                                        Stream.of(Cell.EMPTY, Cell.EMPTY)),
                                Stream.concat(
                                        errors.apply("%s samples", derivation.samples()).stream(),
                                        Stream.of(Cell.EMPTY, Cell.EMPTY)),
                                Stream.concat(
                                        errors.apply("%s cases kept", derivation.kept()).stream(),
                                        Stream.of(
                                                distance.apply(derivation.spaceDistance()),
                                                distance.apply(derivation.momentDistance()))))
                        .map(cells -> new Row(cells.toList(), null, false))
                        .toList());
    }
}
