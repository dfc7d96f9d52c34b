package org.kilotakt.ui.application;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.runtime.Platform;
import org.eclipse.osgi.service.datalocation.Location;
import org.kilotakt.ui.editor.files.StateFolder;

/** Chooses where Eclipse keeps its own state. A workspace serves one process, so each running workbench gets its own. */
final class Workspaces {
    private static final int MOST_WORKBENCHES = 100;

    private Workspaces() {}

    /** Locks the first free workspace until the process ends, unless {@code -data} named one. */
    static void claim() throws IOException {
        Location workspace = Platform.getInstanceLocation();
        if (workspace.isSet()) {
            return;
        }
        Path home = StateFolder.folder();
        for (int number = 1; number <= MOST_WORKBENCHES; number++) {
            Path folder = Files.createDirectories(home.resolve("workspace-" + number));
            // Equinox expects a URL that is not encoded.
            if (workspace.set(new URL("file", null, folder + "/"), true)) {
                return;
            }
        }
        throw new IOException("cannot lock a workspace in " + home + "; set KILOTAKT_HOME to a folder on a local disk");
    }
}
