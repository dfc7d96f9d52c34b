package org.kilotakt.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.Sheet.Cell;
import org.kilotakt.report.Sheet.Row;

/** One run as tables for a screen: how good it is, what it costs and what it delivers. */
public final class RunSheets {
    private final Run run;
    private final Solution solution;
    private final Assessment assessment;
    private final Backdrop backdrop;

    private RunSheets(Run run, Solution solution) {
        this.run = run;
        this.solution = solution;
        assessment = solution.assessment();
        backdrop = solution.backdrop();
    }

    /** Those that have rows. */
    public static List<Sheet> of(Run run) {
        Solution solution = run.solution();
        if (solution == null) {
            return List.of();
        }
        RunSheets sheets = new RunSheets(run, solution);
        return Stream.of(
                        List.of(sheets.bill(), sheets.objectives()),
                        RemarkSheets.of(run, solution),
                        List.of(sheets.measures(), sheets.products(), sheets.jobs()))
                .flatMap(List::stream)
                .filter(sheet -> !sheet.rows().isEmpty())
                .toList();
    }

    private Sheet objectives() {
        List<Row> rows = new ArrayList<>();
        for (Stage stage : run.stages()) {
            rows.add(Row.of(
                    new Subject(Subject.Kind.OBJECTIVE, stage.objective()),
                    Cell.of(stage.objective()),
                    Cell.of(stage.value(), stage.unit()),
                    Cell.of(stage.bound(), stage.unit()),
                    stage.gap().isPresent() ? Cell.percent(stage.gap().getAsDouble()) : Cell.EMPTY,
                    Cell.of(stage.proven() ? "optimal" : "not proven")));
        }
        solution.objectives().forEach((name, value) -> {
            if (run.stages().stream().noneMatch(stage -> stage.objective().equals(name))) {
                rows.add(Row.of(
                        new Subject(Subject.Kind.OBJECTIVE, name),
                        Cell.of(name),
                        Cell.of(value, backdrop.units().objectives().getOrDefault(name, "")),
                        Cell.EMPTY,
                        Cell.EMPTY,
                        Cell.EMPTY));
            }
        });
        return new Sheet("Objectives", List.of("Objective", "Value", "Bound", "Gap", "Status"), rows);
    }

    private Sheet bill() {
        List<Row> rows = new ArrayList<>();
        for (BillItem item : assessment.bill()) {
            rows.add(Row.of(
                    null,
                    Cell.of(item.label()),
                    Cell.of(item.quantity(), item.unit()),
                    Cell.of(item.amount(), backdrop.currency())));
        }
        if (!rows.isEmpty()) {
            rows.add(new Row(
                    List.of(
                            Cell.of("Total"),
                            Cell.EMPTY,
                            Cell.of(assessment.measure(Measure.TOTAL_COST), backdrop.currency())),
                    null,
                    true));
        }
        return new Sheet("Bill", List.of("Item", "Quantity", "Amount"), rows);
    }

    private Sheet measures() {
        return new Sheet(
                "Measures",
                List.of("Measure", "Value"),
                assessment.measures().entrySet().stream()
                        .filter(each -> each.getValue() != 0 && each.getKey() != Measure.TOTAL_COST)
                        .map(each -> Row.of(
                                null,
                                Cell.of(each.getKey().key()),
                                Cell.of(
                                        each.getValue(),
                                        backdrop.units().measures().getOrDefault(each.getKey(), ""))))
                        .toList());
    }

    private Sheet products() {
        return new Sheet(
                "Products",
                List.of("Product", "Made", "Demand"),
                assessment.outputs().stream()
                        .map(output -> Row.of(
                                new Subject(Subject.Kind.PRODUCT, output.product()),
                                Cell.of(output.product()),
                                Cell.of(output.made(), output.unit()),
                                Cell.of(output.demanded(), output.unit())))
                        .toList());
    }

    private Sheet jobs() {
        return new Sheet(
                "Jobs",
                List.of("Job", "Start", "End", "Late by"),
                assessment.jobs().stream()
                        .map(job -> Row.of(
                                new Subject(Subject.Kind.JOB, job.job()),
                                Cell.of(job.job()),
                                time(job.slots().from()),
                                time(job.slots().to()),
                                job.hoursLate() > 0 ? Cell.of(job.hoursLate(), "h") : Cell.EMPTY))
                        .toList());
    }

    private Cell time(int slot) {
        return new Cell(Words.time(backdrop.timeline().startOf(slot)), (double) slot);
    }
}
