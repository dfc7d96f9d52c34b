package org.kilotakt.exchange.dispatch;

import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.stream.Collectors;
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
        Stream<Stream<String>> rows = Stream.concat(
                Stream.of(list.columns().stream().map(DispatchColumn::header)),
                list.rows().stream().map(row -> list.columns().stream().map(column -> cell(row.get(column)))));
        return rows.map(cells -> cells.collect(Collectors.joining(",", "", "\r\n")))
                .collect(Collectors.joining("", BYTE_ORDER_MARK, ""))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Number number) {
            return Numbers.plain(number.doubleValue());
        } else if (value instanceof LocalDateTime time) {
            return time.toString().replace('T', ' ');
        }
        String text = value == null ? "" : guarded(ListedNames.spell(value.toString()));
        // Where a semicolon is the separator, what follows an unquoted one would be a cell of its own.
        return text.matches("[^\",;]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
