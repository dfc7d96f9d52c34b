package org.kilotakt.series;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Decodes text files as editors and spreadsheets save them. */
public final class TextFiles {
    private TextFiles() {}

    /** UTF-16 if a byte order mark says so, else UTF-8 if the bytes allow it, else Windows-1252. */
    public static String decode(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == -1 && bytes[1] == -2 || bytes[0] == -2 && bytes[1] == -1)) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** A text in the encoding that {@link #decode} finds in {@code model}, with its byte order mark if it has one. */
    public static byte[] encodeLike(byte[] model, String text) {
        for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE, StandardCharsets.UTF_8)) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(mark, Arrays.copyOf(model, mark.length))) {
                return ("\uFEFF" + text).getBytes(charset);
            }
        }
        boolean unicode = Arrays.equals(model, decode(model).getBytes(StandardCharsets.UTF_8));
        return text.getBytes(unicode ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"));
    }

    /** Why a file could not be read, to follow its name in a sentence. */
    public static String whyUnreadable(Path file) {
        if (Files.isDirectory(file)) {
            return "is a folder, not a file";
        }
        return Files.exists(file) ? "cannot be read" : "does not exist";
    }

    static String read(Path file, String name) throws SeriesException {
        try {
            return decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new SeriesException(
                    SeriesException.Cause.FILE,
                    name + " " + whyUnreadable(file),
                    "looked for " + file.toAbsolutePath().normalize());
        }
    }
}
