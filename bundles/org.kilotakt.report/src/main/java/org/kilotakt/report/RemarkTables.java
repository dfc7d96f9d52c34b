package org.kilotakt.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Shortfall;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;
import org.kilotakt.model.result.Unplanned;

/** What a run saves, and which of its targets it falls short of. */
final class RemarkTables {
    private static final List<Measure> SHOWN =
            List.of(Measure.TOTAL_COST, Measure.ENERGY_COST, Measure.EMISSIONS, Measure.ENERGY, Measure.PEAK_POWER);

    private RemarkTables() {}

    static List<ReportTable> of(Run run, Solution solution) {
        Remarks remarks = run.remarks();
        return Stream.of(
                        Stream.of(
                                unplanned(remarks.unplanned()),
                                TableBuilder.ofLines(
                                                "Optional jobs that are left out",
                                                solution.assessment().leftOut().stream()
                                                        .filter(job -> remarks.unplanned().stream()
                                                                .noneMatch(each -> each.job()
                                                                        .equals(job)))
                                                        .toList())
                                        .build()),
                        Stream.ofNullable(remarks.baseline()).map(baseline -> saving(baseline, solution)),
                        aboutBaselines(List.of(run)),
                        Stream.of(shortfalls(remarks.shortfalls())))
                .flatMap(tables -> tables)
                .toList();
    }

    /** The savings of several runs, one in each row. */
    static List<ReportTable> of(List<Run> runs) {
        Map<String, List<ReportTable.Row>> rows = new LinkedHashMap<>();
        for (Run run : runs) {
            Solution solution = run.solution();
            Baseline baseline = run.remarks().baseline();
            if (solution != null && baseline != null) {
                rows.computeIfAbsent(titleOf(baseline), any -> new ArrayList<>())
                        .addAll(brief(run.name(), new Savings(baseline, solution)));
            }
        }
        List<String> headers = List.of("", "total_cost", "share", "emissions", "share");
        return Stream.concat(
                        rows.entrySet().stream().map(each -> new ReportTable(each.getKey(), headers, each.getValue())),
                        aboutBaselines(runs))
                .toList();
    }

    private static List<ReportTable.Row> brief(String run, Savings savings) {
        List<ReportTable.Row> rows = new ArrayList<>();
        rows.add(row(run, saved(savings.of(Measure.TOTAL_COST)), saved(savings.of(Measure.EMISSIONS))));
        savings.apart()
                .forEach(each -> rows.add(row("  " + each.name(), saved(each), Stream.of(Cell.EMPTY, Cell.EMPTY))));
        return rows;
    }

    /** A saving in money may have been bought with time, so the times that objectives weigh are shown too. */
    private static ReportTable saving(Baseline baseline, Solution solution) {
        Savings savings = new Savings(baseline, solution);
        Savings.Line total = savings.of(Measure.TOTAL_COST);
        Savings.Line revenue = savings.of(Measure.REVENUE);
        List<Measure> shown = revenue.before() == 0 && revenue.now() == 0
                ? SHOWN
                : Joined.lists(List.of(Measure.PROFIT, Measure.REVENUE), SHOWN);
        Stream<Savings.Line> measures = Stream.concat(
                        shown.stream(), baseline.weighed().stream().filter(each -> each.kind() == Measure.Kind.TIME))
                .filter(measure ->
                        measure != Measure.ENERGY_COST || !savings.of(measure).hasTheAmountsOf(total))
                .map(savings::of)
                .filter(line -> !line.known() || line.before() != 0 || line.now() != 0);
        return new ReportTable(
                titleOf(baseline),
                List.of(
                        "Measure",
                        baseline.earliest() ? "Baseline" : "Baseline found",
                        "This schedule",
                        "Saved",
                        "Share"),
                Stream.concat(measures, savings.apart().stream())
                        .map(line -> row(
                                line.name(),
                                Stream.of(
                                        Cell.orUnknown(line.known() ? line.before() : null, line.unit()),
                                        Cell.orUnknown(line.known() ? line.now() : null, line.unit())),
                                saved(line)))
                        .toList());
    }

    private static String titleOf(Baseline baseline) {
        return "Saving against " + PlainText.safe(baseline.against());
    }

    /** The amount, and its share of the baseline where that is positive. */
    private static Stream<Cell> saved(Savings.Line line) {
        if (!line.known()) {
            return Stream.of(Cell.orUnknown(null, ""), Cell.EMPTY);
        }
        return Stream.of(
                Cell.of(line.saved(), line.unit()),
                Cell.percent(line.before() > 0 ? line.saved() / line.before() : null));
    }

    private static ReportTable.Row row(String name, Stream<Cell> first, Stream<Cell> second) {
        return new ReportTable.Row(
                Stream.of(Stream.of(Cell.of(name)), first, second)
                        .flatMap(cells -> cells)
                        .toList(),
                null,
                false);
    }

    /** Each note and each reason for a missing baseline once, with the number of its runs unless it holds for all. */
    private static Stream<ReportTable> aboutBaselines(List<Run> runs) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (Run run : runs) {
            Stream.concat(
                            Stream.ofNullable(run.remarks().baseline()).flatMap(each -> each.notes().stream()),
                            Stream.ofNullable(run.remarks().noBaseline())
                                    .map(reason -> "There is none, so no saving is stated: " + reason + "."))
                    .forEach(note -> counts.merge(note, 1, Integer::sum));
        }
        List<ReportTable.Row> rows = new ArrayList<>();
        counts.forEach((note, count) -> rows.add(ReportTable.Row.of(
                null, Cell.of(count == runs.size() ? note : note + " (" + count + " of " + runs.size() + " runs)"))));
        return rows.isEmpty()
                ? Stream.empty()
                : Stream.of(new ReportTable("About the baseline", List.of("Note"), rows));
    }

    private static ReportTable shortfalls(List<Shortfall> shortfalls) {
        return new ReportTable(
                "Targets that are not met",
                List.of("Product", "Due", "Missing", "What bounds it"),
                shortfalls.stream()
                        .map(each -> ReportTable.Row.of(
                                new Subject(Subject.Kind.PRODUCT, each.product()),
                                Cell.of(each.product()),
                                Cell.of(each.due()),
                                Cell.of(each.missing(), each.unit()),
                                Cell.of(each.reason())))
                        .toList());
    }

    private static ReportTable unplanned(List<Unplanned> jobs) {
        TableBuilder table = new TableBuilder("Not planned", jobs.isEmpty() ? List.of() : List.of("Job", "Why"));
        jobs.forEach(each -> table.row(each.job(), Cell.of(each.reason())));
        return table.build();
    }
}
