package org.kilotakt.report;

import java.util.Objects;
import java.util.Optional;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Result;

/** What to try where a study has no schedule, and no conflict says why. */
public final class NextSteps {
    private NextSteps() {}

    public static Optional<String> after(Result result) {
        if (result.hasSchedule() || result.failure() != null) {
            return Optional.empty();
        }
        Conflict conflict = Summary.conflictOf(result).orElse(null);
        if (result.isInfeasible()) {
            return conflict != null ? Optional.empty() : Optional.of(withoutReason(result));
        } else if (conflict != null) {
            return Optional.of("Ease what is named below, or solve again with more time"
                    + (conflict.window() == null ? " or a shorter step." : " or a longer --look-ahead."));
        }
        if (result.runs().size() > result.wholeRuns().size()) {
            return Optional.of(
                    "To plan all jobs, try a longer horizon, later deadlines or more hours of work. A longer time limit may fit more of them.");
        }
        boolean chosen = result.inputs()
                .filter(inputs -> inputs.settings().methods().size() < Method.values().length)
                .isPresent();
        return Optional.of(
                result.ending() == Result.Ending.STOPPED
                        ? "It was stopped before its first schedule. Solve again, and let it run longer."
                        : (chosen ? "Try it without --methods, or with" : "Try")
                                + " a longer time limit, a longer step or a shorter horizon. Looser deadlines, demands and limits also make a schedule easier to find.");
    }

    private static String withoutReason(Result result) {
        if (result.insights().sweep() != null) {
            return "To see why, solve one row alone: name the study that is swept, and give the row's values with --set.";
        }
        return result.runs().stream()
                .map(run -> run.remarks().noConflict())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("The reason was not looked for. To get it, solve again without --no-remarks.");
    }
}
