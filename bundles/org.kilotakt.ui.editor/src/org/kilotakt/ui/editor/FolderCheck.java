package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Knows the folder whose plans are listed. */
public final class FolderCheck {
    private static @Nullable Path folder;

    private FolderCheck() {}

    public static void watch(Path listed) {
        folder = listed;
    }

    static Optional<Path> folder() {
        return Optional.ofNullable(folder);
    }
}
