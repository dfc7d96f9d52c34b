package org.kilotakt.language.ide;

import java.util.List;
import java.util.regex.Pattern;
import org.kilotakt.series.Columns;
import org.kilotakt.series.TableFile;

/** The headers of a file that a declaration may name. */
final class FileHeaders {
    private static final Pattern TIME = Pattern.compile("\\d:\\d\\d|\\d+([-./])\\d+\\1\\d+");
    /** Times stand in the first columns: a date, a time of day, and an end. */
    private static final int TIME_COLUMNS = 4;

    private FileHeaders() {}

    /** A table may use any column, and a series none that holds times. */
    static List<String> of(TableFile file, boolean forTable) {
        List<String> all = Columns.headers(file);
        return all.stream()
                .filter(header -> forTable
                        || all.indexOf(header) >= TIME_COLUMNS
                        || Columns.cells(file, header).stream()
                                .limit(1)
                                .noneMatch(cell -> TIME.matcher(cell).find()))
                .toList();
    }
}
