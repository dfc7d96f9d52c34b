package org.kilotakt.report;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.TrueEnds;

/** One run as the tables of a summary, which are shorter than those of a screen. */
final class RunSummary {
    private static final int LONG_SLOT_HOURS = 8;

    private final Run run;
    private final Solution solution;
    private final Assessment assessment;
    private final Backdrop backdrop;

    RunSummary(Run run, Solution solution) {
        this.run = run;
        this.solution = solution;
        assessment = solution.assessment();
        backdrop = solution.backdrop();
    }

    List<ReportTable> tables() {
        List<ReportTable> tables = new ArrayList<>(List.of(objectives().build(), bill().build()));
        tables.addAll(DecisionTables.of(run, solution));
        tables.addAll(RemarkTables.of(run, solution));
        tables.add(RunTables.measures(solution.account()).withoutHeaders());
        tables.add(RunTables.unknown(solution.account()).withoutHeaders());
        TextGantt gantt = new TextGantt(solution);
        Stream.of(products(), jobs(), lots(), TableBuilder.ofLines(gantt.heading(), gantt.lines()))
                .forEach(table -> tables.add(table.build()));
        return tables;
    }

    private TableBuilder objectives() {
        TableBuilder table = new TableBuilder("Objectives");
        for (Stage stage : run.stages()) {
            Double bound = stage.bound();
            table.row(
                    stage.objective(),
                    Cell.of(stage.value(), stage.unit()),
                    Cell.of((stage.proven()
                                            && stage.gap().orElse(0)
                                                    <= SolveSettings.defaults().gap()
                                    ? "optimal"
                                    : bound == null
                                            ? "no bound"
                                            : (stage.proven() ? "optimal within the gap: " : "") + "bound "
                                                    + PlainText.quantity(bound, stage.unit()) + ", gap "
                                                    + PlainText.gap(stage))
                            + DecisionTables.foresight(solution)));
        }
        solution.objectives().forEach((name, value) -> {
            if (run.stages().stream().noneMatch(stage -> stage.objective().equals(name))) {
                table.row(
                        name,
                        Cell.of(value, backdrop.units().objectives().getOrDefault(name, "")),
                        Cell.of(DecisionTables.foresight(solution).replaceFirst("^; ", "")));
            }
        });
        return table;
    }

    private TableBuilder bill() {
        TableBuilder table = new TableBuilder("Bill");
        for (Bill.Line line : Bill.of(solution.account(), TableBuilder.MOST_ROWS)) {
            Double quantity = line.quantity();
            table.row(
                    line.label(),
                    quantity == null ? Cell.EMPTY : Cell.number(quantity),
                    Cell.of(line.unit()),
                    Cell.orUnknown(line.amount(), backdrop.currency()));
        }
        return table;
    }

    /** Of many products, only those whose output differs from their demand. */
    private TableBuilder products() {
        List<Assessment.Output> all = assessment.outputs();
        List<Assessment.Output> listed = all.stream()
                .filter(output -> all.size() <= TableBuilder.MOST_ROWS
                        || !Tolerance.same(output.made(), requireNonNullElse(output.demanded(), 0.0)))
                .toList();
        TableBuilder table = new TableBuilder("Products", listed.isEmpty() ? List.of() : List.of("", "made", "demand"));
        listed.forEach(output -> table.row(
                output.product(), Cell.of(output.made(), output.unit()), Cell.of(output.demanded(), output.unit())));
        return ending(table, listed.size(), all.size(), "made as demanded");
    }

    /** With a last row for all that need no attention. */
    private static TableBuilder ending(TableBuilder table, int listed, int all, String fine) {
        return listed == all
                ? table.shortened()
                : table.shortened().row((listed == 0 ? "all " : "") + (all - listed) + " " + fine);
    }

    /** What machines that divide their slots do in each, since one character a slot cannot show it. */
    private TableBuilder lots() {
        TableBuilder table = new TableBuilder("Lots", "", "from", "hours, in this order");
        Timeline timeline = backdrop.timeline();
        if (timeline.slotHours() < LONG_SLOT_HOURS) {
            return table;
        }
        solution.schedule()
                .machines()
                .forEach((name, machine) -> IntStream.range(0, timeline.slots())
                        .filter(slot ->
                                !machine.activities().get(slot).portions().isEmpty())
                        .forEach(slot -> table.row(
                                name,
                                time(slot),
                                Cell.of(PlainText.portions(machine.activities().get(slot))))));
        return table;
    }

    /** Of many jobs, only the late ones, and the latest first. */
    private TableBuilder jobs() {
        List<Assessment.Completion> all = assessment.jobs();
        List<Assessment.Completion> listed = all.size() <= TableBuilder.MOST_ROWS
                ? all
                : all.stream()
                        .filter(Assessment.Completion::isLate)
                        .sorted(Comparator.comparingDouble(job -> -job.hoursLate()))
                        .toList();
        TableBuilder table = new TableBuilder("Jobs", listed.isEmpty() ? List.of() : List.of("", "start", "end"));
        ToDoubleFunction<Assessment.Completion> ends = TrueEnds.ofJobs(assessment);
        listed.forEach(job -> table.row(
                job.job(),
                time(job.slots().from()),
                time(ends.applyAsDouble(job)),
                job.isLate()
                        ? Cell.sorting(PlainText.quantity(job.hoursLate(), "h") + " late", job.hoursLate())
                        : Cell.EMPTY));
        return ending(table, listed.size(), all.size(), "on time");
    }

    private Cell time(double slots) {
        return Cell.of(PlainText.time(backdrop.timeline().timeAt(slots)));
    }
}
