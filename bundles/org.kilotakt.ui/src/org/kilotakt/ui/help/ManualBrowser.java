package org.kilotakt.ui.help;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.language.ide.Manual;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.editor.files.StateFolder;
import org.kilotakt.ui.widgets.Busy;
import org.osgi.framework.FrameworkUtil;

/** Shows the manual in the planner's browser. SWT's own would need WebKitGTK on Linux. */
public final class ManualBrowser {
    private static final String TITLE = "Manual";

    private static @Nullable Manual manual;

    private ManualBrowser() {}

    public static void openFrontPage(Shell parent) {
        open(parent, Manual::frontPage);
    }

    static void open(Shell parent, Function<Manual, String> address) {
        Path folder = StateFolder.folder().resolve("manual");
        try {
            Path page = Busy.until(() -> writeTo(folder, address));
            if (!Program.launch(page.toString())) {
                Notice.error(
                        parent,
                        TITLE,
                        "No program is set to open HTML files. Choose a default browser, or open this file in one:\n\n"
                                + page);
            }
        } catch (InvocationTargetException e) {
            Notice.error(
                    parent,
                    TITLE,
                    "The manual cannot be written to " + folder + ": "
                            + Notice.reason(requireNonNullElse(e.getCause(), e)));
        } catch (InterruptedException e) {
            // The planner cancelled the wait.
        }
    }

    /** Returns a page that forwards to the address, because Windows drops the anchor of a file that it opens. */
    private static synchronized Path writeTo(Path folder, Function<Manual, String> address) throws IOException {
        if (manual == null) {
            URL sources = FrameworkUtil.getBundle(ManualBrowser.class).getEntry("/manual/");
            manual = new Manual(new File(FileLocator.toFileURL(sources).getPath()).toPath());
        }
        for (Map.Entry<String, byte[]> file : manual.files().entrySet()) {
            update(folder.resolve(file.getKey()), file.getValue());
        }
        String place = address.apply(manual);
        Path forwarding = folder.resolve("to-" + place.replaceAll("\\W+", "-") + ".html");
        update(forwarding, Manual.forwardingTo(place));
        return forwarding;
    }

    /** The file may be gone since the last time, or be that of another release. */
    private static void update(Path file, byte[] content) throws IOException {
        if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
            WholeFiles.write(file, content);
        }
    }
}
