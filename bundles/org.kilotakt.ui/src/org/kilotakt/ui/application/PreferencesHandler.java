package org.kilotakt.ui.application;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** View &gt; Preferences, with only those of Eclipse's pages that have an effect here. */
public final class PreferencesHandler extends AbstractHandler {
    private static final String[] PAGES = {
        "org.eclipse.ui.preferencePages.GeneralTextEditor",
        "org.eclipse.ui.preferencePages.ColorsAndFonts",
        "org.eclipse.ui.preferencePages.Views",
        "org.eclipse.ui.preferencePages.Keys"
    };

    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        PreferencesUtil.createPreferenceDialogOn(
                        HandlerUtil.getActiveShell(event), PAGES[0], PAGES, null, PreferencesUtil.OPTION_FILTER_LOCKED)
                .open();
        return null;
    }
}
