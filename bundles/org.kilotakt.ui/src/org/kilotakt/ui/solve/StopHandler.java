package org.kilotakt.ui.solve;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** Ends the running solve, which then shows its best schedule so far. */
public final class StopHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        SolveJob.stop();
        return null;
    }
}
