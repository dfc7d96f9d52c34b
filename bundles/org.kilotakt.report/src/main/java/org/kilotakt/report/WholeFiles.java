package org.kilotakt.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Replaces files so that they hold the old content or the new, whatever happens on the way. */
public final class WholeFiles {
    private static final Pattern PART = Pattern.compile("\\..+\\.(\\d{1,10})\\.part");

    private WholeFiles() {}

    /** Refuses a read-only file. */
    public static void write(Path file, byte[] bytes) throws IOException {
        if (!isStream(file) && Files.exists(file) && !Files.isWritable(file)) {
            throw new AccessDeniedException(behind(file).toString());
        }
        replace(file, bytes);
    }

    static void replace(Path file, byte[] bytes) throws IOException {
        Path target = behind(file);
        // What is still a link leads to no file yet, so there is nothing to keep whole.
        if (isStream(target) || Files.isSymbolicLink(target)) {
            Files.write(target, bytes);
            return;
        }
        removeLeftovers(target);
        Path part = target.resolveSibling(
                "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            Files.write(part, bytes);
            // Some file systems report a full disk only now.
            try (FileChannel channel = FileChannel.open(part, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
            }
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** The file that a link leads to, which is the one to replace. */
    public static Path behind(Path file) throws IOException {
        return Files.isSymbolicLink(file) && Files.exists(file) && !isStream(file) ? file.toRealPath() : file;
    }

    /** A pipe or a device is written through. So is /dev/stdout, even where it leads to a file. */
    public static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file)
                || file.toAbsolutePath().normalize().toString().matches("/dev/(std(out|err)|fd/.*)|/proc/.*");
    }

    /** Removes the halves of this file that killed processes have left beside it. */
    private static void removeLeftovers(Path file) {
        String prefix = "." + file.getFileName() + ".";
        try (Stream<Path> siblings = Files.list(file.toAbsolutePath().resolveSibling("."))) {
            for (Path sibling : siblings.toList()) {
                Matcher part = PART.matcher(sibling.getFileName().toString());
                if (part.matches()
                        && part.group().equals(prefix + part.group(1) + ".part")
                        && ProcessHandle.of(Long.parseLong(part.group(1))).isEmpty()) {
                    Files.deleteIfExists(sibling);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            // They do no harm, and the write that follows says what is wrong with the folder.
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
