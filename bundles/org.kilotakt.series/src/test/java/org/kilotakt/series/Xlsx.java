package org.kilotakt.series;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that a spreadsheet would open. Styles: 1 date, 2 date and time, 3 time, 4 percent, 5 padded. */
final class Xlsx {
    private final Map<String, String> parts = new LinkedHashMap<>();
    private final StringBuilder tabs = new StringBuilder();
    private final StringBuilder relations = new StringBuilder();
    private final StringBuilder strings = new StringBuilder();
    private int stringCount;
    boolean from1904;

    /** Cells are split at bars. A number may end in @ and its style; what begins with &lt; is taken as XML. */
    Xlsx sheet(String title, String... rows) {
        String body = Arrays.stream(rows)
                .map(row -> Arrays.stream(row.split("\\|"))
                        .map(this::cell)
                        .collect(Collectors.joining("", "<row>", "</row>")))
                .collect(Collectors.joining());
        int id = parts.size();
        tabs.append("<sheet name='%s' r:id='s%s'/>".formatted(title, id));
        relations.append("<Relationship Id='s%s' Type='x/worksheet' Target='/xl/%s.xml'/>".formatted(id, id));
        parts.put("xl/" + id + ".xml", "<worksheet><sheetData>" + body + "</sheetData></worksheet>");
        return this;
    }

    private String cell(String text) {
        if (text.isEmpty() || text.startsWith("<")) {
            return text.isEmpty() ? "<c/>" : text;
        }
        if (text.matches("-?[\\d.E]+(@\\d)?")) {
            String[] halves = (text + "@0").split("@");
            return "<c s='" + halves[1] + "'><v>" + halves[0] + "</v></c>";
        }
        strings.append("<si><t>").append(text).append("</t></si>");
        return "<c t='s'><v>" + stringCount++ + "</v></c>";
    }

    Map<String, String> parts() {
        Map<String, String> all = new LinkedHashMap<>(parts);
        all.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><workbookPr date1904='%s'/><sheets>%s</sheets></workbook>"
                        .formatted(from1904, tabs));
        all.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + relations
                        + "<Relationship Id='a' Type='x/styles' Target='styles.xml'/>"
                        + "<Relationship Id='b' Type='x/sharedStrings' Target='strings.xml'/></Relationships>");
        all.put("xl/strings.xml", "<sst>" + strings + "</sst>");
        all.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd\\.mm\\.yyyy\\ hh:mm;@'/>
                <numFmt numFmtId='165' formatCode='00000'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='20'/><xf numFmtId='9'/>
                <xf numFmtId='165'/></cellXfs></styleSheet>""");
        return all;
    }

    byte[] bytes() throws IOException {
        return zip(parts());
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2025, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
