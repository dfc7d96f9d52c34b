package org.kilotakt.exchange.dispatch;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.PlainText;

/** A dispatch list as comma-separated text. */
public final class CsvFile {
    /** Without it, spreadsheets take the text for one of the local code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private CsvFile() {}

    /** With an apostrophe before what a spreadsheet would compute. */
    public static String guarded(String text) {
        String plain = PlainText.safe(text);
        return plain.matches("(?s)\\s*[-=+@＝＋－＠].*") ? "'" + plain : plain;
    }

    public static byte[] of(DispatchList list) {
        return of(Stream.concat(
                Stream.of(list.columns().stream().map(DispatchColumn::header).toList()),
                list.rows().stream()
                        .map(row -> list.columns().stream()
                                .map(column -> cell(row.get(column)))
                                .toList())));
    }

    /** For a spreadsheet. Users' texts must have been {@link #guarded}. */
    public static byte[] of(Stream<List<String>> rows) {
        return (BYTE_ORDER_MARK + text(rows, true)).getBytes(StandardCharsets.UTF_8);
    }

    /** @param forSpreadsheets whether lines end as RFC 4180 has it, and not as on a terminal */
    public static String text(Stream<List<String>> rows, boolean forSpreadsheets) {
        StringWriter text = new StringWriter();
        CsvWriter writer = CsvWriter.builder()
                .bufferSize(0)
                .lineDelimiter(forSpreadsheets ? LineDelimiter.CRLF : LineDelimiter.LF)
                .quoteStrategy(new QuoteStrategy() {
                    @Override
                    public boolean quoteValue(int line, int field, String value) {
                        // Where a semicolon is the separator, what follows an unquoted one would be a cell of its own.
                        return value.contains(";");
                    }
                })
                .build(text);
        rows.forEach(writer::writeRecord);
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Number number) {
            return Numbers.plain(number.doubleValue());
        } else if (value instanceof LocalDateTime time) {
            return time.toString().replace('T', ' ');
        }
        return value == null ? "" : guarded(ListedNames.spell(value.toString()));
    }
}
