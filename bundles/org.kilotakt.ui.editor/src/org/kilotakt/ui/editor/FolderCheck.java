package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.OpenDocuments;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.ui.editor.files.DiskWatch;

/** Marks the faults of the plans in and below the listed folder that have no editor, as they are saved. For the UI thread only. */
public final class FolderCheck extends Job {
    /** So that a plan that is just being opened is checked first, and only once. */
    private static final int PAUSE_MILLIS = 400;

    private static volatile @Nullable FolderCheck current;

    private final Path folder;
    private final Display display = PlatformUI.getWorkbench().getDisplay();
    private final Set<Path> reported = new HashSet<>();

    private final DiskWatch watch;

    /** The closed plans, and what they read. */
    private volatile Set<Path> read = Set.of();

    private FolderCheck(Path folder) {
        super("Checking the plans of a folder");
        this.folder = folder;
        setSystem(true);
        setPriority(DECORATE);
        watch = new DiskWatch(() -> read, FolderCheck::again);
    }

    public static void watch(Path listed) {
        Path folder = listed.toAbsolutePath().normalize();
        if (current == null) {
            // Other programs change files while the window is in the background.
            PlatformUI.getWorkbench().getDisplay().addFilter(SWT.Activate, event -> {
                if (event.widget instanceof Shell window && window.getParent() == null) {
                    again();
                }
            });
            current = new FolderCheck(folder);
        } else if (!current.folder.equals(folder)) {
            current.cancel();
            current.watch.close();
            current.reported.forEach(Markers::withdraw);
            current = new FolderCheck(folder);
        }
        again();
    }

    /** As seen from the listed folder, so that plans of one name can be told apart. */
    static String nameOf(Path file) {
        return folder().filter(file::startsWith)
                .map(listed -> listed.relativize(file).toString())
                .orElse(String.valueOf(file.getFileName()));
    }

    /** The listed one. */
    public static Optional<Path> folder() {
        return Optional.ofNullable(current).map(check -> check.folder);
    }

    static void again() {
        if (current != null && !PlatformUI.getWorkbench().isClosing()) {
            current.schedule(PAUSE_MILLIS);
        }
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        Map<Path, List<Diagnostic>> faults = new HashMap<>();
        Set<Path> files = new HashSet<>();
        for (Path plan : OpenDocuments.plansUnder(folder)) {
            if (monitor.isCanceled() || display.isDisposed()) {
                return Status.CANCEL_STATUS;
            }
            if (!OpenPlans.has(plan)) {
                OpenDocuments.EMPTY.textOf(plan).ifPresent(text -> faults.put(plan, ownFaults(plan, text, files)));
            }
        }
        read = files;
        if (!display.isDisposed()) {
            display.asyncExec(() -> report(faults));
        }
        return Status.OK_STATUS;
    }

    /** An import's faults are left to the import, whose editor may hold a newer text. */
    private static List<Diagnostic> ownFaults(Path plan, String text, Set<Path> files) {
        PlanAnalysis analysis = new PlanAnalysis(plan, text);
        files.addAll(analysis.files());
        return analysis.diagnostics().stream()
                .filter(fault -> fault.location().file().equals(plan.toString()))
                .toList();
    }

    private void report(Map<Path, List<Diagnostic>> faults) {
        if (current != this || PlatformUI.getWorkbench().isClosing()) {
            return;
        }
        faults.keySet().removeIf(OpenPlans::has);
        reported.stream().filter(plan -> !faults.containsKey(plan)).forEach(Markers::withdraw);
        reported.clear();
        reported.addAll(faults.keySet());
        faults.forEach(Markers::report);
    }
}
