package org.kilotakt.ui.editor.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.kilotakt.exchange.files.WholeFiles;

/** The last texts of each plan before it was saved over, in the user's own folder. */
public final class LocalHistory {
    private static final int MOST_VERSIONS = 30;

    private LocalHistory() {}

    /** A save goes on without it. */
    public static void keep(Path plan, String text) {
        try {
            Path folder = Files.createDirectories(folderOf(plan));
            WholeFiles.write(
                    folder.resolve(Long.toString(System.currentTimeMillis())), text.getBytes(StandardCharsets.UTF_8));
            for (Path old : versionsOf(plan).stream().skip(MOST_VERSIONS).toList()) {
                Files.deleteIfExists(old);
            }
        } catch (IOException e) {
            ILog.get().warn("Cannot keep the earlier text of " + plan, e);
        }
    }

    /** The latest first. Each is named by its time, in milliseconds. */
    public static List<Path> versionsOf(Path plan) throws IOException {
        if (!Files.isDirectory(folderOf(plan))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folderOf(plan))) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("\\d+"))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    private static Path folderOf(Path plan) throws IOException {
        return StateFolder.folder()
                .resolve("local-history")
                .resolve(UUID.nameUUIDFromBytes(
                                plan.toAbsolutePath().normalize().toString().getBytes(StandardCharsets.UTF_8))
                        .toString());
    }
}
