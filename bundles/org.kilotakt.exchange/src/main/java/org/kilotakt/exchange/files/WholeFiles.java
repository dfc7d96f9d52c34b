package org.kilotakt.exchange.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Replaces a file so that it holds the old content or the new, whatever happens on the way. */
public final class WholeFiles {
    private WholeFiles() {}

    /** For a file that is the caller's to replace. What a run puts among the user's files goes through {@link OutputFiles}. */
    public static void write(Path file, byte[] bytes) throws IOException {
        Replacement replacement = new Replacement();
        replacement.put(file, bytes);
        replacement.commit();
    }

    /** The file that a link leads to, which is the one to replace. */
    public static Path behind(Path file) throws IOException {
        return Files.isSymbolicLink(file) && Files.exists(file) && !isStream(file) ? file.toRealPath() : file;
    }

    /** A pipe or a device is written through. So is /dev/stdout, even where it leads to a file. */
    public static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)
                || file.toAbsolutePath().normalize().toString().matches("/dev/std(out|err)|/(dev|proc/\\w+)/fd/.*");
    }

    /** Whether writing to it would cost anything that it holds. */
    public static boolean hasContent(Path file) {
        return !isStream(file) && Files.isRegularFile(file) && file.toFile().length() > 0;
    }

    /** Enough of a file to tell what it is. */
    public static String beginning(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(2048), StandardCharsets.UTF_8);
        }
    }

    /** Why writing failed, without the names of classes and of temporary files. */
    public static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (e instanceof NoSuchFileException || e instanceof FileAlreadyExistsException) {
            return "No such folder";
        }
        return Objects.toString(
                e instanceof FileSystemException fault ? fault.getReason() : e.getMessage(), "Input or output failed");
    }
}
