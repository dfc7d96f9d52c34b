package org.kilotakt.ui.solve;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.jspecify.annotations.Nullable;
import org.osgi.service.prefs.BackingStoreException;
import org.osgi.service.prefs.Preferences;

/** Remembers what was last solved of each plan, also from one start of the workbench to the next. */
final class SolveChoices {
    private SolveChoices() {}

    static SolveChoice lastFor(Path plan) {
        Preferences saved = nodeOf(plan);
        return new SolveChoice(
                name(saved, "study"),
                name(saved, "variant"),
                Duration.ofSeconds(
                        saved.getLong("seconds", SolveChoice.FIRST.timeLimit().toSeconds())));
    }

    static void remember(Path plan, SolveChoice choice) {
        Preferences saved = nodeOf(plan);
        saved.put("study", Objects.requireNonNullElse(choice.study(), ""));
        saved.put("variant", Objects.requireNonNullElse(choice.variant(), ""));
        saved.putLong("seconds", choice.timeLimit().toSeconds());
        try {
            saved.flush();
        } catch (BackingStoreException e) {
            ILog.get().warn("Cannot remember what was solved of " + plan, e);
        }
    }

    private static @Nullable String name(Preferences saved, String key) {
        String name = saved.get(key, "");
        return name.isEmpty() ? null : name;
    }

    private static Preferences nodeOf(Path plan) {
        return InstanceScope.INSTANCE
                .getNode("org.kilotakt.ui")
                .node("solved")
                .node(URLEncoder.encode(plan.toString(), StandardCharsets.UTF_8));
    }
}
