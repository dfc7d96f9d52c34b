package org.kilotakt.series;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of a delimited text file with a header row. */
record PlainTable(String name, List<String> headers, List<Row> rows) {
    private static final String SEPARATORS = ",;\t";

    /** @param line where the row ends in the file, counted from 1 */
    record Row(long line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    static PlainTable read(Path file, String name) throws SeriesException {
        String text;
        try {
            text = TextFiles.read(file, Limits.FILE_BYTES);
        } catch (java.io.IOException e) {
            throw new SeriesException(
                    SeriesException.Cause.FILE,
                    name + " " + e.getMessage(),
                    "looked for " + file.toAbsolutePath().normalize());
        }
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separatorOf(text));
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setMaxCharsPerColumn(-1);
        settings.setMaxColumns(20_000);
        settings.setReadInputOnSeparateThread(false);
        CsvParser parser = new CsvParser(settings);
        List<Row> rows = new ArrayList<>();
        try {
            parser.beginParsing(new StringReader(
                    text.replace("\r\n", "\n").replace('\r', '\n').stripTrailing() + "\n"));
            for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
                if (Arrays.stream(cells).anyMatch(cell -> !cell.isBlank())) {
                    rows.add(new Row(parser.getContext().currentLine(), List.of(cells)));
                }
            }
        } catch (TextParsingException e) {
            throw new SeriesException(
                    SeriesException.Cause.CONTENT,
                    name + ", row " + (e.getLineIndex() + 1) + ": this is not a table",
                    null);
        }
        if (rows.size() < 2) {
            throw new SeriesException(SeriesException.Cause.CONTENT, name + " has no rows of values", null);
        }
        return new PlainTable(name, rows.get(0).cells(), rows.subList(1, rows.size()));
    }

    /** Taken from the first row of values, whose time stamp holds no separator, unlike a header such as "Price, EUR". */
    private static char separatorOf(String text) {
        String row =
                text.lines().filter(line -> !line.isBlank()).skip(1).findFirst().orElse("");
        return (char)
                row.chars().filter(c -> SEPARATORS.indexOf(c) >= 0).findFirst().orElse(',');
    }

    /** Headers match regardless of case and spaces. */
    int column(String header) throws SeriesException {
        List<Integer> matches = IntStream.range(0, headers.size())
                .filter(i -> squeeze(headers.get(i)).equals(squeeze(header)))
                .boxed()
                .toList();
        if (matches.size() == 1) {
            return matches.get(0);
        }
        if (matches.isEmpty()) {
            String known = headers.stream()
                    .limit(20)
                    .map(each -> '"' + shorten(each) + '"')
                    .collect(Collectors.joining(", "));
            throw new SeriesException(
                    SeriesException.Cause.COLUMN,
                    name + " has no column \"" + header + "\"",
                    "its columns are " + known);
        }
        throw new SeriesException(
                SeriesException.Cause.COLUMN,
                name + " has " + matches.size() + " columns \"" + header + "\"",
                "give each its own header");
    }

    SeriesException fault(Row row, String message, @Nullable String hint) {
        return new SeriesException(SeriesException.Cause.CONTENT, name + ", row " + row.line() + ": " + message, hint);
    }

    /** A cell as a message may quote it. */
    static String shorten(String cell) {
        String line = cell.replaceAll("\\p{Cntrl}", " ");
        return line.length() > 60 ? line.substring(0, 60) + "..." : line;
    }

    private static String squeeze(String header) {
        return header.replaceAll("[\\s\\u00A0]", "").toLowerCase(Locale.ROOT);
    }
}
