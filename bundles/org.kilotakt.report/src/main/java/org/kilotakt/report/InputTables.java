package org.kilotakt.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.kilotakt.model.Method;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Result;

/** How a result was made. */
public final class InputTables {
    private InputTables() {}

    public static Optional<ReportTable> settings(Result result) {
        return result.inputs().map(Inputs::settings).map(settings -> {
            Double limit = settings.limitSeconds();
            return new TableBuilder("Solver settings")
                    .row(
                            settings.countsWork() ? "Work limit" : "Time limit",
                            limit == null
                                    ? Cell.of("60 s for each run")
                                    : Cell.of(limit, settings.countsWork() ? "units" : "s"))
                    .row(
                            "Gap",
                            Cell.percent(
                                    settings.gap(),
                                    Math.max(
                                            0,
                                            Numbers.withDigits(100 * settings.gap(), 6)
                                                    .scale())))
                    .row("Threads", Cell.number(settings.threads()))
                    .row("Seed", Cell.number(settings.seed()))
                    .row(
                            "Methods",
                            Cell.of(settings.methods().stream().map(Method::key).collect(Collectors.joining(", "))))
                    .build();
        });
    }

    /** As it was solved. Where it has imports, each file follows a comment with its name. */
    public static Optional<String> planText(Result result) {
        return result.inputs()
                .map(Inputs::texts)
                .map(texts -> texts.entrySet().stream()
                        .map(file -> (texts.size() == 1 ? "" : "// " + file.getKey() + "\n") + file.getValue())
                        .collect(Collectors.joining("\n")));
    }

    /** What "optimal" must be qualified by: nothing, unless the user has set a gap of their own. */
    public static String gap(Result result) {
        return result.inputs()
                .map(inputs -> inputs.settings().gap())
                .filter(gap -> gap > 0 && gap != SolveSettings.defaults().gap())
                .map(gap -> " within a gap of " + Numbers.significant(100 * gap, 6) + " %")
                .orElse("");
    }

    /** What an earlier schedule handed over and what it could not, and the rules that its past has broken. */
    public static List<String> notes(Result result) {
        return result.inputs()
                .map(inputs -> inputs.settings().replanning())
                .map(Inputs.Replanning::notes)
                .orElse(List.of());
    }

    /** A sentence, unless the horizon was solved as a whole and from scratch. */
    static Optional<String> approach(Result result) {
        return result.inputs()
                .map(Inputs::settings)
                .flatMap(settings -> Optional.ofNullable(settings.rolling())
                        .map(windows -> "Solved in windows of " + PlainText.quantity(windows.stepHours(), "h")
                                + ", each looking " + PlainText.quantity(windows.lookAheadHours(), "h") + " further")
                        .or(() -> Optional.ofNullable(settings.replanning())
                                .map(again -> "Planned again from " + again.from() + ", frozen until "
                                        + again.frozenUntil()
                                        + (again.pins().isEmpty() ? "" : ", pinned: " + String.join(", ", again.pins()))
                                        + (again.changeCost() == 0
                                                ? ""
                                                : ", at " + Numbers.plain(again.changeCost())
                                                        + " for each hour of work that moves"))));
    }
}
