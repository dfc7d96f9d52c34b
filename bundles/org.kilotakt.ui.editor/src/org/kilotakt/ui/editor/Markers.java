package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.ui.ide.IDE;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Location;
import org.kilotakt.ui.editor.files.WorkspaceLinks;

/**
 * Turns diagnostics into markers. A reporter is an editor, a solve, or the path of a closed plan. Several plans may import one file and find the same fault in
 * it, so a file's markers are the union of all reports. For the UI thread only.
 */
final class Markers {
    private static final String TYPE = "org.kilotakt.ui.problem";
    private static final Map<Object, List<Fault>> REPORTS = new HashMap<>();

    private Markers() {}

    /** A diagnostic without the spelling of its file's path, which differs from importer to importer. */
    private record Fault(Path file, int line, int offset, int length, boolean error, String message) {
        static Fault of(Diagnostic diagnostic) {
            Location at = diagnostic.location();
            return new Fault(
                    Path.of(at.file()).toAbsolutePath().normalize(),
                    at.line(),
                    at.offset(),
                    at.length(),
                    diagnostic.isError(),
                    diagnostic.messageWithHint());
        }
    }

    static void report(Object reporter, List<Diagnostic> diagnostics) {
        List<Fault> faults = diagnostics.stream().map(Fault::of).toList();
        List<Fault> before = REPORTS.put(reporter, faults);
        // An editor moves its marks with the text, so they may be astray even if the faults are as before.
        if (reporter instanceof PlanEditor || !faults.equals(before)) {
            rewrite(before, faults);
        }
    }

    static void withdraw(Object reporter) {
        rewrite(REPORTS.remove(reporter), List.of());
    }

    private static void rewrite(@Nullable List<Fault> before, List<Fault> after) {
        List<Path> files = Stream.concat(before == null ? Stream.empty() : before.stream(), after.stream())
                .map(Fault::file)
                .distinct()
                .toList();
        try {
            ResourcesPlugin.getWorkspace()
                    .run(
                            monitor -> {
                                for (Path file : files) {
                                    mark(file);
                                }
                            },
                            null,
                            IWorkspace.AVOID_UPDATE,
                            null);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
    }

    private static void mark(Path file) throws CoreException {
        IFile link = WorkspaceLinks.to(file);
        link.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
        List<Fault> faults = REPORTS.values().stream()
                .flatMap(List::stream)
                .filter(fault -> fault.file().equals(file))
                .distinct()
                .toList();
        for (Fault fault : faults) {
            link.createMarker(
                    TYPE,
                    Map.of(
                            IMarker.MESSAGE,
                            fault.message(),
                            IMarker.SEVERITY,
                            fault.error() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                            IMarker.LINE_NUMBER,
                            fault.line(),
                            IMarker.CHAR_START,
                            fault.offset(),
                            IMarker.CHAR_END,
                            fault.offset() + fault.length(),
                            IDE.EDITOR_ID_ATTR,
                            PlanEditor.ID));
        }
    }
}
