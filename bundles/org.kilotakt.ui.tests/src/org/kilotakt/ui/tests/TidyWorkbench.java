package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.kilotakt.ui.solve.SolveJob;

/** Closes what a test opened, and fails the test if it left an error in the log. */
final class TidyWorkbench implements BeforeEachCallback, AfterEachCallback, ILogListener {
    private final List<IStatus> errors = new CopyOnWriteArrayList<>();

    @Override
    public void beforeEach(ExtensionContext context) {
        errors.clear();
        Platform.addLogListener(this);
        Planner.settle();
        // The start opens the welcome page.
        Planner.page().closeAllEditors(false);
    }

    @Override
    public void afterEach(ExtensionContext context) throws InterruptedException {
        SolveJob.stopAndWait();
        Planner.settle();
        Planner.page().closeAllEditors(false);
        Planner.settle();
        Platform.removeLogListener(this);
        assertEquals(List.of(), errors);
    }

    @Override
    public void logging(IStatus status, String plugin) {
        if (status.matches(IStatus.ERROR)) {
            errors.add(status);
        }
    }
}
