package org.kilotakt.ui.result;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.InputTables;
import org.kilotakt.report.OrderTables;

/** What to know of a run at a glance. */
final class Headline {
    static final String SEPARATOR = "   ·   ";

    private Headline() {}

    static String subject(Result result) {
        return Stream.concat(
                                Stream.of(result.backdrop().title(), "study " + result.study()),
                                Stream.concat(
                                        Stream.ofNullable(result.variant()).map(variant -> "variant " + variant),
                                        result.overrides().stream()))
                        .collect(Collectors.joining(", "))
                + SEPARATOR + Numbers.fixed(result.elapsed().toMillis() / 1000.0, 1) + " s";
    }

    static String status(Result result, Run run) {
        Experiment experiment =
                Optional.ofNullable(run.answer()).map(Answer::experiment).orElse(null);
        if (experiment != null) {
            return "Simulated: "
                    + (experiment.choices().size() == 1
                            ? "one choice"
                            : "the best of " + experiment.choices().size() + " choices")
                    + (experiment.samples() == 1 ? "" : " on " + experiment.samples() + " samples") + ending(result);
        }
        String known =
                switch (run.status()) {
                    case OPTIMAL -> "Optimal schedule" + InputTables.gap(result);
                    case FEASIBLE -> "Valid schedule, not proven best" + gap(run);
                    case PARTIAL ->
                        "Partial schedule: " + run.remarks().unplanned().size() + " of the plan's jobs do not fit";
                    case INFEASIBLE -> "No schedule can meet this plan";
                    case UNKNOWN -> "No schedule found, but one may exist";
                };
        return known + ending(result);
    }

    /** Of the first stage that is open, since later ones only settle its ties. */
    private static String gap(Run run) {
        return run.stages().stream()
                .filter(stage -> !stage.proven())
                .findFirst()
                .filter(stage -> stage.gap().isPresent())
                .map(stage -> ": a gap of " + Numbers.fixed(100 * stage.gap().orElseThrow(), 2) + " % in "
                        + stage.objective())
                .orElse("");
    }

    private static String ending(Result result) {
        return switch (result.ending()) {
            case COMPLETED -> "";
            case TIME_LIMIT -> " (the study ran out of time)";
            case STOPPED -> " (the study was stopped)";
            case FAILED -> " (the solve failed: see the summary)";
        };
    }

    static String objectives(Run run) {
        return Stream.concat(
                        run.account().map(Headline::objectives).stream(),
                        Optional.ofNullable(run.solution()).flatMap(OrderTables::lateness).stream())
                .collect(Collectors.joining(SEPARATOR));
    }

    private static String objectives(Account account) {
        return account.objectives().entrySet().stream()
                .map(each -> each.getKey() + " " + amount(each.getValue(), account.unitOf(each.getKey())))
                .collect(Collectors.joining(SEPARATOR));
    }

    /** Money keeps its decimals, as it does in the tables. */
    private static String amount(double value, String unit) {
        String number = Numbers.fixed(value, 2);
        return ((unit.matches("[A-Z]{3}(/h)?") ? number : number.replaceAll("\\.00$", "")) + " " + unit).strip();
    }
}
