package org.kilotakt.exchange.files;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Changes to files that happen together or not at all. Each new content is first written in full beside its place, so a
 * full disk changes nothing. Then the files are renamed, and renamed back if one of them cannot be.
 */
final class Replacement {
    private static final Pattern PART = Pattern.compile("\\.kilotakt-[-\\p{XDigit}]{36}\\.part");

    /** A younger part may be another process's, also on another machine that shares the folder. */
    private static final Duration ABANDONED = Duration.ofHours(1);

    private final List<Wish> wishes = new ArrayList<>();
    private final List<Path> parts = new ArrayList<>();

    /** @param bytes null to remove the file */
    private record Wish(Path file, byte @Nullable [] bytes) {}

    /** Each part is null where there is to be no file. */
    private record Change(
            Path file, @Nullable Path next, @Nullable Path earlier) {}

    void put(Path file, byte[] bytes) {
        wishes.add(new Wish(file, bytes));
    }

    void remove(Path file) {
        wishes.add(new Wish(file, null));
    }

    /** In the order of the calls. */
    void commit() throws IOException {
        try {
            List<Change> changes = new ArrayList<>();
            for (Wish wish : wishes) {
                Path file = WholeFiles.behind(wish.file);
                // What is still a link leads to no file yet, so there is nothing to keep whole.
                if (wish.bytes != null && (WholeFiles.isStream(file) || Files.isSymbolicLink(file))) {
                    Files.write(file, wish.bytes);
                } else {
                    changes.add(prepare(file, wish.bytes));
                }
            }
            applyBeforeAnyExit(changes);
        } finally {
            for (Path part : parts) {
                Files.deleteIfExists(part);
            }
        }
        parts.stream().map(part -> part.resolveSibling(".")).distinct().forEach(Replacement::removeLeftovers);
    }

    private Change prepare(Path file, byte @Nullable [] bytes) throws IOException {
        boolean exists = Files.isRegularFile(file);
        if (exists && !Files.isWritable(file)) {
            throw new AccessDeniedException(file.toString());
        }
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return new Change(
                file,
                bytes == null ? null : partFor(file, bytes),
                exists && wishes.size() > 1 ? partFor(file, Files.readAllBytes(file)) : null);
    }

    private Path partFor(Path file, byte[] bytes) throws IOException {
        // The name is short, since the file's own may be as long as a name can be.
        Path part = file.resolveSibling(".kilotakt-" + UUID.randomUUID() + ".part");
        try (FileChannel channel = FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            parts.add(part);
            if (Files.isRegularFile(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(file));
            }
            Channels.newOutputStream(channel).write(bytes);
            // Some file systems report a full disk only now.
            channel.force(false);
        }
        return part;
    }

    /** Ctrl+C waits for the last rename. */
    private static void applyBeforeAnyExit(List<Change> changes) throws IOException {
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Thread hook = new Thread(ended::join);
        duringLife(() -> Runtime.getRuntime().addShutdownHook(hook));
        try {
            apply(changes);
        } finally {
            ended.complete(true);
            duringLife(() -> Runtime.getRuntime().removeShutdownHook(hook));
        }
    }

    private static void duringLife(Runnable change) {
        try {
            change.run();
        } catch (IllegalStateException e) {
            // The process is ending, and a solve that was interrupted holds it until its result is out.
        }
    }

    private static void apply(List<Change> changes) throws IOException {
        Deque<Change> done = new ArrayDeque<>();
        try {
            for (Change change : changes) {
                become(change.file, change.next);
                done.push(change);
            }
        } catch (IOException e) {
            for (Change change : done) {
                become(change.file, change.earlier);
            }
            throw e;
        }
    }

    private static void become(Path file, @Nullable Path part) throws IOException {
        if (part == null) {
            LockedFiles.retry(file, () -> Files.deleteIfExists(file));
        } else {
            LockedFiles.retry(file, () -> Files.move(part, file, StandardCopyOption.ATOMIC_MOVE));
        }
    }

    /** Those of processes that were killed. */
    private static void removeLeftovers(Path folder) {
        long cutoff = Instant.now().minus(ABANDONED).toEpochMilli();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".kilotakt-*")) {
            for (Path file : files) {
                if (PART.matcher(String.valueOf(file.getFileName())).matches()
                        && Files.getLastModifiedTime(file).toMillis() < cutoff) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // They do no harm, and the files are written.
        }
    }
}
