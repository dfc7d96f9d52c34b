package org.kilotakt.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Weighing;

/** What a study with several runs finds, as tables. */
final class StudyTables {
    private final Result result;
    private final Map<String, Run> runs = new HashMap<>();

    StudyTables(Result result) {
        this.result = result;
        result.runs().forEach(run -> runs.put(run.name(), run));
    }

    void addTo(Map<String, TextTable> sections) {
        Insights insights = result.insights();
        Optional.ofNullable(insights.weighing()).ifPresent(weighing -> weighing(weighing, sections));
        insights.fronts().forEach(front -> sections.put(heading(front), points(front)));
        Optional.ofNullable(insights.sweep())
                .ifPresent(sweep -> sections.put(
                        "Sweep: " + sweep.rows().size() + " of " + sweep.size() + " rows",
                        RunSheets.decided(result).isEmpty()
                                ? sweep(sweep)
                                : TextTable.of(new StudySheets(result).sweep(sweep))));
        Optional.ofNullable(insights.sweep())
                .flatMap(sweep ->
                        Optional.ofNullable(sweep.over()).map(over -> new TotalTables(sweep, over, result.backdrop())))
                .ifPresent(totals -> totals.addTo(sections));
        WeatherSheets.of(result).forEach(sheet -> sections.put(sheet.title(), TextTable.of(sheet)));
        if (result.runs().size() > 1) {
            RemarkSheets.of(result.runs()).forEach(sheet -> sections.put(sheet.title(), TextTable.of(sheet)));
        }
        TextTable table = new TextTable();
        insights.priceAndCarbon()
                .forEach(each -> Optional.ofNullable(each.value())
                        .ifPresent(value -> table.row(each.over(), Numbers.fixed(value, 2))));
        sections.put("Correlation of price and carbon intensity", table);
    }

    private void weighing(Weighing weighing, Map<String, TextTable> sections) {
        List<String> names =
                weighing.levels().stream().map(Weighing.Levels::objective).toList();
        TextTable levels = new TextTable().header("", "best", "worst", "from");
        weighing.levels()
                .forEach(each -> levels.row(
                        each.objective(),
                        amount(each.objective(), each.best()),
                        amount(each.objective(), each.worst()),
                        "the " + each.source().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                                + (each.proven() ? "" : ", not proven")));
        if (result.runs().size() > 1) {
            sections.put("Runs", runs(names));
        }
        sections.put("Levels", levels);
        TextTable achievement = new TextTable().header("", names.stream());
        weighing.achievement()
                .forEach((run, row) ->
                        achievement.row(run, row.values().stream().map(value -> Words.percent(value / 100, 1))));
        sections.put("Goal achievement", achievement);
        TextTable correlations = new TextTable().header("", names.stream());
        weighing.correlations()
                .forEach((name, row) -> correlations.row(
                        name,
                        names.stream().map(row::get).map(value -> value == null ? "-" : Numbers.fixed(value, 2))));
        sections.put("Correlation of the goals", correlations);
    }

    private TextTable runs(List<String> objectives) {
        TextTable table =
                new TextTable().header("", Stream.concat(Stream.of("status", "value", "bound"), objectives.stream()));
        for (Run run : result.runs()) {
            table.row(
                    run.name(),
                    Stream.of(
                                    Stream.of(run.status().key()),
                                    Stream.of(run.value(), run.bound())
                                            .map(value -> value == null ? "-" : Numbers.fixed(value, 6)),
                                    objectives.stream().map(name -> range(List.of(run), name)))
                            .flatMap(cells -> cells));
        }
        return table;
    }

    private static String heading(Front front) {
        int size = front.points().size();
        return "Front" + (front.variant() == null ? "" : " of " + Words.safe(front.variant())) + ": " + size
                + (size == 1 ? " point, " : " points, ")
                + (front.complete()
                        ? "complete"
                        : front.finished() ? "spread over a front that may have more" : "not complete");
    }

    /** With two objectives, also the rate at which each step trades one for the other, with money on top. */
    private TextTable points(Front front) {
        List<Front.Axis> axes = front.axes();
        int top = axes.get(1).unit().matches("[A-Z]{3}") ? 1 : 0;
        int per = 1 - top;
        boolean tonnes = axes.get(per).unit().equals("kg");
        Stream<String> rate = axes.size() == 2
                ? Stream.of(axes.get(top).unit() + " per "
                        + (tonnes ? "t" : axes.get(per).unit()))
                : Stream.empty();
        TextTable table = new TextTable().header("", Stream.concat(axes.stream().map(Front.Axis::name), rate));
        for (int i = 0; i < front.points().size(); i++) {
            Front.Point point = front.points().get(i);
            List<String> cells = IntStream.range(0, axes.size())
                    .mapToObj(k ->
                            Words.quantity(point.values().get(k), axes.get(k).unit()))
                    .collect(Collectors.toCollection(ArrayList::new));
            List<Double> before = front.points().get(Math.max(0, i - 1)).values();
            double step = Math.abs((point.values().get(top) - before.get(top))
                    / (point.values().get(per) - before.get(per)));
            cells.add(axes.size() == 2 && Double.isFinite(step) ? Words.number(step * (tonnes ? 1000 : 1)) : "");
            cells.add(Optional.ofNullable(runs.get(point.run()))
                    .filter(run -> run.status() != Status.OPTIMAL)
                    .map(run -> "not proven")
                    .orElse(""));
            table.row(point.run(), cells.stream());
        }
        return table;
    }

    private TextTable sweep(SweepTable sweep) {
        boolean compares = sweep.rows().stream().anyMatch(row -> row.insights().comparison() != null);
        List<String> objectives =
                List.copyOf(result.backdrop().units().objectives().keySet());
        TextTable table = new TextTable()
                .header(Stream.of(
                                sweep.columns(),
                                List.of("status"),
                                compares ? List.of("points", "gain", "prudent", "at constant prices") : objectives)
                        .flatMap(List::stream));
        for (SweepTable.Row row : sweep.rows()) {
            List<Run> own =
                    row.runs().stream().map(runs::get).filter(Objects::nonNull).toList();
            Stream<String> figures =
                    compares ? gains(row.insights()) : objectives.stream().map(name -> range(own, name));
            String status = Summary.status(row, own);
            table.row(Stream.of(row.settings().stream(), Stream.of(status), figures)
                    .flatMap(cells -> cells));
        }
        return table;
    }

    private static Stream<String> gains(Insights insights) {
        Comparison comparison = insights.comparison();
        if (comparison == null) {
            return Stream.empty();
        }
        Comparison.Triplet triplet = comparison.triplet();
        return Stream.of(
                insights.fronts().stream()
                        .map(front -> Integer.toString(front.points().size()))
                        .collect(Collectors.joining(" + ")),
                Words.percent(comparison.cog(), 2),
                comparison.relation() == Comparison.Relation.CROSSING
                        ? "fronts cross"
                        : Words.percent(triplet == null ? null : triplet.prudent(), 2),
                Words.percent(comparison.approximation(), 2));
    }

    private String range(List<Run> some, String objective) {
        DoubleSummaryStatistics values = some.stream()
                .flatMap(run -> run.account().stream())
                .mapToDouble(account -> requireNonNull(account.objectives().get(objective)))
                .summaryStatistics();
        return values.getCount() == 0
                ? "-"
                : (Tolerance.same(values.getMin(), values.getMax()) ? "" : Words.number(values.getMin()) + " to ")
                        + amount(objective, values.getMax());
    }

    private String amount(String objective, double value) {
        return Words.quantity(value, result.backdrop().units().objectives().getOrDefault(objective, ""));
    }
}
