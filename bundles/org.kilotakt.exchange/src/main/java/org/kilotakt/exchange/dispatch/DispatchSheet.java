package org.kilotakt.exchange.dispatch;

import java.time.LocalDateTime;
import org.dhatim.fastexcel.Worksheet;

/** A dispatch list as a sheet of a workbook. */
public final class DispatchSheet {
    /** Below the header. */
    public static final int MOST_ROWS = Worksheet.MAX_ROWS - 1;

    private static final int WIDEST = 48;

    private DispatchSheet() {}

    public static void write(Worksheet page, DispatchList list) {
        SheetCells.head(
                page, 0, list.columns().stream().map(DispatchColumn::header).toList());
        page.freezePane(0, 1);
        page.repeatRows(0);
        for (int column = 0; column < list.columns().size(); column++) {
            int width = list.columns().get(column).header().length();
            for (int row = 1; row <= list.rows().size(); row++) {
                Object value = list.rows().get(row - 1).get(list.columns().get(column));
                if (value instanceof LocalDateTime time) {
                    page.value(row, column, time);
                    page.style(row, column)
                            .format("yyyy-mm-dd hh:mm" + (time.getSecond() == 0 ? "" : ":ss"))
                            .set();
                } else if (value instanceof Number number) {
                    page.value(row, column, number);
                } else if (value != null) {
                    SheetCells.text(page, row, column, ListedNames.spell(value.toString()));
                }
                width = Math.max(
                        width,
                        value == null || value instanceof Number
                                ? 0
                                : value.toString().length());
            }
            page.width(column, Math.min(WIDEST, width + 3));
        }
    }
}
