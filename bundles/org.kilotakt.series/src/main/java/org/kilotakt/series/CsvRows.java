package org.kilotakt.series;

import com.google.common.io.CharSource;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the cells that FastCSV cuts out of a text, within the limits. */
final class CsvRows extends CsvCallbackHandler<CellRow> {
    private final CellRow.Builder row = new CellRow.Builder();
    private int line = 1;
    private boolean tooLong;

    private CsvRows() {}

    /**
     * @param padded whether spaces may stand around quotation marks, which takes longer
     * @param remarks whether a line that begins with # is one cell, whatever marks it has
     */
    static List<CellRow> read(CharSource text, char separator, boolean padded, boolean remarks, String name)
            throws IOException, SeriesException {
        CsvRows handler = new CsvRows();
        try {
            return handler.rows(text, separator, padded, remarks, name);
        } catch (CsvParseException strayMark) {
            try {
                return handler.rows(withWholeCellsQuoted(text, separator), separator, true, remarks, name);
            } catch (CsvParseException e) {
                throw handler.fault(
                        name, "a quotation mark is not closed at the end of its cell, or the cell is too long");
            }
        }
    }

    /** Programs that quote nothing write cells such as: "5" pipe. Their marks belong to the text. */
    private static CharSource withWholeCellsQuoted(CharSource text, char separator) throws IOException {
        String border = "\\" + separator + "\\r\\n";
        Pattern cell = Pattern.compile("(?<![^" + border + "]) *+\"(?:(?:[^\"]++|\"\")*+\" *+(?![^" + border + "])"
                + "|([^\"" + border + "]*+\"[^" + border + "]++))");
        return CharSource.wrap(cell.matcher(text.read())
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null
                                ? found.group()
                                : "\"\"\"" + found.group(1).replace("\"", "\"\"") + '"')));
    }

    private List<CellRow> rows(CharSource text, char separator, boolean padded, boolean remarks, String name)
            throws IOException, SeriesException {
        tooLong = false;
        FileLimits limits = new FileLimits(name);
        List<CellRow> rows = new ArrayList<>();
        for (CellRow read : CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .commentStrategy(remarks ? CommentStrategy.READ : CommentStrategy.NONE)
                .trimWhitespacesAroundQuotes(padded)
                .build(this, text.openStream())) {
            if (tooLong) {
                throw fault(
                        name,
                        String.format(
                                Locale.ROOT,
                                "a cell has more than %,d characters, which is the limit",
                                FileLimits.CELL_LENGTH));
            }
            if (!limits.admit(read).isEmpty()) {
                rows.add(read);
            }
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
