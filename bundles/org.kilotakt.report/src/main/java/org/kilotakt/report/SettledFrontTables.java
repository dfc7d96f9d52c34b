package org.kilotakt.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Settlement;
import org.kilotakt.model.result.Subject;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.report.ReportTable.Row;

/** What the points of planned fronts came to under the output that really came. */
final class SettledFrontTables {
    private static final String FORESIGHT = "foresight";

    private final Result result;
    /** One, or one for each row of a sweep. */
    private final List<Insights> studies;

    private final List<Front.Axis> axes;
    private final Map<String, Point> points = new LinkedHashMap<>();
    /** The axes on which settling moves a point. */
    private final List<Integer> uncertain;
    /** The axis on which a point's loss is taken. */
    private final int lead;

    /** @param foresight its settled front; no points if it is not begun */
    private record Point(
            String way, List<Double> expected, List<Double> settled, boolean onFront, List<Front.Point> foresight) {}

    private SettledFrontTables(Result result, List<Insights> studies) {
        this.result = result;
        this.studies = studies;
        axes = studies.get(0).fronts().get(0).axes();
        Map<String, Settlement> settlements = new HashMap<>();
        result.runs()
                .forEach(run -> Optional.ofNullable(run.remarks().settlement())
                        .ifPresent(settlement -> settlements.put(run.name(), settlement)));
        studies.forEach(study -> study.fronts().forEach(front -> addPoints(study, front, settlements)));
        uncertain = IntStream.range(0, axes.size())
                .filter(k -> points.values().stream()
                        .anyMatch(point -> !Tolerance.same(
                                point.expected().get(k), point.settled().get(k))))
                .boxed()
                .toList();
        lead = uncertain.isEmpty() ? 0 : uncertain.get(0);
    }

    /** Empty unless the study settles fronts. */
    static Optional<SettledFrontTables> of(Result result) {
        SweepTable sweep = result.insights().sweep();
        List<Insights> studies = (sweep == null
                        ? Stream.of(result.insights())
                        : sweep.rows().stream().map(row -> StudyTables.insightsOf(sweep, row)))
                .filter(insights ->
                        insights.settled() != null && !insights.fronts().isEmpty())
                .toList();
        return studies.isEmpty() ? Optional.empty() : Optional.of(new SettledFrontTables(result, studies));
    }

    /** The points of a sweep are too many for it. */
    Stream<ReportTable> summary() {
        return result.insights().sweep() == null ? Stream.of(points(), ways()) : Stream.of(ways());
    }

    /** A row's subject is its run. */
    ReportTable points() {
        List<String> headers = new ArrayList<>(List.of("Planned with", "Status"));
        for (int k = 0; k < axes.size(); k++) {
            String name = axes.get(k).name();
            headers.addAll(uncertain.contains(k) ? List.of("Expected " + name, "Settled " + name) : List.of(name));
        }
        headers.addAll(List.of("Loss against foresight", "Off the settled front"));
        List<Row> rows = new ArrayList<>();
        for (Run run : result.runs()) {
            List<Cell> cells = new ArrayList<>(
                    List.of(Cell.of(run.name()), Cell.of(run.status().key())));
            Optional.ofNullable(points.get(run.name())).ifPresent(point -> cells.addAll(cellsOf(point, run)));
            cells.addAll(Collections.nCopies(headers.size() - cells.size(), Cell.EMPTY));
            rows.add(new Row(cells, new Subject(Subject.Kind.RUN, run.name()), false));
        }
        return new ReportTable("Settlement of the fronts against the output that really came", headers, rows);
    }

    private List<Cell> cellsOf(Point point, Run run) {
        List<Cell> cells = new ArrayList<>();
        for (int k = 0; k < axes.size(); k++) {
            if (uncertain.contains(k)) {
                cells.add(Cell.of(point.expected().get(k), axes.get(k).unit()));
            }
            cells.add(Cell.of(point.settled().get(k), axes.get(k).unit()));
        }
        String broken = WeatherTables.brokenRules(run);
        cells.add(Cell.of(broken.isEmpty() ? loss(point) : null, axes.get(lead).unit()));
        cells.add(Cell.of(point.onFront() || !broken.isEmpty() ? broken : "dominated"));
        return cells;
    }

