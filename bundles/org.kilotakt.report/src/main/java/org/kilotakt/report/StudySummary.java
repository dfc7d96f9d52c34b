package org.kilotakt.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Weighing;

/** What a study with several runs finds, as the tables of its summary. */
final class StudySummary {
    private final Result result;
    private final StudyTables figures;
    private final Map<String, Run> runs = new HashMap<>();

    StudySummary(Result result) {
        this.result = result;
        figures = new StudyTables(result);
        result.runs().forEach(run -> runs.put(run.name(), run));
    }

    List<ReportTable> tables() {
        List<ReportTable> tables = new ArrayList<>();
        Insights insights = result.insights();
        Optional.ofNullable(insights.weighing()).map(this::weighing).ifPresent(tables::addAll);
        if (insights.settled() == null) {
            insights.fronts().forEach(front -> tables.add(points(front)));
        }
        SweepTable sweep = insights.sweep();
        if (sweep != null) {
            tables.add(RunTables.decided(result).isEmpty() ? sweep(sweep) : figures.sweep(sweep));
            Optional.ofNullable(sweep.over())
                    .ifPresent(over -> tables.addAll(new TotalTables(sweep, over, result.backdrop()).tables()));
        }
        tables.addAll(WeatherTables.of(result));
        if (result.runs().size() > 1) {
            tables.addAll(RemarkTables.of(result.runs()));
        }
        TableBuilder correlations = new TableBuilder("Correlation of price and carbon intensity");
        insights.priceAndCarbon()
                .forEach(each -> Optional.ofNullable(each.value())
                        .ifPresent(value -> correlations.row(each.over(), Cell.fixed(value, 2, ""))));
        tables.add(correlations.build());
        Optional.ofNullable(insights.comparison()).map(ComparisonTables::of).ifPresent(tables::addAll);
        return tables;
    }

    private List<ReportTable> weighing(Weighing weighing) {
        List<String> names =
                weighing.levels().stream().map(Weighing.Levels::objective).toList();
        TableBuilder levels = new TableBuilder("Levels", "", "best", "worst", "from");
        for (Weighing.Levels each : weighing.levels()) {
            String unit = result.backdrop().units().objectives().getOrDefault(each.objective(), "");
            levels.row(
                    each.objective(),
                    Cell.of(each.best(), unit),
                    Cell.of(each.worst(), unit),
                    Cell.of("the " + Wording.of(each.source()) + (each.proven() ? "" : ", not proven")));
        }
        TableBuilder achievement = new TableBuilder("Goal achievement", Joined.lists(List.of(""), names));
        weighing.achievement()
                .forEach((run, row) ->
                        achievement.row(run, row.values().stream().map(value -> Cell.percent(value / 100, 1))));
        TableBuilder correlations = new TableBuilder("Correlation of the goals", Joined.lists(List.of(""), names));
        weighing.correlations()
                .forEach((name, row) ->
                        correlations.row(name, names.stream().map(row::get).map(value -> orDash(value, 2))));
        TableBuilder all = new TableBuilder("Runs", Joined.lists(List.of("", "status", "value", "bound"), names));
        for (Run run : result.runs().size() > 1 ? result.runs() : List.<Run>of()) {
            all.row(
                    run.name(),
                    Stream.concat(
                            Stream.of(Cell.of(run.status().key()), orDash(run.value(), 6), orDash(run.bound(), 6)),
                            names.stream().map(name -> range(List.of(run), name))));
        }
        return Stream.of(all, levels, achievement, correlations)
                .map(TableBuilder::build)
                .toList();
    }

    private static String heading(Front front) {
        int size = front.points().size();
        return "Front" + (front.variant() == null ? "" : " of " + front.variant()) + ": " + size
                + (size == 1 ? " point, " : " points, ")
                + (front.complete()
                        ? "complete"
                        : front.finished() ? "spread over a front that may have more" : "not complete");
    }

    /** With two objectives, also the rate at which each step trades one for the other, with money on top. */
    private ReportTable points(Front front) {
        List<Front.Axis> axes = front.axes();
        int top = axes.get(1).unit().equals(result.backdrop().currency()) ? 1 : 0;
        int per = 1 - top;
        boolean tonnes = axes.get(per).unit().equals("kg");
        List<String> headers =
                Joined.lists(List.of(""), axes.stream().map(Front.Axis::name).toList());
        TableBuilder table = new TableBuilder(
                heading(front),
                axes.size() == 2
                        ? Joined.lists(
                                headers,
                                List.of(axes.get(top).unit() + " per "
                                        + (tonnes ? "t" : axes.get(per).unit())))
                        : headers);
        for (int i = 0; i < front.points().size(); i++) {
            Front.Point point = front.points().get(i);
            List<Double> before = front.points().get(Math.max(0, i - 1)).values();
            double step = Math.abs((point.values().get(top) - before.get(top))
                    / (point.values().get(per) - before.get(per)));
            Run run = runs.get(point.run());
            table.row(
                    point.run(),
                    Stream.concat(
                            IntStream.range(0, axes.size())
                                    .mapToObj(k -> Cell.of(
                                            point.values().get(k), axes.get(k).unit())),
                            Stream.of(
                                    axes.size() == 2 && Double.isFinite(step)
                                            ? Cell.number(step * (tonnes ? 1000 : 1))
                                            : Cell.EMPTY,
                                    Cell.of(run == null || run.status() == Status.OPTIMAL ? "" : "not proven"))));
        }
        return table.build();
    }

    private ReportTable sweep(SweepTable sweep) {
        boolean compares = sweep.rows().stream().anyMatch(row -> row.insights().comparison() != null);
        List<String> objectives =
                List.copyOf(result.backdrop().units().objectives().keySet());
        TableBuilder table = new TableBuilder(
                "Sweep: " + sweep.rows().size() + " of " + sweep.size() + " rows",
                Joined.lists(
                        Joined.lists(sweep.columns(), List.of("status")),
                        compares ? List.of("points", "gain", "prudent", "at constant prices") : objectives));
        for (SweepTable.Row row : sweep.rows()) {
            List<Run> own =
                    row.runs().stream().map(runs::get).filter(Objects::nonNull).toList();
            table.row(Stream.of(
                            row.settings().stream().map(Cell::setting),
                            Stream.of(Cell.of(Summary.status(row, own))),
                            compares
                                    ? gains(row.insights())
                                    : objectives.stream().map(name -> range(own, name)))
                    .flatMap(cells -> cells));
        }
        return table.build();
    }

    private static Stream<Cell> gains(Insights insights) {
        if (insights.comparison() == null) {
            return Stream.empty();
        }
        List<Integer> sizes =
                insights.fronts().stream().map(front -> front.points().size()).toList();
        return Stream.concat(
                Stream.of(Cell.sorting(
                        sizes.stream().map(String::valueOf).collect(Collectors.joining(" + ")),
                        sizes.stream().mapToInt(size -> size).sum())),
                StudyTables.gains(insights.comparison()).stream().map(StudySummary::orDash));
    }

    private Cell range(List<Run> some, String objective) {
        return orDash(figures.range(some, objective));
    }

    private static Cell orDash(Cell cell) {
        return cell.equals(Cell.EMPTY) ? Cell.DASH : cell;
    }

    private static Cell orDash(@Nullable Double value, int decimals) {
        return value == null ? Cell.DASH : Cell.fixed(value, decimals, "");
    }
}
