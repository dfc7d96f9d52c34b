package org.kilotakt.series;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** The sheets of a file. Its kind is told from its bytes, since downloads often have the wrong extension or none. */
record SheetSource(Print print, List<Sheet> sheets) {
    /** Tells contents apart. A file's time of change would miss two saves within one tick of its clock. */
    record Print(int length, long checksum) {}

    private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*+<(!doctype html|html|table|head|meta)\\b");
    private static final Pattern XML = Pattern.compile("\\s*+<([?!]|[\\w:]++(\\s++[\\w:]++=|>\\s*+<))");
    private static final Pattern JSON =
            Pattern.compile("\\s*+(?://.*+\\s*+){0,20}+(\\{\\s*+[\"}/]|\\[\\s*+[\\[{\\]\"/])");
    private static final RecentCache<Print, List<Sheet>> RECENT = new RecentCache<>();

    static SheetSource read(Path file, String name) throws SeriesException {
        byte[] bytes = bytesOf(file, name);
        CRC32 low = new CRC32();
        CRC32C high = new CRC32C();
        low.update(bytes);
        high.update(bytes);
        Print print = new Print(bytes.length, high.getValue() << Integer.SIZE | low.getValue());
        return new SheetSource(print, RECENT.get(print, name, bytes.length, () -> parse(file, bytes, name)));
    }

    int weight() {
        return print.length();
    }

    private static byte[] bytesOf(Path file, String name) throws SeriesException {
        try {
            return TextFiles.bytes(file, FileLimits.FILE_BYTES);
        } catch (IOException e) {
            throw new SeriesException(
                    SeriesException.Cause.FILE,
                    name + " " + e.getMessage(),
                    Files.isRegularFile(file)
                            ? null
                            : "looked for " + file.toAbsolutePath().normalize());
        }
    }

    private static List<Sheet> parse(Path file, byte[] bytes, String name) throws SeriesException {
        String magic = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (magic.equals("504b0304")) {
            return Workbook.read(file, name);
        }
        if (magic.equals("d0cf11e0")) {
            throw foreign(
                    name + " is an old xls workbook, or has a password", "save it as xlsx or CSV, without a password");
        }
        if (magic.startsWith("1f8b")) {
            throw foreign(name + " is compressed", "unpack it");
        }
        Charset charset = TextFiles.charsetOf(bytes);
        String beginning = TextFiles.beginning(bytes, charset);
        if (WEB_PAGE.matcher(beginning).lookingAt()) {
            throw foreign(
                    name + " is a web page",
                    "if it shows the table, open it in a spreadsheet and save it as xlsx or CSV");
        }
        if (XML.matcher(beginning).lookingAt()) {
            return List.of(MarketDocument.read(TextFiles.reader(bytes, charset), name));
        }
        if (JSON.matcher(beginning).lookingAt()) {
            return JsonLists.read(TextFiles.reader(bytes, charset), name);
        }
        if (beginning.startsWith("%PDF")
                || beginning
                                .chars()
                                .limit(2000)
                                .filter(each -> each > 0 && each < '\t')
                                .count()
                        > 20) {
            throw foreign(name + " is no table", "CSV, xlsx, JSON and ENTSO-E's XML can be read");
        }
        return List.of(DelimitedText.read(bytes, charset, name));
    }

    private static SeriesException foreign(String message, String hint) {
        return new SeriesException(SeriesException.Cause.CONTENT, message, hint);
    }
}
