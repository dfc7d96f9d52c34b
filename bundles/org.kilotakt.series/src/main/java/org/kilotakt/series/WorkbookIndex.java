package org.kilotakt.series;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * What a workbook says of itself, and the library does not tell.
 *
 * @param tabs its sheets without the macro sheets, which would shift the names that the library gives
 * @param asksForCalculation the mark of programs that write formulas without their results
 */
record WorkbookIndex(List<Tab> tabs, boolean asksForCalculation) {
    record Tab(String title, boolean hidden) {}

    static WorkbookIndex read(InputStream part, String name) throws IOException, SeriesException {
        FileLimits limits = new FileLimits(name);
        Xml xml = new Xml(TextFiles.text(part.readAllBytes(), null).openStream(), name, limits);
        List<Tab> tabs = new ArrayList<>();
        boolean asks = false;
        while (xml.nextIn(0)) {
            asks |= xml.is("calcPr") && xml.attribute("fullCalcOnLoad").matches("1|true");
            if (xml.is("sheet") && !xml.attribute("id").isEmpty()) {
                tabs.add(new Tab(
                        CellRow.text(xml.attribute("name")),
                        xml.attribute("state").matches("(?i).*hidden")));
            }
            if (tabs.size() > FileLimits.SHEETS) {
                throw limits.exceeded(FileLimits.SHEETS, "sheets");
            }
        }
        return new WorkbookIndex(tabs, asks);
    }
}
