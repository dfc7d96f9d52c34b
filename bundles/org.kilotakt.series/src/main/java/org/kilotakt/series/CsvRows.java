package org.kilotakt.series;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Takes the cells that FastCSV cuts out of a text, within the limits. */
final class CsvRows extends CsvCallbackHandler<CellRow> {
    private final CellRow.Builder row = new CellRow.Builder();
    private int line = 1;
    private boolean tooLong;

    private CsvRows() {}

    /** @param padded whether spaces may stand around quotation marks, which takes longer
     * @param remarks whether a line that begins with # is one cell, whatever marks it has */
    static List<CellRow> read(Reader text, char separator, boolean padded, boolean remarks, String name)
            throws SeriesException {
        CsvRows handler = new CsvRows();
        FileLimits limits = new FileLimits(name);
        List<CellRow> rows = new ArrayList<>();
        try {
            for (CellRow row : CsvReader.builder()
                    .fieldSeparator(separator)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .allowUnclosedQuote(false)
                    .commentStrategy(remarks ? CommentStrategy.READ : CommentStrategy.NONE)
                    .trimWhitespacesAroundQuotes(padded)
                    .build(handler, text)) {
                if (handler.tooLong) {
                    throw handler.fault(
                            name,
                            String.format(
                                    Locale.ROOT,
                                    "a cell has more than %,d characters, which is the limit",
                                    FileLimits.CELL_LENGTH));
                }
                if (!limits.admit(row).isEmpty()) {
                    rows.add(row);
                }
            }
        } catch (CsvParseException e) {
            throw handler.fault(name, "a quotation mark is not closed at the end of its cell, or the cell is too long");
        }
        return rows;
    }

    private SeriesException fault(String name, String message) {
        return SeriesException.ofContent(name + ", row " + line + ": " + message, null);
    }

    @Override
    protected void beginRecord(long startingLineNumber) {
        line = (int) startingLineNumber;
        row.clear();
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        tooLong |= length > FileLimits.CELL_LENGTH;
        // Excel keeps leading zeros with ="0471".
        boolean formula =
                length > 2 && buffer[offset] == '=' && buffer[offset + 1] == '"' && buffer[offset + length - 1] == '"';
        if (row.width() <= FileLimits.COLUMNS) {
            row.addText(buffer, offset + (formula ? 2 : 0), offset + length - (formula ? 1 : 0));
        }
    }

    @Override
    protected CellRow buildRecord() {
        return row.build(line);
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.width();
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        row.add(CellRow.text("#" + new String(buffer, offset, Math.min(length, FileLimits.CELL_LENGTH))));
    }

    @Override
    protected void setEmpty() {
        row.add("");
    }
}
