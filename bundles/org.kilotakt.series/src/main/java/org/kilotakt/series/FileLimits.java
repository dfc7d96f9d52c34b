package org.kilotakt.series;

import java.util.Locale;

/** What one file may hold: far more than real tables do, and little enough for a heap of 512 MB. */
final class FileLimits {
    static final int MEGABYTE = 1_000_000;
    static final int FILE_BYTES = 100 * MEGABYTE;
    static final int UNPACKED_BYTES = 500 * MEGABYTE;
    static final int CHARACTERS = 100_000_000;
    static final int ROWS = 1_100_000;
    static final int COLUMNS = 20_000;
    static final int CELL_LENGTH = 32_767;
    static final int SHEETS = 1_000;
    static final int DEPTH = 64;

    static final String REMEDY = "export only the period and the columns that the plan needs";

    private final String name;
    private long rows;
    private long characters;

    FileLimits(String name) {
        this.name = name;
    }

    /** Counts a row against the file's limits. */
    CellRow admit(CellRow row) throws SeriesException {
        if (++rows > ROWS) {
            throw exceeded(ROWS, "rows");
        }
        if (row.width() > COLUMNS) {
            throw exceeded(COLUMNS, "columns");
        }
        spend(row.weight());
        return row;
    }

    void spend(long more) throws SeriesException {
        foresee(more);
        characters += more;
    }

    /** Refuses what {@link #spend} would, before it is built. */
    void foresee(long more) throws SeriesException {
        if (characters + more > CHARACTERS) {
            throw exceeded(CHARACTERS, "characters in its cells");
        }
    }

    String cell(String text) throws SeriesException {
        if (text.length() > CELL_LENGTH) {
            throw exceeded(CELL_LENGTH, "characters in one cell");
        }
        return text;
    }

    SeriesException exceeded(long limit, String what) {
        return new SeriesException(
                SeriesException.Cause.FILE,
                String.format(Locale.ROOT, "%s has more than %,d %s, which is the limit", name, limit, what),
                REMEDY);
    }
}
