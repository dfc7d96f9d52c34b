package org.kilotakt.series;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Cuts delimited text into rows, after RFC 4180. A CSV library would make a string of every cell, which takes too long
 * for a year of prices, and would read on past a quotation mark that is never closed.
 */
final class RowScanner {
    private static final byte QUOTE = '"';

    private final byte[] text;
    private final Charset charset;
    private final byte separator;
    private final String name;
    private final FileLimits limits;
    private int at;
    private int line = 1;
    private int rowLine = 1;
    private byte[] row = new byte[2 * FileLimits.CELL_LENGTH];
    private int length;
    /** Whether the row is printable ASCII so far, and so needs no tidying. */
    private boolean plain;

    /** @param charset one that agrees with ASCII */
    RowScanner(byte[] text, Charset charset, char separator, String name) {
        this.text = text;
        this.charset = charset;
        this.separator = (byte) separator;
        this.name = name;
        limits = new FileLimits(name);
        at = TextFiles.markLength(text, charset);
    }

    List<CellRow> rows() throws SeriesException {
        List<CellRow> rows = new ArrayList<>();
        while (at < text.length) {
            CellRow next = limits.admit(row());
            if (!next.isEmpty()) {
                rows.add(next);
            }
        }
        return rows;
    }

    private CellRow row() throws SeriesException {
        length = 0;
        plain = true;
        rowLine = line;
        int width = 1;
        for (cell(); at < text.length && text[at] == separator; cell()) {
            at++;
            row[length++] = CellRow.BORDER;
            if (++width > FileLimits.COLUMNS) {
                throw limits.exceeded(FileLimits.COLUMNS, "columns");
            }
        }
        at += at + 1 < text.length && text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1;
        line++;
        return plain
                ? CellRow.ofAscii(rowLine, width, new String(row, 0, length, StandardCharsets.ISO_8859_1))
                : CellRow.of(
                        rowLine,
                        Arrays.stream(new String(row, 0, length, charset).split(String.valueOf(CellRow.BORDER), -1))
                                .map(CellRow::text)
                                .toList());
    }

    private void cell() throws SeriesException {
        if (row.length - length <= FileLimits.CELL_LENGTH + 1) {
            limits.foresee(length);
            row = Arrays.copyOf(row, 2 * row.length);
        }
        int from = afterSpaces(at);
        // Excel keeps leading zeros with ="0471".
        int quote = from + 1 < text.length && text[from] == '=' ? from + 1 : from;
        if (quote < text.length && text[quote] == QUOTE && quoted(quote + 1)) {
            return;
        }
        int to = from;
        while (!endsCell(to)) {
            to++;
        }
        at = to;
        copy(from, to, false);
    }

    /** False if the quotation marks enclose only a part of the cell, as in: "5" pipe. */
    private boolean quoted(int from) throws SeriesException {
        int breaks = 0;
        int to = from;
        while (to < text.length && (text[to] != QUOTE || to + 1 < text.length && text[to + 1] == QUOTE)) {
            breaks += text[to] == '\n' && text[to - 1] != '\r' || text[to] == '\r' ? 1 : 0;
            to += text[to] == QUOTE ? 2 : 1;
        }
        boolean closed = to < text.length && endsCell(afterSpaces(to + 1));
        if (!closed && (breaks > 0 || to == text.length)) {
            throw fault("a quotation mark is not closed");
        }
        if (closed) {
            copy(afterSpaces(from), to, true);
            at = afterSpaces(to + 1);
            line += breaks;
        }
        return closed;
    }

    private void copy(int from, int end, boolean quoted) throws SeriesException {
        int to = end;
        while (to > from && text[to - 1] == ' ') {
            to--;
        }
        if (to - from > FileLimits.CELL_LENGTH) {
            throw fault(String.format(
                    Locale.ROOT, "a cell has more than %,d bytes, which is the limit", FileLimits.CELL_LENGTH));
        }
        for (int i = from; i < to; i += quoted && text[i] == QUOTE ? 2 : 1) {
            byte each = text[i];
            if (each < ' ' || each > '~') {
                plain = false;
                each = each == CellRow.BORDER ? (byte) ' ' : each;
            }
            row[length++] = each;
        }
    }

    private boolean endsCell(int index) {
        return index >= text.length || text[index] == separator || text[index] == '\n' || text[index] == '\r';
    }

    private int afterSpaces(int from) {
        int index = from;
        while (index < text.length && text[index] == ' ' && separator != ' ') {
            index++;
        }
        return index;
    }

    private SeriesException fault(String message) {
        return new SeriesException(SeriesException.Cause.CONTENT, name + ", row " + rowLine + ": " + message, null);
    }
}
