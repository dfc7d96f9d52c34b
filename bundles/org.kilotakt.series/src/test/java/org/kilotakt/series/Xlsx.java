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

/** Writes the least that a spreadsheet would open. Styles: 1 date, 2 date and time, 3 time, 4 percent, 5 padded, 6 thousands, 7 in MW, 8 duration. */
final class Xlsx {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String SPACE = "xmlns='" + SCHEMAS + "spreadsheetml/2006/main'";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

    private final StringBuilder types = new StringBuilder();
    private String merged = "";
    private final Map<String, String> parts = new LinkedHashMap<>();
    private final StringBuilder tabs = new StringBuilder();
    private final StringBuilder relations = new StringBuilder();
    private final StringBuilder strings = new StringBuilder();
    private int stringCount;
    boolean from1904;

    /** Cells are split at bars. A number may end in @ and its style; what begins with &lt; is taken as XML. A row that begins with ! is hidden. */
    Xlsx sheet(String title, String... rows) {
        String body = Arrays.stream(rows)
                .map(row -> Arrays.stream(row.replaceFirst("^!", "").split("\\|"))
                        .map(this::cell)
                        .collect(Collectors.joining("", row.startsWith("!") ? "<row hidden='1'>" : "<row>", "</row>")))
                .collect(Collectors.joining());
        int id = parts.size();
        tabs.append("<sheet name='%s' r:id='s%s'/>".formatted(title, id));
        relations.append(relation("s" + id, "worksheet", "/xl/" + id + ".xml"));
        types.append(type(id + ".xml", "worksheet"));
        parts.put(
                "xl/" + id + ".xml",
                "<worksheet " + SPACE + "><sheetData>" + body + "</sheetData>" + merged + "</worksheet>");
        return this;
    }

    private String cell(String text) {
        if (text.isEmpty() || text.startsWith("<")) {
            return text.isEmpty() ? "<c/>" : text;
        }
        if (text.matches("-?\\d+(\\.\\d+)?(E\\d+)?(@\\d)?")) {
            String[] halves = (text + "@0").split("@");
            return "<c s='" + halves[1] + "'><v>" + halves[0] + "</v></c>";
        }
        strings.append("<si><t>").append(text).append("</t></si>");
        return "<c t='s'><v>" + stringCount++ + "</v></c>";
    }

    /** For the sheets that follow. */
    Xlsx merge(String range) {
        merged = "<mergeCells><mergeCell ref='" + range + "'/></mergeCells>";
        return this;
    }

    private static String relation(String id, String type, String target) {
        return "<Relationship Id='%s' Type='%s/%s' Target='%s'/>".formatted(id, RELATIONS, type, target);
    }

    private static String relations(String each) {
        return "<Relationships xmlns='" + SCHEMAS + "package/2006/relationships'>" + each + "</Relationships>";
    }

    private static String type(String part, String type) {
        return "<Override PartName='/xl/%s' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>"
                .formatted(part, type);
    }

    Map<String, String> parts() {
        Map<String, String> all = new LinkedHashMap<>(parts);
        all.put(
                "[Content_Types].xml",
                "<Types xmlns='" + SCHEMAS + "package/2006/content-types'>"
                        + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                        + types + type("workbook.xml", "sheet.main") + type("styles.xml", "styles")
                        + type("strings.xml", "sharedStrings") + "</Types>");
        all.put("_rels/.rels", relations(relation("w", "officeDocument", "xl/workbook.xml")));
        all.put(
                "xl/workbook.xml",
                "<workbook %s xmlns:r='%s'><workbookPr date1904='%s'/><sheets>%s</sheets><calcPr fullCalcOnLoad='1'/></workbook>"
                        .formatted(SPACE, RELATIONS, from1904 ? 1 : 0, tabs));
        all.put(
                "xl/_rels/workbook.xml.rels",
                relations(relations
                        + relation("a", "styles", "styles.xml")
                        + relation("b", "sharedStrings", "strings.xml")));
        all.put("xl/strings.xml", "<sst " + SPACE + ">" + strings + "</sst>");
        all.put("xl/styles.xml", "<styleSheet " + SPACE + """
                ><numFmts><numFmt numFmtId='164' formatCode='dd\\.mm\\.yyyy\\ hh:mm;@'/>
                <numFmt numFmtId='165' formatCode='00000'/><numFmt numFmtId='166' formatCode='0.0,'/>
                <numFmt numFmtId='167' formatCode='0\\ \\M\\W'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='20'/><xf numFmtId='9'/>
                <xf numFmtId='165'/><xf numFmtId='166'/><xf numFmtId='167'/><xf numFmtId='46'/></cellXfs></styleSheet>""");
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
