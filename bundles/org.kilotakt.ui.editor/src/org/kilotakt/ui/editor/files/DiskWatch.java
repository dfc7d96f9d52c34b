package org.kilotakt.ui.editor.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;

/** Tells when files change, appear or go. It polls, since a network share sends no events. */
public final class DiskWatch extends Job {
    private static final int PAUSE_MILLIS = 700;

    private final Display display = Display.getCurrent();
    private final Supplier<? extends Collection<Path>> files;
    private final Runnable onChange;
    private Map<Path, List<Object>> seen;
    private volatile boolean closed;

    /**
     * For the UI thread. A file that joins later counts as changed, since it may have changed after it was read.
     *
     * @param files is called on another thread too
     * @param onChange is called on the UI thread
     */
    public DiskWatch(Supplier<? extends Collection<Path>> files, Runnable onChange) {
        super("Watching files");
        this.files = files;
        this.onChange = onChange;
        seen = stamps();
        setSystem(true);
        setPriority(DECORATE);
        schedule(PAUSE_MILLIS);
    }

    public void close() {
        closed = true;
        cancel();
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        Map<Path, List<Object>> now = stamps();
        if (!closed && !display.isDisposed()) {
            if (!seen.entrySet().containsAll(now.entrySet())) {
                display.asyncExec(() -> {
                    if (!closed) {
                        onChange.run();
                    }
                });
            }
            seen = now;
            schedule(PAUSE_MILLIS);
        }
        return Status.OK_STATUS;
    }

    private Map<Path, List<Object>> stamps() {
        Map<Path, List<Object>> stamps = new HashMap<>();
        for (Path file : files.get()) {
            try {
                BasicFileAttributes stamp = Files.readAttributes(file, BasicFileAttributes.class);
                stamps.put(file, List.of(stamp.lastModifiedTime(), stamp.size(), String.valueOf(stamp.fileKey())));
            } catch (IOException e) {
                stamps.put(file, List.of());
            }
        }
        return stamps;
    }
}
