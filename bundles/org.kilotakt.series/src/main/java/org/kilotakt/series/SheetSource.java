package org.kilotakt.series;

import com.google.common.io.CharSource;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The sheets of a file. Its kind is told from its bytes, since downloads often have the wrong extension or none. */
record SheetSource(Fingerprint fingerprint, List<Sheet> sheets) {
    /** Tells contents apart. A file's time of change would miss two saves within one tick of its clock. */
    record Fingerprint(int length, long checksum, @Nullable Charset encoding) {}

    /** So many characters tell what a text is. */
    private static final int BEGINNING = 1 << 18;

    private static final Pattern WEB_PAGE = Pattern.compile("(?i)\\s*+<(!doctype html|html|table|head|meta)\\b");
    private static final Pattern XML = Pattern.compile("\\s*+<([?!]|[\\w:]++(\\s++[\\w:]++=|>\\s*+<))");
    private static final Pattern JSON =
            Pattern.compile("\\s*+(?://.*+\\s*+){0,20}+(\\{\\s*+[\"}/]|\\[\\s*+[\\[{\\]\"/])");
    private static final RecentCache<Fingerprint, List<Sheet>> RECENT = new RecentCache<>();

    static SheetSource read(TableFile file) throws SeriesException {
        byte[] bytes = bytesOf(file.file(), file.name());
        CRC32 low = new CRC32();
        CRC32C high = new CRC32C();
        low.update(bytes);
        high.update(bytes);
        Fingerprint fingerprint =
                new Fingerprint(bytes.length, high.getValue() << Integer.SIZE | low.getValue(), file.encoding());
        return new SheetSource(
                fingerprint,
                RECENT.get(
                        fingerprint,
                        file.name(),
                        bytes.length,
                        () -> parse(file.file(), bytes, file.name(), file.encoding())));
    }

    int weight() {
        return fingerprint.length();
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

    /** @param file null for what an archive holds */
    static List<Sheet> parse(@Nullable Path file, byte[] bytes, String name, @Nullable Charset encoding)
            throws SeriesException {
        String magic = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (magic.equals("d0cf11e0")) {
            throw SeriesException.ofContent(
                    name + " is an old xls workbook, or has a password", "save it as xlsx or CSV, without a password");
        }
        try {
            if (magic.equals("504b0304")) {
                return Archive.readZip(file, bytes, name, encoding);
            }
            if (magic.startsWith("1f8b") && file != null) {
                return Archive.readGzip(bytes, name, encoding);
            }
            return parse(TextFiles.text(bytes, encoding), name);
        } catch (IOException e) {
            throw Archive.damaged(name);
        }
    }

    private static List<Sheet> parse(CharSource text, String name) throws IOException, SeriesException {
        char[] buffer = new char[BEGINNING];
        String beginning = new String(buffer, 0, IOUtils.read(text.openStream(), buffer));
        if (WEB_PAGE.matcher(beginning).lookingAt()) {
            throw SeriesException.ofContent(
                    name + " is a web page",
                    "if it shows the table, open it in a spreadsheet and save it as xlsx or CSV");
        }
        if (XML.matcher(beginning).lookingAt()) {
            return List.of(
                    beginning.contains("naesb.org/espi")
                            ? GreenButton.read(text.openStream(), name)
                            : MarketDocument.read(text.openStream(), name));
        }
        if (JSON.matcher(beginning).lookingAt()) {
            return JsonLists.read(text.openStream(), name);
        }
        if (beginning.startsWith("%PDF")
                || beginning
                                .chars()
                                .limit(2000)
                                .filter(each -> each > 0 && each < '\t')
                                .count()
                        > 20) {
            throw SeriesException.ofContent(
                    name + " is no table", "CSV, xlsx, JSON, Green Button and ENTSO-E's XML can be read");
        }
        int zero = beginning.indexOf(0);
        if (zero == 0 || zero == 1) {
            throw SeriesException.ofContent(
                    name + " seems to be UTF-16 without a byte order mark",
                    "add: encoding \"UTF-16" + (zero == 0 ? "BE" : "LE") + '"');
        }
        return List.of(DelimitedText.read(text, beginning, name));
    }
}
