package org.kilotakt.series;

import java.io.Reader;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a Green Button download (NAESB ESPI) into a row for each interval. Its key "meter" tells several readings apart. */
final class GreenButton {
    private static final Map<String, String> UNITS = Map.of("38", "W", "72", "Wh", "42", "m3");

    private GreenButton() {}

    static Sheet read(Reader text, String name) throws SeriesException {
        FileLimits limits = new FileLimits(name);
        Xml xml = new Xml(text, name, limits);
        List<CellRow> rows = new ArrayList<>();
        Set<Map<String, String>> types = new LinkedHashSet<>();
        String meter = "";
        try {
            while (xml.nextIn(0)) {
                if (xml.is("link") && xml.attribute("href").contains("/MeterReading/")) {
                    meter = CellRow.text(xml.attribute("href").replaceFirst(".*/MeterReading/([^/]*).*", "$1"));
                } else if (xml.is("ReadingType")) {
                    types.add(keys(xml, "uom", "powerOfTenMultiplier"));
                } else if (xml.is("IntervalReading")) {
                    Map<String, String> reading = keys(xml, "start", "duration", "value");
                    Instant start = Instant.ofEpochSecond(Long.parseLong(reading.getOrDefault("start", "")));
                    rows.add(limits.admit(CellRow.of(
                            rows.size() + 1,
                            List.of(
                                    start.toString(),
                                    start.plusSeconds(Long.parseLong(reading.getOrDefault("duration", "")))
                                            .toString(),
                                    reading.getOrDefault("value", ""),
                                    meter))));
                }
            }
            if (types.size() > 1) {
                throw SeriesException.ofContent(
                        name + " has readings in several units", "download each meter on its own");
            }
            Map<String, String> type = types.stream().findFirst().orElse(Map.of());
            int power = Byte.parseByte(type.getOrDefault("powerOfTenMultiplier", "0"));
            rows.replaceAll(row -> row.cell(2).isEmpty()
                    ? row
                    : row.with(
                            2,
                            CellRow.typed(BigDecimal.valueOf(Double.parseDouble(row.cell(2)))
                                    .movePointRight(power)
                                    .toPlainString())));
            rows.add(0, CellRow.of(0, List.of("start", "end", "value", "meter")));
            String unit = UNITS.get(type.getOrDefault("uom", "72"));
            if (unit == null) {
                throw SeriesException.ofContent(
                        name + " counts in the unit with the code " + type.get("uom"),
                        "only readings in W, Wh and m3 are read");
            }
            return new Sheet("", Sheet.Form.ENTRIES, rows, List.of("value in " + unit), false);
        } catch (NumberFormatException | DateTimeException | ArithmeticException e) {
            throw SeriesException.ofContent(
                    name + ", entry " + (rows.size() + 1) + ": a start, duration or value cannot be read", null);
        }
    }

    /** The texts of these elements inside the present one. */
    private static Map<String, String> keys(Xml xml, String... wanted) throws SeriesException {
        Map<String, String> found = new HashMap<>();
        for (int outer = xml.depth(); xml.nextIn(outer); ) {
            String element = xml.element();
            if (List.of(wanted).contains(element)) {
                found.put(element, CellRow.text(xml.text()));
            }
        }
        return found;
    }
}
