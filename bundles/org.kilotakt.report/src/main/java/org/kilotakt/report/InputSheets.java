package org.kilotakt.report;

import java.util.Optional;
import java.util.stream.Collectors;
import org.kilotakt.model.Method;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Result;

/** How a result was made. */
public final class InputSheets {
    private InputSheets() {}

    public static Optional<Inputs> of(Result result) {
        return Optional.ofNullable(result.origin()).map(Origin::inputs);
    }

    public static Optional<Sheet> settings(Result result) {
        return of(result).map(Inputs::settings).map(settings -> {
            Double limit = settings.limitSeconds();
            return new TextTable()
                    .row(
                            settings.countsWork() ? "Work limit" : "Time limit",
                            limit == null
                                    ? "60 s for each run"
                                    : Words.quantity(limit, settings.countsWork() ? "units" : "s"))
                    .row("Gap", Numbers.significant(100 * settings.gap(), 6) + " %")
                    .row("Threads", Integer.toString(settings.threads()))
                    .row("Seed", Integer.toString(settings.seed()))
                    .row("Methods", settings.methods().stream().map(Method::key).collect(Collectors.joining(", ")))
                    .sheet("Solver settings");
        });
    }

    /** As it was solved. Where it has imports, each file follows a comment with its name. */
    public static Optional<String> planText(Result result) {
        return of(result)
                .map(Inputs::texts)
                .map(texts -> texts.entrySet().stream()
                        .map(file -> (texts.size() == 1 ? "" : "// " + file.getKey() + "\n") + file.getValue())
                        .collect(Collectors.joining("\n")));
    }

    /** What "optimal" must be qualified by: nothing, unless the user has set a gap of their own. */
    public static String gap(Result result) {
        return of(result)
                .map(inputs -> inputs.settings().gap())
                .filter(gap -> gap > 0 && gap != SolveSettings.defaults().gap())
                .map(gap -> " within a gap of " + Numbers.significant(100 * gap, 6) + " %")
                .orElse("");
    }

    /** A sentence, unless the horizon was solved as a whole and from scratch. */
    static Optional<String> approach(Result result) {
        return of(result)
                .map(Inputs::settings)
                .flatMap(settings -> Optional.ofNullable(settings.rolling())
                        .map(windows -> "Solved in windows of " + Words.quantity(windows.stepHours(), "h")
                                + ", each looking " + Words.quantity(windows.lookAheadHours(), "h") + " further")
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
