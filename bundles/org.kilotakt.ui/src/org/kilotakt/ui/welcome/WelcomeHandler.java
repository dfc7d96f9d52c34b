package org.kilotakt.ui.welcome;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Help &gt; Welcome, File &gt; New Plan and File &gt; Examples. */
public final class WelcomeHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
        switch (event.getCommand().getId()) {
            case "org.kilotakt.ui.newPlan" -> NewPlanWizard.open(page);
            case "org.kilotakt.ui.examples" -> ExampleWizard.open(page);
            default -> WelcomeEditor.open(page);
        }
        return null;
    }
}
