package org.kilotakt.series;

import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A packed file: a workbook, or other files, whose sheets take their names. The limits hold before anything is unpacked. */
final class Archive {
    private static final Pattern DATA = Pattern.compile("(?i).*\\.(csv|tsv|xlsx|json|xml)");

    /** Where a DOCTYPE stands. The library refuses one too, but does not say why. */
    private static final int PROLOG = 200;

    private Archive() {}

    static SeriesException damaged(String name) {
        return SeriesException.ofContent(name + " is damaged or cut off", "download or save it again");
    }

    static List<Sheet> readGzip(byte[] bytes, String name, @Nullable Charset encoding)
            throws IOException, SeriesException {
        byte[] inside = new GZIPInputStream(new ByteArrayInputStream(bytes)).readNBytes(FileLimits.FILE_BYTES + 1);
        requireSize(inside.length, FileLimits.FILE_BYTES, name);
        return SheetSource.parse(null, inside, name, encoding);
    }

    /** @param file null inside another archive */
    static List<Sheet> readZip(@Nullable Path file, byte[] bytes, String name, @Nullable Charset encoding)
            throws IOException, SeriesException {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            ZipArchiveEntry main = parts.stream()
                    .filter(part -> part.getName().matches("(?i)(.*/)?workbook\\d*\\.xml"))
                    .findFirst()
                    .orElse(null);
            if (main == null
                    && (file == null
                            || zip.getEntry("mimetype") != null
                            || zip.getEntry("[Content_Types].xml") != null)) {
                throw SeriesException.ofContent(
                        name + " is an archive, but no xlsx workbook", "unpack it, or save it as xlsx or CSV");
            }
            requireSize(
                    parts.stream().mapToDouble(ZipArchiveEntry::getSize).sum(),
                    main != null && file != null ? FileLimits.UNPACKED_BYTES : FileLimits.FILE_BYTES,
                    name);
            for (ZipArchiveEntry part : parts) {
                // A part must be as large as it says, or the limit would not hold.
                CheckedInputStream in = new CheckedInputStream(
                        ByteStreams.limit(zip.getInputStream(part), part.getSize() + 1), new CRC32());
                byte[] prolog = in.readNBytes(PROLOG);
                if (main != null && new String(prolog, StandardCharsets.ISO_8859_1).contains(Xml.DOCTYPE)) {
                    throw Xml.withDoctype(name);
                }
                if (prolog.length + in.transferTo(OutputStream.nullOutputStream()) != part.getSize()
                        || in.getChecksum().getValue() != part.getCrc()) {
                    throw damaged(name);
                }
            }
            return main == null
                    ? filesIn(zip, parts, name, encoding)
                    : Workbook.read(file, bytes, name, WorkbookIndex.read(zip.getInputStream(main), name));
        }
    }

    private static List<Sheet> filesIn(
            ZipFile zip, List<ZipArchiveEntry> parts, String name, @Nullable Charset encoding)
            throws IOException, SeriesException {
        List<Sheet> sheets = new ArrayList<>();
        FileLimits limits = new FileLimits(name);
        for (ZipArchiveEntry part : parts.stream()
                .filter(each -> !each.isDirectory() && !each.getName().startsWith("__MACOSX"))
                .toList()) {
            List<Sheet> own = List.of();
            try {
                own = SheetSource.parse(
                        null, zip.getInputStream(part).readAllBytes(), name + ", " + part.getName(), encoding);
            } catch (SeriesException e) {
                // Notes and licences lie beside the data.
                if (DATA.matcher(part.getName()).matches()) {
                    throw e;
                }
            }
            for (Sheet sheet : own) {
                for (CellRow row : sheet.rows()) {
                    limits.admit(row);
                }
                sheets.add(new Sheet(
                        (part.getName() + " " + sheet.title()).strip(),
                        sheet.form(),
                        sheet.rows(),
                        sheet.notes(),
                        sheet.hidden()));
            }
        }
        return sheets;
    }

    private static void requireSize(double size, int most, String name) throws SeriesException {
        if (size > most) {
            throw new FileLimits(name).exceeded(most / FileLimits.MEGABYTE, "MB when unpacked");
        }
    }
}
