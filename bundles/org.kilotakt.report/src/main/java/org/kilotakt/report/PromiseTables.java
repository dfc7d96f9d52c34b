package org.kilotakt.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.kilotakt.model.Job;
import org.kilotakt.model.Joined;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Promise;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;

/** How soon an added job can end, and at what price. */
final class PromiseTables {
    private PromiseTables() {}

    /** None for a result without a promise. */
    static List<ReportTable> of(Result result) {
        List<Run> runs = result.runs().stream()
                .filter(run -> run.remarks().promise() != null)
                .toList();
        if (runs.isEmpty()) {
            return List.of();
        }
        TableBuilder offers = new TableBuilder(
                "Promise for " + requireNonNull(runs.get(0).remarks().promise()).job(),
                "",
                "ends",
                "costs",
                "emits",
                "delays");
        List<ReportTable> delays = new ArrayList<>();
        for (Run run : runs) {
            Promise promise = requireNonNull(run.remarks().promise());
            long late = promise.delays().stream()
                    .filter(delay -> delay.hoursLate() > Job.IN_TIME)
                    .count();
            int count = promise.delays().size();
            offers.row(
                    run.name(),
                    Cell.of(promise.end()),
                    Cell.orUnknown(promise.cost(), result.backdrop().currency()),
                    Cell.orUnknown(promise.emissions(), "kg"),
                    Cell.of(
                            count == 0
                                    ? "no job"
                                    : count + (count == 1 ? " job" : " jobs") + ", " + late + " of them late"));
            TableBuilder table =
                    new TableBuilder("Jobs that end later", count == 0 ? List.of() : List.of("", "by", ""));
            promise.delays()
                    .forEach(delay -> table.row(
                            delay.job(),
                            Cell.of(delay.hours(), "h"),
                            delay.hoursLate() > Job.IN_TIME
                                    ? Cell.of(PlainText.quantity(delay.hoursLate(), "h") + " late")
                                    : Cell.EMPTY));
            if (count > 0) {
                delays.add(table.shortened().build());
            }
        }
        return Joined.prepend(offers.build(), delays);
    }
}
