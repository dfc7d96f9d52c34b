package org.kilotakt.ui.editor.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.Sha256;
import org.kilotakt.series.TextFiles;

/**
 * A plan's file as it was at one moment.
 *
 * @param checksum of its bytes; empty where there is no file to read
 * @param key by which the file system knows the file under any name
 */
public record SavedPlan(
        byte[] bytes, String checksum, @Nullable Object key) {
    private static final int MOST_BYTES = 50_000_000;

    public static SavedPlan read(Path file) {
        try {
            byte[] bytes = TextFiles.bytes(file, MOST_BYTES);
            return new SavedPlan(bytes, Sha256.of(bytes), keyOf(file));
        } catch (IOException e) {
            return new SavedPlan(new byte[0], "", null);
        }
    }

    public boolean exists() {
        return !checksum.isEmpty();
    }

    public String text() {
        return TextFiles.decode(bytes);
    }

    /** Whether its text holds all of it. */
    public boolean isText() {
        return Arrays.equals(bytes, TextFiles.encodeLike(bytes, text()));
    }

    /** In this file's encoding, or in UTF-8 where that one cannot hold the text. */
    public byte[] encode(String text) {
        byte[] alike = TextFiles.encodeLike(bytes, text);
        return TextFiles.decode(alike).equals(text) ? alike : text.getBytes(StandardCharsets.UTF_8);
    }

    /** The one among these that is this very file. */
    public Optional<Path> movedTo(Stream<Path> candidates) {
        return candidates
                .filter(file -> key != null
                        && key.equals(keyOf(file))
                        && read(file).checksum.equals(checksum))
                .findFirst();
    }

    private static @Nullable Object keyOf(Path file) {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        } catch (IOException e) {
            return null;
        }
    }
}
