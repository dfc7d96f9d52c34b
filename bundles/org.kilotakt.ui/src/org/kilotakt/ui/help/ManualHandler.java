package org.kilotakt.ui.help;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.ui.editor.PlanEditor;

/** Help &gt; Manual and Help &gt; Help on This Word. */
public final class ManualHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        Shell shell = HandlerUtil.getActiveShellChecked(event);
        if (event.getCommand().getId().equals("org.kilotakt.ui.helpOnWord")
                && HandlerUtil.getActiveEditor(event) instanceof PlanEditor editor) {
            editor.topicAtCursor()
                    .ifPresentOrElse(
                            topic -> ManualBrowser.open(shell, manual -> manual.addressOf(topic)),
                            () -> ManualBrowser.openFrontPage(shell));
        } else {
            ManualBrowser.openFrontPage(shell);
        }
        return null;
    }
}
