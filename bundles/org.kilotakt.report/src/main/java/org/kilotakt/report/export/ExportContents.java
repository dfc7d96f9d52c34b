package org.kilotakt.report.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Joined;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.report.ConflictText;
import org.kilotakt.report.InputTables;
import org.kilotakt.report.OrderTables;
import org.kilotakt.report.ReportTable;
import org.kilotakt.report.RunTables;
import org.kilotakt.report.Summary;
import org.kilotakt.report.WarningTables;

/**
 * What report and workbook both say.
 *
 * @param run the one whose schedule is shown, if any has one
 */
record ExportContents(Result result, @Nullable Run run) {
    Optional<Solution> solution() {
        return Optional.ofNullable(run).map(Run::solution);
    }

    String title() {
        return PlainText.safe(Summary.title(result));
    }

    List<String> outcome() {
        List<String> lines = new ArrayList<>(Summary.outcome(result));
        solution().flatMap(OrderTables::lateness).ifPresent(late -> lines.add("Dates: " + late + "."));
        if (run != null && result.runs().size() > 1) {
            lines.add("The schedule and its tables are those of run " + run.name() + ".");
        }
        WarningTables.of(result)
                .map(table -> table.rows().size())
                .ifPresent(count -> lines.add("The plan has " + (count == 1 ? "a warning" : count + " warnings")
                        + ", which may bear on these figures; see below."));
        return lines.stream().map(PlainText::safe).toList();
    }

    List<ReportTable> ofStudy() {
        return Stream.of(
                        WarningTables.of(result).stream(),
                        Summary.conflictOf(result).map(ConflictText::table).stream(),
                        Summary.ofStudy(result).stream())
                .flatMap(each -> each)
                .toList();
    }

    List<ReportTable> ofRun() {
        return run == null
                ? List.of()
                : Joined.lists(
                        RunTables.of(run),
                        solution().stream()
                                .map(solution -> OrderTables.of(solution, any -> true))
                                .filter(orders -> !orders.rows().isEmpty())
                                .toList());
    }

    List<ReportTable> tables() {
        return Stream.of(ofRun().stream(), ofStudy().stream(), InputTables.settings(result).stream())
                .flatMap(each -> each)
                .toList();
    }

    Map<String, String> texts() {
        return result.inputs().map(Inputs::texts).orElse(Map.of());
    }
}
