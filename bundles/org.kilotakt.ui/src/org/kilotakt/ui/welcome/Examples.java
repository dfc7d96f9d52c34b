package org.kilotakt.ui.welcome;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.editor.files.StateFolder;
import org.kilotakt.ui.files.Opener;
import org.osgi.framework.FrameworkUtil;

/** The example plans that come with the product, and their data. */
public final class Examples {
    /** It is proven optimal within seconds. */
    static final String FIRST = "speed-scaling.plan";

    private static final String FOLDER = "/examples/";

    private Examples() {}

    /** @param about the comment that the file begins with */
    record Example(String file, String title, String about) {}

    static List<Example> all() {
        return files().entrySet().stream()
                .filter(file -> file.getKey().endsWith(".plan"))
                .sorted(Comparator.comparing(file -> !file.getKey().equals(FIRST)))
                .map(file -> describe(file.getKey(), file.getValue()))
                .toList();
    }

    /** Where they go unless the planner says otherwise. */
    static Path usualFolder() {
        return StateFolder.folder().resolve("examples");
    }

    /** All of them, since they share data and import each other. A file that is there may hold the planner's work, and stays. */
    static void copyTo(Path folder) throws IOException {
        for (Map.Entry<String, URL> file : files().entrySet()) {
            Path copy = folder.resolve(file.getKey());
            if (!Files.exists(copy, LinkOption.NOFOLLOW_LINKS)) {
                try (InputStream content = file.getValue().openStream()) {
                    WholeFiles.write(copy, content.readAllBytes());
                }
            }
        }
    }

    /** Returns false if they cannot be copied; the planner has then been told why. */
    static boolean open(IWorkbenchPage page, String file, Path folder) {
        try {
            copyTo(folder);
        } catch (IOException e) {
            Notice.error(
                    page.getWorkbenchWindow().getShell(),
                    "Examples",
                    "The examples cannot be copied to " + folder + ": " + Notice.reason(e));
            return false;
        }
        Opener.open(page, folder.resolve(file));
        return true;
    }

    private static SortedMap<String, URL> files() {
        SortedMap<String, URL> files = new TreeMap<>();
        for (URL entry :
                Collections.list(FrameworkUtil.getBundle(Examples.class).findEntries(FOLDER, "*", true))) {
            if (!entry.getPath().endsWith("/")) {
                files.put(entry.getPath().substring(FOLDER.length()), entry);
            }
        }
        return files;
    }

    private static Example describe(String file, URL entry) {
        try (InputStream content = entry.openStream()) {
            List<String> lines = new String(content.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            String title = lines.stream()
                    .filter(line -> line.startsWith("plan \""))
                    .map(line -> line.split("\"", -1)[1])
                    .findFirst()
                    .orElse(file);
            return new Example(file, title, lines.get(0).replaceFirst("^//\\s*", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
