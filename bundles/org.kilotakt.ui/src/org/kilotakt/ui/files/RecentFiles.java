package org.kilotakt.ui.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.resource.StringConverter;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.files.DataViewer;
import org.kilotakt.ui.result.ResultInput;
import org.osgi.service.prefs.BackingStoreException;
import org.osgi.service.prefs.Preferences;

/** File &gt; Recent, and the tabs and the window's place from one start to the next. */
public final class RecentFiles extends CompoundContributionItem {
    private static final int MOST = 9;
    private static final String RECENT = "recent";
    private static final String TABS = "tabs";
    private static final String WINDOW = "window";

    @Override
    protected IContributionItem[] getContributionItems() {
        List<Path> files = listed(RECENT);
        return IntStream.range(0, files.size())
                .mapToObj(index -> new ActionContributionItem(
                        new Action("&" + (index + 1) + " "
                                + LegacyActionTools.escapeMnemonics(
                                        files.get(index).toString()) + "@") {
                            @Override
                            public void run() {
                                Opener.open(
                                        PlatformUI.getWorkbench()
                                                .getActiveWorkbenchWindow()
                                                .getActivePage(),
                                        files.get(index));
                            }
                        }))
                .toArray(IContributionItem[]::new);
    }

    public static void note(IEditorPart editor) {
        fileOf(editor)
                .ifPresent(file -> store(
                        RECENT,
                        Stream.concat(Stream.of(file), listed(RECENT).stream())
                                .distinct()
                                .limit(MOST)));
    }

    /** The tab in front comes last. */
    public static void keep(IWorkbenchPage page) {
        store(
                TABS,
                Arrays.stream(page.getEditorReferences())
                        .map(open -> open.getEditor(false))
                        .filter(Objects::nonNull)
                        .sorted(Comparator.comparing(editor -> editor == page.getActiveEditor()))
                        .flatMap(editor -> fileOf(editor).stream()));
        Rectangle place = page.getWorkbenchWindow().getShell().getBounds();
        preferences().put(WINDOW, StringConverter.asString(place));
    }

    /** Only those in this folder, so that another plant's do not come back. */
    public static void restoreTabs(IWorkbenchPage page, Path folder) {
        listed(TABS).stream().filter(file -> file.startsWith(folder)).forEach(file -> Opener.show(page, file));
    }

    /** Unless its screen is gone. */
    public static void restoreWindow(Shell window) {
        Rectangle place =
                StringConverter.asRectangle(preferences().get(WINDOW, StringConverter.asString(window.getBounds())));
        if (!place.equals(window.getBounds())
                && window.getDisplay().getBounds().intersection(place).equals(place)) {
            window.setBounds(place);
        }
    }

    private static Optional<Path> fileOf(IEditorPart editor) {
        return editor instanceof PlanEditor plan
                ? Optional.of(plan.file())
                : editor.getEditorInput() instanceof ResultInput result
                        ? Optional.of(result.file())
                        : editor.getEditorInput() instanceof DataViewer.Input data
                                        && !data.getName().matches(".*\\.(json|txt)")
                                ? Optional.of(data.file())
                                : Optional.empty();
    }

    private static List<Path> listed(String key) {
        return preferences()
                .get(key, "")
                .lines()
                .map(Path::of)
                .filter(Files::isRegularFile)
                .toList();
    }

    private static void store(String key, Stream<Path> files) {
        preferences().put(key, files.map(Path::toString).collect(Collectors.joining("\n")));
    }

    public static void save() {
        try {
            preferences().flush();
        } catch (BackingStoreException e) {
            ILog.get().warn("Cannot remember the open files", e);
        }
    }

    private static Preferences preferences() {
        return InstanceScope.INSTANCE.getNode("org.kilotakt.ui");
    }
}
