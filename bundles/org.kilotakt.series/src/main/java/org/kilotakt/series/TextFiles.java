package org.kilotakt.series;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.model.Numbers;

/** Decodes text files as editors and spreadsheets save them. */
public final class TextFiles {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BEGINNING = 1 << 18;

    private TextFiles() {}

    /**
     * A file's text.
     *
     * @throws IOException with a message that follows the file's name in a sentence, such as "does not exist"
     */
    public static String read(Path file, long mostBytes) throws IOException {
        return decode(bytes(file, mostBytes));
    }

    /** Like {@link #read}. Pipes and devices are refused, since reading them may never end. */
    public static byte[] bytes(Path file, long mostBytes) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(whyUnreadable(file));
        }
        try (InputStream in = Files.newInputStream(file)) {
            long size = Files.size(file);
            if (size <= mostBytes) {
                byte[] bytes = new byte[Math.toIntExact(size)];
                int count = in.readNBytes(bytes, 0, bytes.length);
                return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
            }
        } catch (IOException e) {
            throw new IOException(whyUnreadable(file), e);
        }
        throw new IOException(tooLarge(mostBytes));
    }

    /** To follow a file's name in a sentence. */
    public static String tooLarge(long mostBytes) {
        return "is larger than " + Numbers.plain((double) mostBytes / FileLimits.MEGABYTE) + " MB, which is the limit";
    }

    /** UTF-16 if a byte order mark or the zero bytes say so, else UTF-8 if the bytes allow it, else Windows-1252. */
    public static String decode(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        int mark = markLength(bytes, charset);
        return new String(bytes, mark, bytes.length - mark, charset);
    }

    /** The encoding that {@link #decode} reads these bytes in. */
    public static Charset charsetOf(byte[] bytes) {
        for (Charset wide : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            int high = wide.equals(StandardCharsets.UTF_16LE) ? 1 : 0;
            boolean latin =
                    bytes.length >= 8 && IntStream.range(0, 8).allMatch(i -> (bytes[i] == 0) == (i % 2 == high));
            if (latin || markLength(bytes, wide) > 0) {
                return wide;
            }
        }
        return markLength(bytes, StandardCharsets.UTF_8) > 0 || isUtf8(bytes) ? StandardCharsets.UTF_8 : WINDOWS;
    }

    /** Decodes only the stretches beyond ASCII, which are few. */
    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        for (int from = 0; from < bytes.length; from++) {
            if (bytes[from] < 0) {
                int to = from;
                while (to < bytes.length && bytes[to] < 0) {
                    to++;
                }
                try {
                    decoder.decode(ByteBuffer.wrap(bytes, from, to - from));
                } catch (CharacterCodingException e) {
                    return false;
                }
                from = to;
            }
        }
        return true;
    }

    static int markLength(byte[] bytes, Charset charset) {
        byte[] mark = "\uFEFF".getBytes(charset);
        return !charset.equals(WINDOWS) && Arrays.equals(mark, Arrays.copyOf(bytes, mark.length)) ? mark.length : 0;
    }

    static Reader reader(byte[] bytes, Charset charset) {
        int mark = markLength(bytes, charset);
        return new InputStreamReader(new ByteArrayInputStream(bytes, mark, bytes.length - mark), charset);
    }

    /** Enough of a text to tell what it is. */
    static String beginning(byte[] bytes, Charset charset) {
        int mark = markLength(bytes, charset);
        return new String(bytes, mark, Math.min(BEGINNING, bytes.length - mark), charset);
    }

    /** A text in the encoding that {@link #decode} finds in {@code model}, with its byte order mark if it has one. */
    public static byte[] encodeLike(byte[] model, String text) {
        Charset charset = charsetOf(model);
        return (markLength(model, charset) > 0 ? "\uFEFF" + text : text).getBytes(charset);
    }

    /** Why a file could not be read, to follow its name in a sentence. */
    public static String whyUnreadable(Path file) {
        if (Files.isDirectory(file)) {
            return "is a folder, not a file";
        }
        if (!Files.exists(file)) {
            return "does not exist";
        }
        return Files.isRegularFile(file) ? "cannot be read" : "is a pipe or a device, not a file";
    }
}
