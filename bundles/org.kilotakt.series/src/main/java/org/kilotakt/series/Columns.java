package org.kilotakt.series;

import java.nio.file.Path;
import java.util.List;

/** What a table offers to a plan that is being written. A file that is no table offers nothing. */
public final class Columns {
    private Columns() {}

    /** Without the first, which holds the times. */
    public static List<String> headers(Path file) {
        try {
            return Table.read(file, file.toString()).headers().stream().skip(1).toList();
        } catch (SeriesException e) {
            return List.of();
        }
    }

    /** The different cells under a header. */
    public static List<String> cells(Path file, String header) {
        try {
            Table table = Table.read(file, file.toString());
            int column = table.column(header);
            return table.rows().stream().map(row -> row.cell(column)).distinct().toList();
        } catch (SeriesException e) {
            return List.of();
        }
    }
}
