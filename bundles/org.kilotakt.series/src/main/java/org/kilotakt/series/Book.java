package org.kilotakt.series;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** The sheets of a file. Its kind is told from its bytes, since downloads often have the wrong extension or none. */
record Book(Print print, List<Sheet> sheets) {
    /** Tells contents apart. A file's time of change would miss two saves within one tick of its clock. */
    record Print(int length, long checksum) {}

    private static final Recent<Print, List<Sheet>> RECENT = new Recent<>();

    static Book read(Path file, String name) throws SeriesException {
        byte[] bytes = bytesOf(file, name);
        CRC32 low = new CRC32();
        CRC32C high = new CRC32C();
        low.update(bytes);
        high.update(bytes);
        Print print = new Print(bytes.length, high.getValue() << Integer.SIZE | low.getValue());
        return new Book(print, RECENT.get(print, bytes.length, () -> parse(bytes, name)));
    }

    private static byte[] bytesOf(Path file, String name) throws SeriesException {
        try {
            return TextFiles.bytes(file, Limits.FILE_BYTES);
        } catch (IOException e) {
            throw new SeriesException(
                    SeriesException.Cause.FILE,
                    name + " " + e.getMessage(),
                    Files.isRegularFile(file)
                            ? null
                            : "looked for " + file.toAbsolutePath().normalize());
        }
    }

    private static List<Sheet> parse(byte[] bytes, String name) throws SeriesException {
        return List.of(DelimitedText.read(bytes, TextFiles.charsetOf(bytes), name));
    }
}
