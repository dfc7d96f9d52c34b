package org.kilotakt.report.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.kilotakt.report.Sheet;
import org.kilotakt.report.Words;

/** A workbook with a result's tables on its first sheet, and a sheet for each dispatch list. No cell is a formula. */
final class WorkbookFile {
    private static final Pattern QUANTITY = Pattern.compile("(-?\\d+(?:\\.(\\d+))?)(?: ([\\p{L}%×·/]+))?");
    private static final String SHADE = "E8EEF4";
    private static final int WIDEST = 48;

    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    /** Below a list's header. */
    static final int MOST_ROWS = Worksheet.MAX_ROWS - 1;

    private WorkbookFile() {}

    static byte[] of(Contents contents, List<DispatchList> lists) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Kilotakt", null)) {
            FreeNames names = new FreeNames();
            summarize(book.newWorksheet(names.like("Summary")), contents);
            lists.stream()
                    .flatMap(list -> list.inPartsOf(MOST_ROWS).stream())
                    .forEach(list -> list(book.newWorksheet(names.like(list.name())), list));
        }
        return bytes.toByteArray();
    }

    private static void summarize(Worksheet page, Contents contents) {
        text(page, 0, 0, contents.title());
        page.style(0, 0).bold().fontSize(14).set();
        int row = 1;
        for (String line : contents.outcome()) {
            text(page, row++, 0, line);
        }
        IntStream.range(0, 8).forEach(column -> page.width(column, column == 0 ? 36 : 22));
        for (Sheet sheet : contents.sheets()) {
            text(page, ++row, 0, sheet.title());
            page.style(row++, 0).bold().fontSize(12).set();
            if (sheet.hasHeaders()) {
                head(page, row++, sheet.headers());
            }
            for (Sheet.Row each : sheet.rows()) {
                for (int column = 0; column < each.cells().size(); column++) {
                    put(page, row, column, each.cells().get(column));
                }
                row++;
            }
        }
    }

    /** A quantity is a number that shows its unit, so that it can be added up. */
    private static void put(Worksheet page, int row, int column, Sheet.Cell cell) {
        Matcher quantity = QUANTITY.matcher(cell.text());
        Double number = cell.number();
        if (number == null || !quantity.matches()) {
            text(page, row, column, cell.text());
            return;
        }
        String unit = Objects.requireNonNullElse(quantity.group(3), "");
        String digits = quantity.group(2) == null
                ? "0"
                : "0." + "0".repeat(quantity.group(2).length());
        page.value(row, column, unit.equals("%") ? Double.parseDouble(quantity.group(1)) / 100 : number);
        page.style(row, column)
                .format(digits
                        + (unit.equals("%") ? "%" : unit.isEmpty() ? "" : "\\ " + unit.replaceAll(".", "\\\\$0")))
                .set();
    }

    private static void list(Worksheet page, DispatchList list) {
        head(page, 0, list.columns().stream().map(Column::header).toList());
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
                    text(page, row, column, ListedNames.spell(value.toString()));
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

    private static void head(Worksheet page, int row, List<String> headers) {
        for (int column = 0; column < headers.size(); column++) {
            text(page, row, column, Words.safe(headers.get(column)));
            page.style(row, column).bold().fillColor(SHADE).set();
        }
    }

    /** Readers take _x0020_ for a space, so its first character is itself written in that way. */
    private static void text(Worksheet page, int row, int column, String text) {
        page.value(row, column, text.isEmpty() ? null : ESCAPE.matcher(text).replaceAll("_x005F_"));
    }
}
