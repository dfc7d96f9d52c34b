package org.kilotakt.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Violation;

/** A result as text that a planner can read. */
public final class Summary {
    private Summary() {}

    public static String of(Result result) {
        List<ReportTable> sections = new ArrayList<>();
        sections.add(TableBuilder.ofLines("From the earlier schedule", InputTables.notes(result))
                .build());
        sections.addAll(PromiseTables.of(result));
        if (result.wholeRuns().size() == 1 && result.insights().sweep() == null) {
            Run run = result.runs().get(result.runs().size() - 1);
            Solution solution = run.solution();
            sections.addAll(solution == null ? RunTables.of(run) : new RunSummary(run, solution).tables());
        }
        sections.addAll(ofStudy(result));
        // Those of the plan itself are printed before it is solved.
        sections.add(TableBuilder.ofLines(
                        "Warnings",
                        WarningTables.ofRows(result).stream()
                                .map(warning -> WarningTables.place(warning) + ": " + warning.message())
                                .toList())
                .shortened()
                .build());
        conflictOf(result)
                .ifPresent(conflict ->
                        sections.add(TableBuilder.ofLines(ConflictText.heading(conflict), ConflictText.lines(conflict))
                                .build()));
        return render(title(result), outcome(result), sections);
    }

    /** Only the promise, unless there is none. */
    public static String ofPromise(Result result) {
        List<ReportTable> tables = PromiseTables.of(result);
        return tables.isEmpty() ? of(result) : render(title(result), outcome(result), tables);
    }

    public static String of(ReportTable table) {
        return render(table.title(), TableText.lines(table), List.of());
    }

    public static String of(Review review) {
        List<ReportTable> sections =
                new RunSummary(new Run("", Status.FEASIBLE, List.of(), review.solution()), review.solution()).tables();
        return ofAudit(
                review.solution().backdrop().title(),
                review.assumptions(),
                review.violations(),
                sections,
                "; work that cannot be done as listed is not priced");
    }

    public static String of(RoundReview review) {
        List<ReportTable> sections =
                RunTables.of(new Run("", Status.FEASIBLE, List.of(), null, Remarks.NONE, review.answer()));
        return ofAudit(review.title(), List.of(), review.violations(), sections, "");
    }

    private static String ofAudit(
            String title,
            List<String> assumptions,
            List<Violation> violations,
            List<ReportTable> figures,
            String caveat) {
        List<ReportTable> sections = new ArrayList<>();
        sections.add(TableBuilder.ofLines("Assumed", assumptions).build());
        sections.add(TableBuilder.ofLines(
                        "Broken rules",
                        violations.stream()
                                .map(violation -> violation.location() + ": " + violation.message() + " ["
                                        + violation.rule() + "]")
                                .toList())
                .build());
        sections.addAll(figures);
        int broken = violations.size();
        return render(
                title + ", audit",
                List.of("Status: "
                        + (broken == 0
                                ? "the schedule keeps all rules of the plan"
                                : "the schedule breaks " + (broken == 1 ? "a rule" : "rules in " + broken + " places")
                                        + caveat)),
                sections);
    }

    public static String title(Result result) {
        return result.backdrop().title() + ", study " + result.study()
                + (result.variant() == null ? "" : ", variant " + result.variant())
                + result.overrides().stream().map(override -> ", " + override).collect(Collectors.joining());
    }

    public static Optional<Conflict> conflictOf(Result result) {
        return result.runs().stream()
                .map(run -> run.remarks().conflict())
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** What the study finds beyond its single runs. */
    public static List<ReportTable> ofStudy(Result result) {
        return result.runs().stream().anyMatch(run -> run.remarks().promise() != null)
                ? List.of()
                : new StudySummary(result.with(Result::runs, result.wholeRuns()))
                        .tables().stream()
                                .filter(table -> !table.rows().isEmpty())
                                .toList();
    }

    public static String of(Comparison comparison) {
        return render(
                comparison.subject() + " against " + comparison.baseline(), List.of(), ComparisonTables.of(comparison));
    }

    /** What can be said of several runs together. */
    static Status status(List<Run> runs, Result.Ending ending) {
        if (runs.stream().anyMatch(Run::isAnswered)) {
            return ending == Result.Ending.COMPLETED && runs.stream().allMatch(run -> run.status() == Status.OPTIMAL)
                    ? Status.OPTIMAL
                    : Status.FEASIBLE;
        }
        return !runs.isEmpty() && runs.stream().allMatch(run -> run.status() == Status.INFEASIBLE)
                ? Status.INFEASIBLE
                : Status.UNKNOWN;
    }

    /** A sweep's row that was cut off has no status of its own. */
    static String status(SweepTable.Row row, List<Run> runs) {
        return row.ending() == Result.Ending.FAILED || row.ending() == Result.Ending.STOPPED
                ? row.ending().key()
                : status(runs, row.ending()).key();
    }

    static String render(String title, List<String> outcome, List<ReportTable> sections) {
        Map<String, List<String>> lines = new LinkedHashMap<>();
        sections.forEach(table -> lines.put(table.title(), TableText.lines(table)));
        return SummaryTemplate.render(
                        PlainText.safe(title),
                        outcome.stream().map(PlainText::safe).toList(),
                        lines)
                .lines()
                .map(line -> line.stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    public static List<String> outcome(Result result) {
        long without =
                result.wholeRuns().stream().filter(run -> !run.isAnswered()).count();
        boolean simulated = result.runs().stream()
                .map(Run::answer)
                .anyMatch(answer -> answer != null && answer.experiment() != null);
        String meaning =
                switch (status(result.wholeRuns(), result.ending())) {
                            case OPTIMAL ->
                                simulated
                                        ? "simulated under every choice"
                                        : "optimal" + InputTables.gap(result) + ", proven and audited";
                            case FEASIBLE ->
                                without > 0
                                        ? without + " of " + result.runs().size()
                                                + " runs have no schedule; the others are audited"
                                        : simulated
                                                ? "simulated; other samples or choices may give another best"
                                                : "feasible and audited, but not proven best";
                            case INFEASIBLE -> "infeasible: no schedule keeps all rules of the plan";
                            case UNKNOWN, PARTIAL -> "unknown: no schedule was found, but there may be one";
                        }
                        + result.runs().stream()
                                .filter(run -> run.status() == Status.PARTIAL)
                                .map(run -> "; the schedule below is partial, and lacks "
                                        + run.remarks().unplanned().size()
                                        + (run.remarks().unplanned().size() == 1 ? " job" : " jobs"))
                                .collect(Collectors.joining());
        String ending =
                switch (result.ending()) {
                    case COMPLETED -> "";
                    case TIME_LIMIT -> "time ran out after ";
                    case STOPPED -> "stopped after ";
                    case FAILED -> "failed after ";
                };
        String failure = result.failure();
        return Stream.concat(
                        Stream.of("Status: " + meaning + " (" + ending + PlainText.seconds(result.elapsed()) + ")"),
                        failure == null
                                ? Stream.concat(InputTables.approach(result).stream(), NextSteps.after(result).stream())
                                : ("Internal failure: " + failure).lines())
                .toList();
    }
}
