package org.kilotakt.series;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads CSV and its kin. */
final class DelimitedText {
    /** In the order that settles a tie: a comma is often a decimal mark, and a bar part of a name. */
    private static final String SEPARATORS = "\t;,|";

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern FIGURES = Pattern.compile(" *+[-+]?\\d[\\d.,:/ TZ+-]*+");
    private static final int SAMPLED_LINES = 300;

    private final String name;
    private final Limits limits;
    private final char separator;
    private final boolean oddQuotes;
    private final List<Row> rows = new ArrayList<>();
    private int line = 1;

    private DelimitedText(String name, char separator, boolean oddQuotes) {
        this.name = name;
        this.separator = separator;
        this.oddQuotes = oddQuotes;
        limits = new Limits(name);
    }

    static Sheet read(byte[] bytes, Charset charset, String name) throws SeriesException {
        List<String> lines = TextFiles.beginning(bytes, charset)
                .lines()
                .filter(line -> !line.isBlank())
                .limit(SAMPLED_LINES)
                .toList();
        Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0));
        char separator = declared.matches() && declared.group(1).charAt(0) != '"'
                ? declared.group(1).charAt(0)
                : separatorOf(lines);
        boolean oddQuotes = false;
        for (byte each : bytes) {
            oddQuotes ^= each == '"';
        }
        DelimitedText text = new DelimitedText(name, separator, oddQuotes);
        text.parse(new UnixLines(TextFiles.reader(bytes, charset)));
        return new Sheet(
                "",
                separator == ',' ? Sheet.Form.COMMAS : Sheet.Form.DELIMITED,
                text.rows.subList(declared.matches() ? Math.min(1, text.rows.size()) : 0, text.rows.size()));
    }

    private static char separatorOf(List<String> lines) {
        List<String> bare =
                lines.stream().map(line -> QUOTED.matcher(line).replaceAll("q")).toList();
        char best = ',';
        long most = 0;
        for (char candidate : SEPARATORS.toCharArray()) {
            long merit = merit(bare, candidate);
            if (merit > most) {
                best = candidate;
                most = merit;
            }
        }
        return best;
    }

    /** The right separator gives rows of one width, whole numbers and dates, and leaves no tab or semicolon over. */
    private static long merit(List<String> lines, char candidate) {
        Pattern border = Pattern.compile(Pattern.quote(String.valueOf(candidate)));
        Map<Integer, Integer> widths = new HashMap<>();
        long merit = 0;
        for (String line : lines) {
            String[] cells = border.split(line, -1);
            if (cells.length > 1) {
                merit += widths.merge(cells.length, 1, Integer::sum) > 1 ? 2 : 1;
                merit += Arrays.stream(cells)
                                .anyMatch(cell -> FIGURES.matcher(cell).matches())
                        ? 1
                        : 0;
                merit += Arrays.stream(cells).limit(3).anyMatch(cell -> Moments.hasDate(cell.strip())) ? 4 : 0;
                merit -= Arrays.stream(cells).anyMatch(cell -> cell.contains(";") || cell.contains("\t")) ? 1 : 0;
            }
        }
        return merit;
    }

    private void parse(Reader reader) throws SeriesException {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setSkipEmptyLines(false);
        settings.setMaxCharsPerColumn(Limits.CELL_LENGTH);
        settings.setMaxColumns(Limits.COLUMNS);
        settings.setReadInputOnSeparateThread(false);
        settings.setErrorContentLength(0);
        CsvParser parser = new CsvParser(settings);
        try {
            parser.beginParsing(reader);
            for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
                add(cells);
            }
        } catch (TextParsingException e) {
            if (e.getColumnIndex() >= Limits.COLUMNS) {
                throw limits.exceeded(Limits.COLUMNS, "columns");
            }
            throw fault(String.format(
                    Locale.ROOT,
                    "a cell has more than %,d characters, which is the limit, or a quotation mark is not closed",
                    Limits.CELL_LENGTH));
        }
    }

    private void add(String[] cells) throws SeriesException {
        int breaks = 0;
        for (int i = 0; i < cells.length; i++) {
            String cell = cells[i];
            if (cell != null && cell.indexOf('\n') >= 0) {
                breaks += (int) cell.chars().filter(each -> each == '\n').count();
                refuseSwallowedRows(cell, cells.length);
            }
            // Excel's way to keep leading zeros.
            boolean guarded = cell != null && cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"");
            cells[i] = Row.text(guarded ? cell.substring(2, cell.length() - 1) : cell);
        }
        Row row = limits.admit(Row.of(line, Arrays.asList(cells)));
        if (!row.isEmpty()) {
            rows.add(row);
        }
        line += 1 + breaks;
    }

    /** A stray quotation mark makes one cell of the rows that follow it. */
    private void refuseSwallowedRows(String cell, int width) throws SeriesException {
        boolean misfit = rows.size() > 1 && rows.get(rows.size() - 1).width() > width;
        if (cell.indexOf(separator, cell.indexOf('\n')) >= 0 && (oddQuotes || misfit || cell.startsWith("\""))) {
            throw fault("a quotation mark is not closed");
        }
    }

    private SeriesException fault(String message) {
        return new SeriesException(SeriesException.Cause.CONTENT, name + ", row " + line + ": " + message, null);
    }

    /** The parser knows one kind of line end at a time, but files that were edited on two systems mix them. */
    private static final class UnixLines extends Reader {
        private final Reader source;
        private boolean afterReturn;

        UnixLines(Reader source) {
            this.source = source;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int kept = offset;
            while (kept == offset) {
                int count = source.read(buffer, offset, length);
                if (count <= 0) {
                    return count;
                }
                for (int i = offset; i < offset + count; i++) {
                    char each = buffer[i];
                    if (each != '\n' || !afterReturn) {
                        buffer[kept++] = each == '\r' ? '\n' : each;
                    }
                    afterReturn = each == '\r';
                }
            }
            return kept - offset;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
