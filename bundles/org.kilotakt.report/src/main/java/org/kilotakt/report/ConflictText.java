package org.kilotakt.report;

import java.util.ArrayList;
import java.util.List;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Conflict;

/** A conflict in sentences. */
public final class ConflictText {
    private static final int MOST_OTHERS = 4;

    private ConflictText() {}

    static String heading(Conflict conflict) {
        return conflict.window() == null
                ? "Why there is no schedule"
                        + (conflict.step() == null
                                ? ""
                                : " in slots of " + conflict.step() + "; shorter ones may have one")
                : "Why the window from " + conflict.window() + " has no schedule after those before it";
    }

    public static List<String> lines(Conflict conflict) {
        List<String> lines = new ArrayList<>(List.of(finding(conflict)));
        for (Conflict.Statement statement : conflict.statements()) {
            lines.add(statement.location() + ": " + advice(statement));
        }
        lines.addAll(outlook(conflict));
        return lines;
    }

    /** For a report that is handed on, so files go without their folders. */
    public static ReportTable table(Conflict conflict) {
        TableBuilder table = new TableBuilder(heading(conflict)).row(finding(conflict));
        conflict.statements()
                .forEach(statement -> table.row(WarningTables.fileOf(statement.location()) + ", line "
                        + statement.location().line() + ": " + advice(statement)));
        outlook(conflict).forEach(table::row);
        return table.build();
    }

    private static String finding(Conflict conflict) {
        int count = conflict.statements().size();
        return count == 0
                ? "The machines and assets have none even without any job, demand or limit; check their transitions, crews and shifts."
                : count == 1
                        ? "No schedule keeps this, even without the plan's other limits:"
                        : "No schedule keeps these " + count + " together, even without the plan's other limits:";
    }

    private static String advice(Conflict.Statement statement) {
        return statement.words() + (statement.change() == null ? "" : " " + statement.change());
    }

    private static List<String> outlook(Conflict conflict) {
        List<Conflict.Statement> all = conflict.statements();
        List<String> enough = all.stream()
                .filter(Conflict.Statement::enough)
                .map(Conflict.Statement::words)
                .toList();
        if (all.isEmpty()) {
            return List.of();
        }
        String outlook = enough.size() == all.size()
                ? (all.size() == 1 ? "Changing it" : "Changing any one of them") + " gives the plan a schedule."
                : enough.isEmpty()
                        ? "No single change is known to give the whole plan a schedule; there may be a further conflict."
                        : "The whole plan has a schedule after one change, to "
                                + Wording.list(enough, MOST_OTHERS).replace(" and the ", " or the ") + ".";
        return conflict.minimal()
                ? List.of(outlook)
                : List.of(outlook, "Time ran out before each of them was shown to be needed.");
    }

    /** One for each statement, for an editor's markers. */
    public static List<Diagnostic> diagnostics(Conflict conflict) {
        return conflict.statements().stream()
                .map(statement -> {
                    List<String> others = conflict.statements().stream()
                            .filter(other -> other != statement)
                            .map(other ->
                                    other.words() + " (line " + other.location().line() + ")")
                            .toList();
                    return new Diagnostic(
                            Diagnostic.Severity.ERROR,
                            "infeasible",
                            "no schedule keeps " + statement.words()
                                    + (others.isEmpty() ? "" : " together with " + Wording.list(others, MOST_OTHERS)),
                            statement.change() == null ? null : "it " + statement.change(),
                            statement.location(),
                            "");
                })
                .toList();
    }
}
