package org.kilotakt.report.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.ConflictText;
import org.kilotakt.report.InputSheets;
import org.kilotakt.report.RunSheets;
import org.kilotakt.report.Sheet;
import org.kilotakt.report.Summary;
import org.kilotakt.report.WarningSheets;
import org.kilotakt.report.Words;

/**
 * What report and workbook both say.
 *
 * @param run the one whose schedule is shown, if any has one
 */
record Contents(Result result, @Nullable Run run) {

    String title() {
        return Words.safe(Summary.title(result));
    }

    List<String> outcome() {
        List<String> lines = new ArrayList<>(Summary.outcome(result));
        if (run != null && result.runs().size() > 1) {
            lines.add("The schedule and its tables are those of run " + run.name() + ".");
        }
        WarningSheets.of(result)
                .map(sheet -> sheet.rows().size())
                .ifPresent(count -> lines.add("The plan has " + (count == 1 ? "a warning" : count + " warnings")
                        + ", which may bear on these figures; see below."));
        return lines.stream().map(Words::safe).toList();
    }

    List<Sheet> ofStudy() {
        return Stream.of(
                        WarningSheets.of(result).stream(),
                        Summary.conflictOf(result).map(ConflictText::sheet).stream(),
                        Summary.studySheets(result).stream())
                .flatMap(each -> each)
                .toList();
    }

    List<Sheet> ofRun() {
        return run == null ? List.of() : RunSheets.of(run);
    }

    List<Sheet> sheets() {
        return Stream.of(ofRun().stream(), ofStudy().stream(), InputSheets.settings(result).stream())
                .flatMap(each -> each)
                .toList();
    }

    Map<String, String> texts() {
        return InputSheets.of(result).map(Inputs::texts).orElse(Map.of());
    }
}
