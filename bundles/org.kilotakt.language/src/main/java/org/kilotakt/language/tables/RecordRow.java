package org.kilotakt.language.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.TableRow;
import org.kilotakt.model.Location;
import org.kilotakt.series.RecordList;
import org.kilotakt.series.SeriesException;

/** A row that knows the text of the cells that its table's templates name. */
record RecordRow(RecordList records, int index, Map<String, String> cells) implements TableRow {
    static RecordRow of(RecordList records, int index, List<String> headers) throws SeriesException {
        Map<String, String> cells = new LinkedHashMap<>();
        for (String header : headers) {
            cells.put(header, records.text(index, header));
        }
        return new RecordRow(records, index, cells);
    }

    @Override
    public String cell(String header) {
        String cell = cells.get(header);
        if (cell != null) {
            return cell;
        }
        List<String> parts = CellPlaceholder.headersIn(header).stream()
                .map(each -> cells.getOrDefault(each, ""))
                .toList();
        return parts.contains("") ? "" : String.join("/", parts);
    }

    @Override
    public Location origin() {
        return records.origin(index);
    }

    String asRead(String header) {
        try {
            return records.asRead(index, header);
        } catch (SeriesException e) {
            throw new IllegalArgumentException("the table was not read for " + header, e);
        }
    }

    RecordRow with(String header, String cell) {
        Map<String, String> changed = new LinkedHashMap<>(cells);
        changed.put(header, cell);
        return new RecordRow(records, index, changed);
    }

    @Override
    public String place(String header) {
        try {
            return records.place(index, header);
        } catch (SeriesException e) {
            throw new IllegalArgumentException("the table was not read for " + header, e);
        }
    }
}
