package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.kilotakt.model.Diagnostic;

/** Marks what a solve has found in a plan. Editing or closing any plan ends that, since the lines may have moved. For the UI thread only. */
public final class SolveMarkers {
    private static final Set<Reporter> CURRENT = new HashSet<>();

    private SolveMarkers() {}

    private record Reporter(Path plan) {}

    /** Removes the marks of the plan's last solve. Returns what takes this one's findings, unless there is an edit first. */
    public static Consumer<List<Diagnostic>> begin(Path plan) {
        Reporter reporter = new Reporter(plan);
        Markers.withdraw(reporter);
        CURRENT.add(reporter);
        return findings -> {
            if (CURRENT.contains(reporter)) {
                Markers.report(reporter, findings);
            }
        };
    }

    static void clear() {
        CURRENT.forEach(Markers::withdraw);
        CURRENT.clear();
    }
}
