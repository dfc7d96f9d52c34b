package org.kilotakt.ui.welcome;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.ui.files.Opener;
import org.kilotakt.ui.files.RecentFiles;

/** What the workbench shows when it starts. */
public final class StartupContent {
    private StartupContent() {}

    /** A file opens alone. A folder opens with the welcome page, and at the first start an example stands in for one without plans. */
    public static void show(IWorkbenchPage page, Path subject) {
        if (!Files.isDirectory(subject)) {
            Opener.open(page, subject);
            return;
        }
        WelcomeEditor.open(page);
        boolean first = !Files.exists(Examples.usualFolder());
        if (!first || holdsPlans(subject) || !Examples.open(page, Examples.FIRST, Examples.usualFolder())) {
            Opener.open(page, subject);
            RecentFiles.restoreTabs(page, subject);
        }
    }

    private static boolean holdsPlans(Path folder) {
        String[] plans = folder.toFile().list((parent, name) -> name.endsWith(".plan"));
        return plans != null && plans.length > 0;
    }
}
