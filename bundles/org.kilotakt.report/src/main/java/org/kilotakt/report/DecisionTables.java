package org.kilotakt.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Payback;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;

/** The sizes that a run has chosen with what they gain, and the reserve that it sells. */
final class DecisionTables {
    private static final String KNOWN_AHEAD = "with the horizon's prices and loads known in advance";

    private DecisionTables() {}

    static List<ReportTable> of(Run run, Solution solution) {
        return List.of(sizes(run, solution), reserves(solution));
    }

    /** For the end of a cell beside a figure; empty unless an asset adapts. */
    static String foresight(@Nullable Solution solution) {
        List<String> assets = solution == null
                ? List.of()
                : solution.schedule().decisions(Decision.Kind.OUTPUT).stream()
                        .map(Decision::name)
                        .distinct()
                        .toList();
        return assets.isEmpty() ? "" : "; as if " + Wording.list(assets, 3) + " knew all of each case in advance";
    }

    private static ReportTable sizes(Run run, Solution solution) {
        TableBuilder table = new TableBuilder("Chosen sizes");
        List<Decision> sizes = solution.schedule().decisions(Decision.Kind.SIZE);
        sizes.forEach(size -> table.row(size.name(), Cell.of(size.values().at(0), size.unit()), Cell.EMPTY));
        Payback payback = run.remarks().payback();
        String money = solution.backdrop().currency();
        if (payback != null) {
            Double years = payback.years();
            table.row(
                    "Saving against the least sizes",
                    Cell.of(payback.saving(), money),
                    Cell.of(KNOWN_AHEAD + (payback.proven() ? "" : "; a longer search might lessen it")));
            table.row("Their added cost in this horizon", Cell.of(payback.cost(), money), Cell.EMPTY);
            table.row("Net saving", Cell.of(payback.saving() - payback.cost(), money), Cell.EMPTY);
            if (payback.outlay() > 0) {
                table.row(
                        (payback.yearly() ? "Payback of a year's cost of " : "Payback of ")
                                + PlainText.quantity(payback.outlay(), money),
                        years == null ? Cell.of("never") : Cell.of(years, "years"),
                        Cell.of("if all time were like this horizon"));
            }
        } else if (!sizes.isEmpty() && !run.stages().isEmpty()) {
            table.row(
                    "Saving",
                    Cell.EMPTY,
                    Cell.of("not stated, since there is no schedule with the least sizes to compare with"));
        }
        return table.build();
    }

    private static ReportTable reserves(Solution solution) {
        Timeline timeline = solution.backdrop().timeline();
        List<Decision> reserves = solution.schedule().decisions(Decision.Kind.RESERVE);
        TableBuilder table = new TableBuilder(
                "Reserve sold", reserves.isEmpty() ? List.of() : List.of("Reserve", "Power", "From", "To"));
        for (Decision reserve : reserves) {
            Profile sold = reserve.values();
            if (sold.max() == 0) {
                table.row(reserve.name(), Cell.of("none"), Cell.EMPTY, Cell.EMPTY);
            }
            for (int from = 0; from < sold.slots(); from = sold.endOfStep(from)) {
                if (sold.at(from) > 0) {
                    table.row(
                            reserve.name(),
                            Cell.of(sold.at(from), reserve.unit()),
                            Cell.of(PlainText.time(timeline.startOf(from))),
                            Cell.of(PlainText.time(timeline.startOf(sold.endOfStep(from)))));
                }
            }
        }
        return table.shortened().build();
    }
}
