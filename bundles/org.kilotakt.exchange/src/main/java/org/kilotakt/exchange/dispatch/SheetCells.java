package org.kilotakt.exchange.dispatch;

import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Worksheet;
import org.kilotakt.model.result.PlainText;

/** Writes words into a workbook so that they stay words. */
public final class SheetCells {
    private static final String SHADE = "E8EEF4";
    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private SheetCells() {}

    public static void head(Worksheet page, int row, List<String> headers) {
        for (int column = 0; column < headers.size(); column++) {
            text(page, row, column, PlainText.safe(headers.get(column)));
            page.style(row, column).bold().fillColor(SHADE).set();
        }
    }

    /** Readers take _x0020_ for a space, so its first character is itself written in that way. */
    public static void text(Worksheet page, int row, int column, String text) {
        page.value(row, column, text.isEmpty() ? null : ESCAPE.matcher(text).replaceAll("_x005F_"));
    }
}
