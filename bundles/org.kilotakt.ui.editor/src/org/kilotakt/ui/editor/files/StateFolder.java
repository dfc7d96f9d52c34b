package org.kilotakt.ui.editor.files;

import java.nio.file.Path;

/** The folder in which the workbench keeps its state. */
public final class StateFolder {
    private StateFolder() {}

    public static Path folder() {
        return Path.of(System.getProperty("kilotakt.home", System.getProperty("user.home") + "/.kilotakt"))
                .toAbsolutePath()
                .normalize();
    }
}
