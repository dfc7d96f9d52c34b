package org.kilotakt.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Location;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.report.ReportTable.Row;

/** What the plan was warned of, for those who see only its result. */
public final class WarningTables {
    private WarningTables() {}

    /** Those of the plan, and then those that only some rows of a sweep have. */
    public static Optional<ReportTable> of(Result result) {
        List<Row> rows = Stream.concat(result.warnings().stream(), ofRows(result).stream())
                .map(warning -> Row.of(
                        null, Cell.of(place(warning)), Cell.of(warning.messageWithHint()), Cell.of(warning.code())))
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new ReportTable("Warnings", List.of("Place", "Warning", "Code"), rows));
    }

    /** Each once, with the rows that have it. */
    static List<Diagnostic> ofRows(Result result) {
        SweepTable sweep = result.insights().sweep();
        Map<Diagnostic, List<SweepTable.Row>> found = new LinkedHashMap<>();
        for (SweepTable.Row row : sweep == null ? List.<SweepTable.Row>of() : sweep.rows()) {
            row.warnings()
                    .forEach(warning -> found.computeIfAbsent(warning, any -> new ArrayList<>())
                            .add(row));
        }
        List<Diagnostic> noted = new ArrayList<>();
        found.forEach((warning, rows) -> noted.add(warning.noting("in the row of "
                + String.join(", ", rows.get(0).settings())
                + (rows.size() > 1 ? " and " + (rows.size() - 1) + " more" : ""))));
        return noted;
    }

    static String place(Diagnostic warning) {
        return fileOf(warning.location()) + ":" + warning.location().line();
    }

    /** Without its folder, which means nothing to those whom a report is passed on to. */
    static String fileOf(Location place) {
        return place.file().replaceFirst(".*[/\\\\]", "");
    }
}
