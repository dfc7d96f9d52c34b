package org.kilotakt.ui.application;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Runs the workbench on the file or folder that the command line names. */
public final class KilotaktApplication implements IApplication {
    @Override
    public Object start(IApplicationContext context) throws IOException {
        // Charts are drawn with AWT, whose own event loop must not start beside SWT's.
        System.setProperty("java.awt.headless", "true");
        // Each start shows what was asked for, not what another plan left open. Saving the layout stays on:
        // with persistState off, Eclipse's periodic save writes workbench.xmi into the working folder.
        System.setProperty("clearPersistedState", "true");
        System.setProperty(
                "log4j.configuration",
                context.getBrandingBundle().getEntry("log4j.properties").toString());
        Workspaces.claim();
        Display.setAppName(PlanWindow.PRODUCT);
        Display display = PlatformUI.createDisplay();
        try {
            PlatformUI.createAndRunWorkbench(display, new KilotaktAdvisor(subject(Platform.getApplicationArgs())));
            return EXIT_OK;
        } finally {
            display.dispose();
        }
    }

    @Override
    public void stop() {
        if (PlatformUI.isWorkbenchRunning()) {
            PlatformUI.getWorkbench().getDisplay().syncExec(PlatformUI.getWorkbench()::close);
        }
    }

    /** Equinox has taken its own options by now. Any that are left belong to a host such as the test runner. */
    private static Path subject(String[] arguments) {
        boolean named = arguments.length > 0 && !arguments[0].startsWith("-");
        return Path.of(named ? arguments[0] : "").toAbsolutePath().normalize();
    }
}
