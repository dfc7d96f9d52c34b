package org.kilotakt.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.SettledFronts;
import org.kilotakt.model.result.Subject;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Weighing;
import org.kilotakt.report.ReportTable.Row;

/** What a study with several runs finds, as tables for a screen. A row's subject is its run. */
public final class StudyTables {
    private final Result result;
    private final Map<String, Run> runs = new HashMap<>();
    private final Map<String, String> units;

    public StudyTables(Result result) {
        this.result = result;
        result.runs().forEach(run -> runs.put(run.name(), run));
        units = result.backdrop().units().objectives();
    }

    /** In a sweep, those of the run's row, with the points under the names that their runs have in the whole sweep. */
    public Insights insightsOf(Run run) {
        SweepTable sweep = result.insights().sweep();
        if (sweep == null) {
            return result.insights();
        }
        return sweep.rowOf(run.name()).map(row -> insightsOf(sweep, row)).orElse(Insights.NONE);
    }

    static Insights insightsOf(SweepTable sweep, SweepTable.Row row) {
        UnaryOperator<List<Front>> naming = fronts -> fronts.stream()
                .map(front -> renamed(front, name -> sweep.runName(row, name)))
                .toList();
        Insights own = row.insights();
        SettledFronts settled = own.settled();
        return own.with(Insights::fronts, naming.apply(own.fronts()))
                .with(
                        Insights::settled,
                        settled == null ? null : settled.with(SettledFronts::fronts, naming.apply(settled.fronts())))
                .with(Insights::sweep, null);
    }

    private static Front renamed(Front front, UnaryOperator<String> naming) {
        return front.with(
                Front::points,
                front.points().stream()
                        .map(point -> new Front.Point(naming.apply(point.run()), point.values()))
                        .toList());
    }

    public ReportTable points(List<Front> fronts) {
        List<Front.Axis> axes = fronts.get(0).axes();
        List<String> headers = new ArrayList<>(List.of("Point"));
        axes.forEach(axis -> headers.add(axis.name()));
        headers.add("Status");
        List<Row> rows = new ArrayList<>();
        for (Front.Point point :
                fronts.stream().flatMap(front -> front.points().stream()).toList()) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(ownName(point.run()))));
            IntStream.range(0, axes.size())
                    .forEach(k ->
                            cells.add(Cell.of(point.values().get(k), axes.get(k).unit())));
            Run run = runs.get(point.run());
            cells.add(run == null ? Cell.EMPTY : Cell.of(run.status().key()));
            rows.add(row(point.run(), cells));
        }
        return new ReportTable(
                fronts.stream().map(StudyTables::extent).collect(Collectors.joining("; ")), headers, rows);
    }

    private String ownName(String run) {
        SweepTable sweep = result.insights().sweep();
        return sweep == null
                ? run
                : sweep.rowOf(run).map(row -> sweep.ownName(row, run)).orElse(run);
    }

    private static String extent(Front front) {
        return (front.variant() == null ? "" : front.variant() + ": ") + size(front);
    }

    static String size(Front front) {
        int size = front.points().size();
        return size
                + (size == 1 ? " point, " : " points, ")
                + (front.complete() ? "complete" : front.finished() ? "there may be more" : "not complete");
    }

    public ReportTable weightings(Weighing weighing) {
        List<String> goals =
                weighing.levels().stream().map(Weighing.Levels::objective).toList();
        List<String> headers = new ArrayList<>(List.of("Weighting", "Status"));
        headers.addAll(goals);
        goals.forEach(goal -> headers.add(goal + " achieved"));
        List<Row> rows = new ArrayList<>();
        for (Run run : result.runs()) {
            List<Cell> cells = new ArrayList<>(
                    List.of(Cell.of(run.name()), Cell.of(run.status().key())));
            goals.forEach(goal -> cells.add(range(List.of(run), goal)));
            Map<String, Double> achieved = weighing.achievement().getOrDefault(run.name(), Map.of());
            goals.stream()
                    .map(achieved::get)
                    .forEach(share -> cells.add(share == null ? Cell.EMPTY : Cell.percent(share / 100)));
            rows.add(row(run.name(), cells));
        }
        return new ReportTable("Weightings", headers, rows);
    }

    public ReportTable sweep(SweepTable sweep) {
        boolean compares = sweep.rows().stream().anyMatch(row -> row.insights().comparison() != null);
        List<String> headers = new ArrayList<>(sweep.columns());
        headers.add("Status");
        headers.addAll(compares ? List.of("Gain", "Prudent gain", "At constant prices") : List.of());
        headers.addAll(units.keySet());
        headers.addAll(RunTables.decided(result));
        List<Row> rows = new ArrayList<>();
        for (SweepTable.Row row : sweep.rows()) {
            List<Run> own =
                    row.runs().stream().map(runs::get).filter(Objects::nonNull).toList();
            List<Cell> cells =
                    new ArrayList<>(row.settings().stream().map(Cell::setting).toList());
            cells.add(Cell.of(Summary.status(row, own)));
            cells.addAll(compares ? gains(row.insights().comparison()) : List.of());
            units.keySet().forEach(objective -> cells.add(range(own, objective)));
            RunTables.decided(result)
                    .forEach(column -> cells.add(RunTables.decisions(own).getOrDefault(column, Cell.EMPTY)));
            rows.add(row(own.isEmpty() ? "" : own.get(0).name(), cells));
        }
        return new ReportTable("Sweep: " + rows.size() + " of " + sweep.size() + " rows", headers, rows);
    }

    static List<Cell> gains(@Nullable Comparison comparison) {
        if (comparison == null) {
            return Collections.nCopies(3, Cell.EMPTY);
        }
        Comparison.Triplet triplet = comparison.triplet();
        return List.of(
                Cell.percent(comparison.cog()),
                comparison.relation() == Comparison.Relation.CROSSING
                        ? Cell.of("fronts cross")
                        : Cell.percent(triplet == null ? null : triplet.prudent()),
                Cell.percent(comparison.approximation()));
    }

    /** Sorts by its lower end. */
    Cell range(List<Run> some, String objective) {
        DoubleSummaryStatistics values = some.stream()
                .flatMap(run -> run.account().stream())
                .map(account -> account.objectives().get(objective))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        if (values.getCount() == 0) {
            return Cell.EMPTY;
        }
        Cell most = Cell.of(values.getMax(), units.getOrDefault(objective, ""));
        return Tolerance.same(values.getMin(), values.getMax())
                ? most
                : Cell.sorting(PlainText.number(values.getMin()) + " to " + most.text(), values.getMin());
    }

    private static Row row(String run, List<Cell> cells) {
        return new Row(cells, new Subject(Subject.Kind.RUN, run), false);
    }
}
