package org.kilotakt.report.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.kilotakt.exchange.dispatch.DispatchList;
import org.kilotakt.exchange.dispatch.DispatchSheet;
import org.kilotakt.exchange.dispatch.SheetCells;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.report.Cell;
import org.kilotakt.report.ReportTable;

/** A workbook with a result's tables on its first sheet, and a sheet for each dispatch list. No cell is a formula. */
final class WorkbookFile {
    private WorkbookFile() {}

    static byte[] of(ExportContents contents, List<DispatchList> lists) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "Kilotakt", null)) {
            UniqueNames names = new UniqueNames();
            summarize(book.newWorksheet(names.like("Summary")), contents);
            lists.stream()
                    .flatMap(list -> list.inPartsOf(DispatchSheet.MOST_ROWS).stream())
                    .forEach(list -> DispatchSheet.write(book.newWorksheet(names.like(list.name())), list));
        }
        return bytes.toByteArray();
    }

    private static void summarize(Worksheet page, ExportContents contents) {
        SheetCells.text(page, 0, 0, contents.title());
        page.style(0, 0).bold().fontSize(14).set();
        int row = 1;
        for (String line : contents.outcome()) {
            SheetCells.text(page, row++, 0, line);
        }
        IntStream.range(0, 8).forEach(column -> page.width(column, column == 0 ? 36 : 22));
        for (ReportTable table : contents.tables()) {
            SheetCells.text(page, ++row, 0, table.title());
            page.style(row++, 0).bold().fontSize(12).set();
            if (table.hasHeaders()) {
                SheetCells.head(page, row++, table.headers());
            }
            for (ReportTable.Row each : table.rows()) {
                for (int column = 0; column < each.cells().size(); column++) {
                    put(page, row, column, each.cells().get(column));
                }
                row++;
            }
        }
    }

    /** A quantity is a number that shows its unit, so that it can be added up. */
    private static void put(Worksheet page, int row, int column, Cell cell) {
        String unit = cell.unit();
        if (unit == null) {
            SheetCells.text(page, row, column, cell.text());
            return;
        }
        String digits = cell.decimals() == 0 ? "0" : "0." + "0".repeat(cell.decimals());
        page.value(row, column, cell.number());
        page.style(row, column)
                .format(digits
                        + (unit.equals("%")
                                ? "%"
                                : unit.isEmpty()
                                        ? ""
                                        : "\\ " + PlainText.safe(unit).replaceAll(".", "\\\\$0")))
                .set();
    }
}