    private ReportTable ways() {
        Front.Axis axis = axes.get(lead);
        TableBuilder table = new TableBuilder(
                "Settled fronts" + (studies.size() > 1 ? ", over " + studies.size() + " rows" : ""),
                "Planned with",
                "Planned",
                "Left",
                "Mean deviation of " + axis.name(),
                "Mean loss",
                "IGD+",
                "Additive epsilon");
        Map<String, List<Front>> ways = studies.stream()
                .flatMap(study -> study.fronts().stream())
                .collect(Collectors.groupingBy(SettledFrontTables::wayOf, LinkedHashMap::new, Collectors.toList()));
        ways.forEach((way, fronts) -> {
            List<Point> own = points.values().stream()
                    .filter(point -> point.way().equals(way))
                    .toList();
            List<Point> left = own.stream().filter(Point::onFront).toList();
            table.row(
                    way,
                    Cell.sorting(
                            fronts.size() == 1 ? StudyTables.size(fronts.get(0)) : own.size() + " points", own.size()),
                    Cell.fixed(left.size(), 0, ""),
                    Cell.of(
                            mean(own.stream()
                                    .map(point -> Math.abs(point.settled().get(lead)
                                            - point.expected().get(lead)))),
                            axis.unit()),
                    Cell.of(mean(left.stream().map(this::loss)), axis.unit()),
                    indicator(way, "igd_plus"),
                    indicator(way, "additive_epsilon"));
        });
        return table.build();
    }

    private void addPoints(Insights study, Front planned, Map<String, Settlement> settlements) {
        List<Front.Point> left = settledPoints(study, wayOf(planned));
        for (Front.Point point : planned.points()) {
            Settlement settlement = settlements.get(point.run());
            if (settlement != null) {
                points.put(
                        point.run(),
                        new Point(
                                wayOf(planned),
                                point.values(),
                                axes.stream()
                                        .map(axis -> settlement.objectives().getOrDefault(axis.name(), 0.0))
                                        .toList(),
                                left.stream().anyMatch(each -> each.run().equals(point.run())),
                                settledPoints(study, FORESIGHT)));
            }
        }
    }

    private static List<Front.Point> settledPoints(Insights study, String way) {
        return requireNonNull(study.settled()).fronts().stream()
                .filter(front -> wayOf(front).equals(way))
                .flatMap(front -> front.points().stream())
                .toList();
    }

    private static String wayOf(Front front) {
        return Objects.requireNonNullElse(front.variant(), "");
    }

    /** How much better foresight does on the leading axis, while it is at least as good on all others. */
    private @Nullable Double loss(Point point) {
        return point.foresight().stream()
                .filter(best -> IntStream.range(0, axes.size())
                        .allMatch(k -> axes.get(k)
                                .isAsGood(best.values().get(k), point.settled().get(k))))
                .map(best -> Math.abs(point.settled().get(lead) - best.values().get(lead)))
                .max(Double::compare)
                .orElse(null);
    }

    private Cell indicator(String way, String key) {
        Double value = mean(studies.stream()
                .flatMap(study -> requireNonNull(study.settled()).againstForesight().stream())
                .filter(comparison -> comparison.subject().equals(way))
                .map(comparison -> comparison.indicators().get(key)));
        return value == null ? Cell.EMPTY : Cell.number(value);
    }

    private static @Nullable Double mean(Stream<@Nullable Double> values) {
        DoubleSummaryStatistics known = values.filter(Objects::nonNull)
                .mapToDouble(Objects::requireNonNull)
                .summaryStatistics();
        return known.getCount() == 0 ? null : known.getAverage();
    }
}
