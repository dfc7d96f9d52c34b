package org.kilotakt.language.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.kilotakt.language.plan.SortOption;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Joined;
import org.kilotakt.series.RecordList;
import org.kilotakt.series.SeriesException;

/** Reads a plan's tables, and adds what their rows declare to its syntax. */
public final class TableExpansion {
    private static final int MOST_ROWS = 150_000;

    private final Sources sources;
    private final Diagnostics diagnostics;
    private int rowsRead;

    public TableExpansion(Sources sources, Diagnostics diagnostics) {
        this.sources = sources;
        this.diagnostics = diagnostics;
    }

    /** Returns each table's rows. All names come first, since a row may refer to what a later table declares. */
    public Map<String, List<Map<String, String>>> read(List<Optional<TableQuery>> queries) {
        List<TableDecl> tables = sources.all(TableDecl.class);
        Map<String, List<Map<String, String>>> read = new LinkedHashMap<>();
        if (tables.isEmpty()) {
            return read;
        }
        DeclarationIndex catalogue = new DeclarationIndex(sources, diagnostics);
        Units units = new Units(sources, diagnostics);
        Map<RowTemplate, List<RecordRow>> work = new LinkedHashMap<>();
        for (int i = 0; i < tables.size(); i++) {
            TableDecl table = tables.get(i);
            List<RecordRow> rows =
                    queries.get(i).map(query -> rows(table, query)).orElse(List.of());
            read.put(table.getName(), rows.stream().map(RecordRow::cells).toList());
            table.getTemplates().forEach(each -> work.put(new RowTemplate(each, catalogue, units, diagnostics), rows));
        }
        work.forEach(RowTemplate::declare);
        if (!diagnostics.hasErrors()) {
            work.forEach(RowTemplate::fill);
        }
        return read;
    }

    static void report(SeriesException fault, Place place, Diagnostics diagnostics) {
        DiagnosticCode code =
                switch (fault.fault()) {
                    case FILE -> DiagnosticCode.UNREADABLE_FILE;
                    case COLUMN -> DiagnosticCode.TABLE_COLUMN;
                    case CONTENT, GAP -> DiagnosticCode.TABLE_CONTENT;
                };
        diagnostics.error(code, place, String.valueOf(fault.getMessage()), fault.hint());
    }

    private List<RecordRow> rows(TableDecl table, TableQuery query) {
        List<CellPlaceholder> blanks = CellPlaceholder.under(table);
        Optional<SortOption> order = Clauses.one(table.getOptions(), SortOption.class);
        List<String> headers = Stream.concat(
                        blanks.stream().flatMap(blank -> blank.headers().stream()),
                        order.map(SortOption::getColumn).stream())
                .distinct()
                .toList();
        if (blanks.isEmpty()) {
            diagnostics.error(
                    DiagnosticCode.NO_EFFECT,
                    Place.nameOf(table),
                    "this table uses none of its columns",
                    "for example: product <Article>");
            return List.of();
        }
        try {
            RecordList records = query.select(RecordList.read(
                    query.file(),
                    Joined.lists(headers, query.headers()).stream().distinct().toList()));
            // Those of a changeover matrix take less memory.
            rowsRead += records.size() / (table.getTemplates().stream().allMatch(MatrixTemplate::fits) ? 2 : 1);
            if (rowsRead > MOST_ROWS) {
                diagnostics.error(
                        DiagnosticCode.TOO_COMPLEX,
                        Place.nameOf(table),
                        "a plan's tables have at most " + MOST_ROWS + " rows",
                        "choose rows with: where \"HEADER\" = \"VALUE\"");
                return List.of();
            }
            if (records.size() == 0) {
                diagnostics.warning(
                        DiagnosticCode.NO_EFFECT,
                        table.getSource().getFile(),
                        query.file().name() + " has no rows");
            }
            List<RecordRow> rows = new ArrayList<>();
            for (int index = 0; index < records.size(); index++) {
                rows.add(RecordRow.of(records, index, headers));
            }
            return order.isPresent() ? sorted(rows, order.get()) : rows;
        } catch (SeriesException e) {
            report(
                    e,
                    blanks.stream()
                            .filter(blank -> e.fault() == SeriesException.Cause.COLUMN
                                    && blank.headers().stream()
                                            .anyMatch(header -> String.valueOf(e.getMessage())
                                                    .contains("\"" + header + "\"")))
                            .map(CellPlaceholder::place)
                            .findFirst()
                            .orElse(Place.of(table.getSource().getFile())),
                    diagnostics);
            return List.of();
        }
    }

    private List<RecordRow> sorted(List<RecordRow> rows, SortOption order) throws SeriesException {
        double[] keys = new double[rows.size()];
        for (RecordRow row : rows) {
            OptionalDouble key = row.records().number(row.index(), order.getColumn(), "");
            if (key.isEmpty()) {
                diagnostics.error(
                        DiagnosticCode.TABLE_CONTENT, order, row.place(order.getColumn()) + ": the cell is empty");
                return List.of();
            }
            keys[row.index()] = key.getAsDouble();
        }
        return rows.stream()
                .sorted(Comparator.comparingDouble(row -> keys[row.index()]))
                .toList();
    }
}
