package org.kilotakt.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.TrueEnds;

/** One run for a planner: how good it is, what it costs and what it delivers. */
final class RunTables {
    private static final int LONG_SLOT_HOURS = 8;

    private final Run run;
    private final Solution solution;
    private final Assessment assessment;
    private final Backdrop backdrop;

    RunTables(Run run, Solution solution) {
        this.run = run;
        this.solution = solution;
        assessment = solution.assessment();
        backdrop = solution.backdrop();
    }

    void addTo(Map<String, TextTable> sections) {
        sections.put("Objectives", objectives());
        sections.put("Bill", bill());
        RemarkSheets.of(run, solution).forEach(sheet -> sections.put(sheet.title(), TextTable.of(sheet)));
        Stream.of(RunSheets.measures(solution.account()), RunSheets.unknown(solution.account()))
                .forEach(sheet -> sections.put(sheet.title(), TextTable.ofRows(sheet)));
        sections.put("Products", products());
        sections.put("Jobs", jobs());
        sections.put("Lots", lots());
        TextGantt gantt = new TextGantt(solution);
        sections.put(gantt.heading(), TextTable.ofLines(gantt.lines()));
    }

    private TextTable objectives() {
        TextTable table = new TextTable();
        for (Stage stage : run.stages()) {
            Double value = stage.value();
            Double bound = stage.bound();
            table.row(
                    stage.objective(),
                    value == null ? "" : Words.quantity(value, stage.unit()),
                    stage.proven()
                                    && stage.gap().orElse(0)
                                            <= SolveSettings.defaults().gap()
                            ? "optimal"
                            : bound == null
                                    ? "no bound"
                                    : (stage.proven() ? "optimal within the gap: " : "") + "bound "
                                            + Words.quantity(bound, stage.unit()) + ", gap " + Words.gap(stage));
        }
        solution.objectives().forEach((name, value) -> {
            if (run.stages().stream().noneMatch(stage -> stage.objective().equals(name))) {
                table.row(
                        name,
                        Words.quantity(value, backdrop.units().objectives().getOrDefault(name, "")));
            }
        });
        return table;
    }

    private TextTable bill() {
        TextTable table = new TextTable();
        for (Bill.Line line : Bill.of(solution.account(), TextTable.MOST_ROWS)) {
            Double quantity = line.quantity();
            table.row(
                    line.label(),
                    quantity == null ? "" : Words.number(quantity),
                    line.unit(),
                    Sheet.Cell.orUnknown(line.amount(), backdrop.currency()).text());
        }
        return table;
    }

    /** Of many products, only those whose output differs from their demand. */
    private TextTable products() {
        TextTable table = new TextTable().header("", "made", "demand");
        List<Assessment.Output> all = assessment.outputs();
        List<Assessment.Output> listed = all.stream()
                .filter(output -> all.size() <= TextTable.MOST_ROWS
                        || !Tolerance.same(output.made(), Objects.requireNonNullElse(output.demanded(), 0.0)))
                .toList();
        for (Assessment.Output output : listed) {
            Double demanded = output.demanded();
            table.row(
                    output.product(),
                    Words.quantity(output.made(), output.unit()),
                    demanded == null ? "" : Words.quantity(demanded, output.unit()));
        }
        return ending(table, listed.size(), all.size(), "made as demanded");
    }

    /** With a last row for all that need no attention; that row alone if there are no others. */
    private static TextTable ending(TextTable table, int listed, int all, String fine) {
        if (listed == all) {
            return table.shortened();
        }
        return listed == 0
                ? new TextTable().row("all " + all + " " + fine)
                : table.shortened().row((all - listed) + " " + fine);
    }

    /** What machines that divide their slots do in each, since one character a slot cannot show it. */
    private TextTable lots() {
        TextTable table = new TextTable().header("", "from", "hours, in this order");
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
                                Words.time(timeline.startOf(slot)),
                                Words.portions(machine.activities().get(slot)))));
        return table;
    }

    /** Of many jobs, only the late ones, and the latest first. */
    private TextTable jobs() {
        TextTable table = new TextTable().header("", "start", "end");
        Timeline timeline = backdrop.timeline();
        List<Assessment.Completion> all = assessment.jobs();
        List<Assessment.Completion> listed = all.size() <= TextTable.MOST_ROWS
                ? all
                : all.stream()
                        .filter(job -> job.hoursLate() > 0)
                        .sorted(Comparator.comparingDouble(job -> -job.hoursLate()))
                        .toList();
        ToDoubleFunction<Assessment.Completion> ends = TrueEnds.ofJobs(assessment);
        listed.forEach(job -> table.row(
                job.job(),
                Words.time(timeline.startOf(job.slots().from())),
                Words.time(timeline.timeAt(ends.applyAsDouble(job))),
                job.hoursLate() > 0 ? Words.quantity(job.hoursLate(), "h") + " late" : ""));
        return ending(table, listed.size(), all.size(), "on time");
    }
}
