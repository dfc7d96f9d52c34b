package org.kilotakt.language.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.language.plan.EmptyCellsOption;
import org.kilotakt.language.plan.HiddenRowsOption;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.SortOption;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.values.Units;
import org.kilotakt.series.ListOptions;
import org.kilotakt.series.RecordList;
import org.kilotakt.series.SeriesException;
import org.kilotakt.series.TableFile;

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
    public Map<String, TableView> read(List<Optional<TableQuery>> queries) {
        List<TableDecl> tables = sources.all(TableDecl.class);
        Map<String, TableView> read = new LinkedHashMap<>();
        if (tables.isEmpty()) {
            return read;
        }
        DeclarationIndex declarations = new DeclarationIndex(sources, diagnostics);
        Units units = new Units(sources, diagnostics);
        Map<RowTemplate, List<RecordRow>> work = new LinkedHashMap<>();
        for (int i = 0; i < tables.size(); i++) {
            TableDecl table = tables.get(i);
            TableView view = queries.get(i).map(query -> view(table, query)).orElse(TableView.UNREAD);
            read.put(table.getName(), view);
            view.notable()
                    .forEach(rows -> diagnostics.warning(
                            DiagnosticCode.PASSED_OVER, table.getSource().getFile(), "passed over: " + rows));
            // Only the rows of a pure stock list add up. A stock beside each order repeats one fact.
            Optional<TableFile> file = queries.get(i).map(TableQuery::file);
            boolean addsStock = table.getTemplates().stream().allMatch(RowTemplate::holdsOnlyStock)
                    && queries.stream()
                                    .filter(other -> other.map(TableQuery::file).equals(file))
                                    .count()
                            == 1;
            table.getTemplates()
                    .forEach(each ->
                            work.put(new RowTemplate(each, declarations, units, diagnostics, addsStock), view.rows()));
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

    private TableView view(TableDecl table, TableQuery query) {
        List<CellPlaceholder> placeholders = CellPlaceholder.under(table);
        Optional<SortOption> order = Clauses.one(table.getOptions(), SortOption.class);
        List<String> headers = Stream.concat(
                        placeholders.stream().flatMap(placeholder -> placeholder.headers().stream()),
                        order.map(SortOption::getColumn).stream())
                .distinct()
                .toList();
        if (placeholders.isEmpty()) {
            diagnostics.error(
                    DiagnosticCode.NO_EFFECT,
                    Place.nameOf(table),
                    "this table uses none of its columns",
                    "for example: product <Article>");
            return TableView.UNREAD;
        }
        try {
            ListOptions options = optionsOf(table);
            RecordList records = query.select(RecordList.read(
                    query.file(),
                    Stream.of(headers, query.headers(), options.zeros(), options.repeated())
                            .flatMap(List::stream)
                            .distinct()
                            .toList(),
                    options));
            // The rows of a changeover matrix take less memory, so they count half.
            rowsRead += records.size() / (table.getTemplates().stream().allMatch(MatrixTemplate::fits) ? 2 : 1);
            if (rowsRead > MOST_ROWS) {
                diagnostics.error(
                        DiagnosticCode.TOO_COMPLEX,
                        Place.nameOf(table),
                        "a plan's tables have at most " + MOST_ROWS + " rows",
                        "choose rows with: where \"HEADER\" = \"VALUE\"");
                return TableView.UNREAD;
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
            return new TableView(records, headers, order.isPresent() ? sorted(table, rows, order.get()) : rows);
        } catch (SeriesException e) {
            report(e, placeOf(e, table), diagnostics);
            return TableView.UNREAD;
        }
    }

    /** A column that is not there is reported where the plan names it. */
    private static Place placeOf(SeriesException fault, TableDecl table) {
        return CellPlaceholder.under(table).stream()
                .filter(placeholder -> fault.fault() == SeriesException.Cause.COLUMN
                        && placeholder.headers().stream()
                                .anyMatch(header ->
                                        String.valueOf(fault.getMessage()).contains("\"" + header + "\"")))
                .map(CellPlaceholder::place)
                .findFirst()
                .orElse(Place.of(table.getSource().getFile()));
    }

    private static ListOptions optionsOf(TableDecl table) {
        Map<Boolean, List<String>> gaps = Clauses.all(table.getOptions(), EmptyCellsOption.class).stream()
                .collect(Collectors.partitioningBy(
                        EmptyCellsOption::isZero,
                        Collectors.mapping(EmptyCellsOption::getColumn, Collectors.toList())));
        return new ListOptions(
                Clauses.one(table.getOptions(), HiddenRowsOption.class)
                        .map(HiddenRowsOption::isTaken)
                        .orElse(null),
                gaps.getOrDefault(true, List.of()),
                gaps.getOrDefault(false, List.of()),
                table.getTemplates().stream()
                        .flatMap(template -> MatrixTemplate.gridOf(template).stream())
                        .findFirst()
                        .orElse(List.of()));
    }

    private List<RecordRow> sorted(TableDecl table, List<RecordRow> rows, SortOption order) throws SeriesException {
        double[] keys = new double[rows.size()];
        List<CellPlaceholder> routed = table.getTemplates().stream()
                .filter(template -> template.eContents().stream()
                        .anyMatch(part -> part instanceof OperationClause || part instanceof OrderClause))
                .flatMap(template -> CellPlaceholder.in(template).stream())
                .toList();
        Set<List<Object>> steps = new HashSet<>();
        for (RecordRow row : rows) {
            OptionalDouble key = row.records().number(row.index(), order.getColumn(), "");
            if (key.isEmpty()) {
                diagnostics.error(
                        DiagnosticCode.TABLE_CONTENT, order, row.place(order.getColumn()) + ": the cell is empty");
                return List.of();
            }
            keys[row.index()] = key.getAsDouble();
            for (CellPlaceholder name : routed) {
                if (!steps.add(List.of(name, row.cell(name.header()), key.getAsDouble()))) {
                    throw row.records()
                            .fault(
                                    row.index(),
                                    order.getColumn(),
                                    row.cell(name.header())
                                            + " has two rows with this step, which could follow each other, run side by side, or be alternatives",
                                    "number them in their order; or for alternatives, list their machines in one cell");
                }
            }
        }
        return rows.stream()
                .sorted(Comparator.comparingDouble(row -> keys[row.index()]))
                .toList();
    }
}
