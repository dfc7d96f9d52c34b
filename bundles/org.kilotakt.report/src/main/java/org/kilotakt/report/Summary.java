package org.kilotakt.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Violation;

/** A result as text that a planner can read. */
public final class Summary {

    private Summary() {}

    public static String of(Result result) {
        Map<String, TextTable> sections = new LinkedHashMap<>();
        if (result.runs().size() == 1 && result.insights().sweep() == null) {
            Run run = result.runs().get(0);
            Optional.ofNullable(run.solution()).ifPresent(solution -> new RunTables(run, solution).addTo(sections));
            if (run.answer() != null) {
                RunSheets.of(run).forEach(sheet -> sections.put(sheet.title(), TextTable.of(sheet)));
            }
        }
        sections.putAll(studyTables(result));
        // Those of the plan itself are printed before it is solved.
        sections.put(
                "Warnings",
                TextTable.ofLines(WarningSheets.ofRows(result).stream()
                                .map(warning -> WarningSheets.place(warning) + ": " + warning.message())
                                .toList())
                        .shortened());
        conflictOf(result)
                .ifPresent(conflict ->
                        sections.put(ConflictText.heading(conflict), TextTable.ofLines(ConflictText.lines(conflict))));
        return render(title(result), outcome(result), sections);
    }

    public static String of(Sheet sheet) {
        return render(sheet.title(), TextTable.of(sheet).lines(), Map.of());
    }

    public static String of(Review review) {
        Map<String, TextTable> sections = new LinkedHashMap<>();
        new RunTables(new Run("", Status.FEASIBLE, List.of(), review.solution()), review.solution()).addTo(sections);
        return ofAudit(
                review.solution().backdrop().title(),
                review.assumptions(),
                review.violations(),
                sections,
                "; work that cannot be done as listed is not priced");
    }

    public static String of(RoundReview review) {
        Map<String, TextTable> sections = new LinkedHashMap<>();
        RunSheets.of(new Run("", Status.FEASIBLE, List.of(), null, Remarks.NONE, review.answer()))
                .forEach(sheet -> sections.put(sheet.title(), TextTable.of(sheet)));
        return ofAudit(review.title(), List.of(), review.violations(), sections, "");
    }

    private static String ofAudit(
            String title,
            List<String> assumptions,
            List<Violation> violations,
            Map<String, TextTable> figures,
            String caveat) {
        Map<String, TextTable> sections = new LinkedHashMap<>();
        sections.put("Assumed", TextTable.ofLines(assumptions));
        sections.put(
                "Broken rules",
                TextTable.ofLines(violations.stream()
                        .map(violation ->
                                violation.location() + ": " + violation.message() + " [" + violation.rule() + "]")
                        .toList()));
        sections.putAll(figures);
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
    public static List<Sheet> studySheets(Result result) {
        return studyTables(result).entrySet().stream()
                .map(table -> table.getValue().sheet(Words.safe(table.getKey())))
                .filter(sheet -> !sheet.rows().isEmpty())
                .toList();
    }

    public static String of(Comparison comparison) {
        Map<String, TextTable> sections = new LinkedHashMap<>();
        ComparisonTables.add(comparison, sections);
        return render(comparison.subject() + " against " + comparison.baseline(), List.of(), sections);
    }

    private static Map<String, TextTable> studyTables(Result result) {
        Map<String, TextTable> sections = new LinkedHashMap<>();
        new StudyTables(result).addTo(sections);
        Optional.ofNullable(result.insights().comparison())
                .ifPresent(comparison -> ComparisonTables.add(comparison, sections));
        return sections;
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

    static String render(String title, List<String> outcome, Map<String, TextTable> sections) {
        Map<String, List<String>> lines = new LinkedHashMap<>();
        sections.forEach((heading, table) -> lines.put(Words.safe(heading), table.lines()));
        return SummaryTemplate.render(
                        Words.safe(title), outcome.stream().map(Words::safe).toList(), lines)
                .lines()
                .map(line -> line.stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    public static List<String> outcome(Result result) {
        long without = result.runs().stream().filter(run -> !run.isAnswered()).count();
        boolean simulated = result.runs().stream()
                .map(Run::answer)
                .anyMatch(answer -> answer != null && answer.experiment() != null);
        String meaning =
                switch (status(result.runs(), result.ending())) {
                    case OPTIMAL ->
                        simulated
                                ? "simulated under every choice"
                                : "optimal" + InputSheets.gap(result) + ", proven and audited";
                    case FEASIBLE ->
                        without > 0
                                ? without + " of " + result.runs().size()
                                        + " runs have no schedule; the others are audited"
                                : simulated
                                        ? "simulated; other samples or choices may give another best"
                                        : "feasible and audited, but not proven best";
                    case INFEASIBLE -> "infeasible: no schedule keeps all rules of the plan";
                    case UNKNOWN -> "unknown: no schedule was found, but there may be one";
                };
        String ending =
                switch (result.ending()) {
                    case COMPLETED -> "";
                    case TIME_LIMIT -> "time ran out after ";
                    case STOPPED -> "stopped after ";
                    case FAILED -> "failed after ";
                };
        String failure = result.failure();
        return Stream.concat(
                        Stream.of("Status: " + meaning + " (" + ending + Words.seconds(result.elapsed()) + ")"),
                        failure == null
                                ? Stream.concat(InputSheets.approach(result).stream(), NextSteps.after(result).stream())
                                : ("Internal failure: " + failure).lines())
                .toList();
    }
}
