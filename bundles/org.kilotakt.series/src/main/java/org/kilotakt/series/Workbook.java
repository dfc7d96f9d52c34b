package org.kilotakt.series;

import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads the sheets of an xlsx file as a stream, so that the limits hold while it is unpacked. */
final class Workbook {
    private record Tab(String title, String relation, boolean hidden) {}

    private record Relation(String id, String type, String part) {}

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    /** What a string costs beside its characters, roughly. */
    private static final int OVERHEAD = 24;

    private final ZipFile zip;
    private final String name;
    private final FileLimits limits;
    private final List<String> strings = new ArrayList<>();
    private final List<CellFormat> formats = new ArrayList<>();
    private boolean from1904;
    private long unpacked;

    private Workbook(ZipFile zip, String name) {
        this.zip = zip;
        this.name = name;
        limits = new FileLimits(name);
    }

    static List<Sheet> read(Path file, String name) throws SeriesException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            return new Workbook(zip, name).sheets();
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(name);
        }
    }

    private static SeriesException damaged(String name) {
        return new SeriesException(
                SeriesException.Cause.CONTENT, name + " is damaged or cut off", "download or save it again");
    }

    private List<Sheet> sheets() throws IOException, SeriesException {
        String main = partOf(relations("", ""), "/officeDocument").orElse("xl/workbook.xml");
        if (!main.endsWith(".xml") || zip.getEntry(main) == null) {
            throw new SeriesException(
                    SeriesException.Cause.CONTENT,
                    name + " is an archive, but no xlsx workbook",
                    "unpack it, or save it as xlsx or CSV");
        }
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        List<Relation> relations = relations(folder, main.substring(folder.length()));
        List<Tab> tabs = tabs(open(main));
        Optional<String> styles = partOf(relations, "/styles").filter(part -> zip.getEntry(part) != null);
        if (styles.isPresent()) {
            readFormats(open(styles.get()));
        }
        Optional<String> shared = partOf(relations, "/sharedStrings").filter(part -> zip.getEntry(part) != null);
        if (shared.isPresent()) {
            readStrings(open(shared.get()));
        }
        List<Sheet> sheets = new ArrayList<>();
        for (Tab tab : tabs) {
            Relation relation = relations.stream()
                    .filter(each -> each.id().equals(tab.relation()))
                    .findFirst()
                    .orElseThrow(() -> damaged(name));
            List<CellRow> rows = rows(open(relation.part()));
            Sheet.Form form = from1904 ? Sheet.Form.MAC_WORKBOOK : Sheet.Form.WORKBOOK;
            sheets.add(new Sheet(tab.title(), form, rows, List.of(), tab.hidden()));
        }
        return sheets;
    }

    private static Optional<String> partOf(List<Relation> relations, String type) {
        return relations.stream()
                .filter(each -> each.type().endsWith(type))
                .map(Relation::part)
                .findFirst();
    }

    private List<Relation> relations(String folder, String file) throws IOException, SeriesException {
        List<Relation> relations = new ArrayList<>();
        String part = folder + "_rels/" + file + ".rels";
        if (zip.getEntry(part) != null) {
            Xml xml = open(part);
            while (xml.nextIn(0)) {
                String target = xml.attribute("Target");
                relations.add(new Relation(
                        xml.attribute("Id"),
                        xml.attribute("Type"),
                        target.startsWith("/") ? target.substring(1) : folder + target));
                limits.spend(100L * OVERHEAD + target.length());
            }
        }
        return relations;
    }

    private List<Tab> tabs(Xml xml) throws SeriesException {
        List<Tab> tabs = new ArrayList<>();
        while (xml.nextIn(0)) {
            if (xml.is("workbookPr")) {
                from1904 |= xml.attribute("date1904").matches("1|true");
            } else if (xml.is("sheet")) {
                tabs.add(new Tab(
                        CellRow.text(xml.attribute("name")),
                        xml.attribute("id"),
                        xml.attribute("state").endsWith("idden")));
            }
            if (tabs.size() > FileLimits.SHEETS) {
                throw limits.exceeded(FileLimits.SHEETS, "sheets");
            }
        }
        return tabs;
    }

    private void readFormats(Xml xml) throws SeriesException {
        Map<String, CellFormat> spelt = new HashMap<>();
        while (xml.nextIn(0)) {
            limits.spend(OVERHEAD);
            if (xml.is("numFmt")) {
                spelt.putIfAbsent(xml.attribute("numFmtId"), CellFormat.of(xml.attribute("formatCode")));
            } else if (xml.is("cellXfs")) {
                for (int outer = xml.depth(); xml.nextIn(outer); limits.spend(OVERHEAD)) {
                    if (xml.is("xf")) {
                        String id = xml.attribute("numFmtId");
                        formats.add(
                                spelt.getOrDefault(id, CellFormat.builtIn(id.isEmpty() ? 0 : Integer.parseInt(id))));
                    }
                }
            }
        }
    }

    private void readStrings(Xml xml) throws SeriesException {
        while (xml.nextIn(0)) {
            if (xml.is("si")) {
                String text = richText(xml);
                limits.spend(text.length() + OVERHEAD);
                strings.add(text);
            }
        }
    }

    /** Without the phonetic guides that Japanese cells carry. */
    private String richText(Xml xml) throws SeriesException {
        String text = "";
        boolean phonetic = false;
        for (int outer = xml.depth(); xml.nextIn(outer); ) {
            phonetic |= xml.is("rPh");
            if (xml.is("t") && !phonetic) {
                text = limits.cell(text + xml.text());
            }
        }
        return CellRow.text(
                text.contains("_x")
                        ? ESCAPE.matcher(text)
                                .replaceAll(found -> Matcher.quoteReplacement(
                                        Character.toString(Integer.parseInt(found.group(1), 16))))
                        : text);
    }

    private List<CellRow> rows(Xml xml) throws SeriesException {
        List<CellRow> rows = new ArrayList<>();
        int number = 0;
        while (xml.nextIn(0)) {
            if (xml.is("row") && xml.depth() == 3) {
                String stated = xml.attribute("r");
                number = stated.isEmpty() ? number + 1 : Integer.parseInt(stated);
                CellRow row = limits.admit(CellRow.of(number, cells(xml)));
                if (!row.isEmpty()) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private List<String> cells(Xml xml) throws SeriesException {
        List<String> cells = new ArrayList<>();
        int column = -1;
        long length = 0;
        for (int outer = xml.depth(); xml.nextIn(outer); ) {
            if (xml.is("c")) {
                column = columnOf(xml.attribute("r"), column + 1);
                String cell = cell(xml);
                length += cell.length();
                limits.foresee(length);
                while (!cell.isEmpty() && cells.size() <= column) {
                    cells.add("");
                }
                if (!cell.isEmpty()) {
                    cells.set(column, cell);
                }
            }
        }
        return cells;
    }

    private int columnOf(String reference, int next) throws SeriesException {
        int letters = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && letters <= FileLimits.COLUMNS; i++) {
            letters = letters * 26 + reference.charAt(i) - 'A' + 1;
        }
        int column = letters == 0 ? next : letters - 1;
        if (column >= FileLimits.COLUMNS) {
            throw limits.exceeded(FileLimits.COLUMNS, "columns");
        }
        return column;
    }

    private String cell(Xml xml) throws SeriesException {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String value = "";
        boolean formula = false;
        for (int outer = xml.depth(); xml.nextIn(outer); ) {
            formula |= xml.is("f");
            if (xml.is("is")) {
                value = richText(xml);
            } else if (xml.is("v")) {
                value = xml.text().strip();
            }
        }
        if (value.isEmpty()) {
            return formula && !type.equals("str") ? HeadedSheet.UNCALCULATED : "";
        }
        return switch (type) {
            case "s" -> sharedString(Integer.parseInt(value));
            case "b" -> value.equals("0") ? "FALSE" : "TRUE";
            case "", "n" -> formatOf(style).cell(value, from1904);
            case "d" -> CellRow.text(value.replaceFirst("Z$", ""));
            default -> CellRow.text(value);
        };
    }

    private String sharedString(int index) throws SeriesException {
        if (index < 0 || index >= strings.size()) {
            throw damaged(name);
        }
        return strings.get(index);
    }

    private CellFormat formatOf(String style) {
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        return index >= 0 && index < formats.size() ? formats.get(index) : CellFormat.GENERAL;
    }

    private Xml open(String part) throws IOException, SeriesException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            throw damaged(name);
        }
        unpacked += Math.max(0, Math.min(entry.getSize(), FileLimits.UNPACKED_BYTES + 1L));
        if (unpacked > FileLimits.UNPACKED_BYTES) {
            throw limits.exceeded(FileLimits.UNPACKED_BYTES / FileLimits.MEGABYTE, "MB when unpacked");
        }
        Reader text = new BufferedReader(new InputStreamReader(verified(entry), StandardCharsets.UTF_8));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return new Xml(text, name, limits);
    }

    /** A part that must have the size and the checksum that the archive states, which the JDK does not check. */
    private InputStream verified(ZipEntry entry) throws IOException {
        return new FilterInputStream(zip.getInputStream(entry)) {
            private final CRC32 checksum = new CRC32();
            private long left = entry.getSize();

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                checksum.update(buffer, offset, Math.max(0, count));
                left -= Math.max(0, count);
                if (left < 0 || left == 0 && checksum.getValue() != entry.getCrc() || count < 0 && left > 0) {
                    throw new IOException(damaged(name));
                }
                return count;
            }
        };
    }
}
