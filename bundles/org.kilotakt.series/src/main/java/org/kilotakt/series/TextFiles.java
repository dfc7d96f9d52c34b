package org.kilotakt.series;

import com.google.common.io.ByteSource;
import com.google.common.io.CharSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.eclipse.jgit.util.RawParseUtils;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;

/** Text files as editors and spreadsheets save them. */
public final class TextFiles {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    /** A large file is decoded in whole lines of about so many bytes, so that its text is never in memory at once. */
    private static final int PIECE = 1 << 16;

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

    /** As its byte order mark says, or else as UTF-8 or Windows-1252. */
    public static String decode(byte[] bytes) {
        try {
            return text(bytes, null).read();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** @param named counts where there is no byte order mark */
    static CharSource text(byte[] bytes, @Nullable Charset named) throws IOException {
        ByteOrderMark mark = BOMInputStream.builder()
                .setByteArray(bytes)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get()
                .getBOM();
        if (mark != null) {
            return ByteSource.wrap(bytes)
                    .slice(mark.length(), bytes.length)
                    .asCharSource(Charset.forName(mark.getCharsetName()));
        }
        return named != null
                ? ByteSource.wrap(bytes).asCharSource(named)
                : CharSource.concat(() -> Stream.iterate(
                                0, from -> from < bytes.length, from -> endOfPiece(bytes, from))
                        .map(from ->
                                CharSource.wrap(RawParseUtils.decode(WINDOWS, bytes, from, endOfPiece(bytes, from))))
                        .iterator());
    }

    private static int endOfPiece(byte[] bytes, int from) {
        return RawParseUtils.nextLF(bytes, Math.min(bytes.length - 1, from + PIECE));
    }

    /** A text in the encoding that gives back {@code model} from its own text, with its byte order mark if it has one. */
    public static byte[] encodeLike(byte[] model, String text) {
        String old = decode(model);
        for (Charset charset :
                List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE, WINDOWS)) {
            for (String mark : List.of("\uFEFF", "")) {
                if (model.length > 0 && Arrays.equals(model, (mark + old).getBytes(charset))) {
                    return (mark + text).getBytes(charset);
                }
            }
        }
        return text.getBytes(StandardCharsets.UTF_8);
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
