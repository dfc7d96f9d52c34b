package org.kilotakt.ui.editor.files;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.WholeFiles;

/** A copy of an editor's unsaved text on disk, which outlives a crash. */
public final class Recovery extends Job {
    private static final int PAUSE_MILLIS = 100;
    private static final Pattern NAME = Pattern.compile("((\\d{1,18})-\\d+)_.*\\.txt");

    private final Path copy = folder().resolve(ownerOf(ProcessHandle.current()) + "_" + UUID.randomUUID() + ".txt");
    private volatile @Nullable Unsaved latest;
    private boolean warned;

    /** @param base the checksum of the file that the text was begun from */
    public record Unsaved(Path file, String base, String text) {}

    public Recovery() {
        super("Keeping unsaved text");
        setSystem(true);
        setPriority(SHORT);
    }

    /** The copies of workbenches that no longer run. A copy is removed once the taker has returned true. */
    public static void takeAbandoned(Predicate<Unsaved> taker) {
        for (File copy : Stream.ofNullable(folder().toFile().listFiles())
                .flatMap(Arrays::stream)
                .sorted()
                .toList()) {
            Matcher name = NAME.matcher(copy.getName());
            if (name.matches()
                    && !ProcessHandle.of(Long.parseLong(name.group(2)))
                            .map(Recovery::ownerOf)
                            .equals(Optional.of(name.group(1)))) {
                take(copy.toPath(), taker);
            }
        }
    }

    /** Soon, and in the background. */
    public void keep(Unsaved unsaved) {
        latest = unsaved;
        // A job that waits is left alone, or steady typing would put it off for ever.
        if (getState() != SLEEPING) {
            schedule(PAUSE_MILLIS);
        }
    }

    /** Returns whether the copy is up to date. */
    public synchronized boolean flush() {
        Unsaved unsaved = latest;
        try {
            if (unsaved == null) {
                Files.deleteIfExists(copy);
            } else {
                WholeFiles.write(
                        copy,
                        String.join("\n", unsaved.file.toUri().toString(), unsaved.base, unsaved.text)
                                .getBytes(StandardCharsets.UTF_8));
            }
            return true;
        } catch (IOException e) {
            if (!warned) {
                ILog.get().warn("Cannot keep unsaved text in " + copy, e);
            }
            warned = true;
            return false;
        }
    }

    public void discard() {
        if (latest != null) {
            latest = null;
            flush();
        }
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        flush();
        return Status.OK_STATUS;
    }

    private static void take(Path copy, Predicate<Unsaved> taker) {
        try {
            String[] parts = Files.readString(copy).split("\n", 3);
            if (parts.length == 3 && taker.test(new Unsaved(Path.of(URI.create(parts[0])), parts[1], parts[2]))) {
                Files.delete(copy);
            }
        } catch (IOException | IllegalArgumentException e) {
            ILog.get().warn("Cannot recover " + copy, e);
        }
    }

    /** With its start, since the number of a process is used again. */
    private static String ownerOf(ProcessHandle process) {
        return process.pid() + "-"
                + process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    private static Path folder() {
        return StateFolder.folder().resolve("unsaved");
    }
}
