package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What the script kilotakt-ide does on other systems. A batch file would open a console window, and would take an
 * ampersand or a percent sign in a file's name for its own.
 */
final class WindowsWorkbench {
    private WindowsWorkbench() {}

    /** @param state the folder in which the workbench keeps its settings */
    static List<String> command(Path product, Path state, Path place) throws IOException {
        // Equinox caches one installation's bundles per configuration folder, so each installation gets its own.
        String installation =
                Integer.toUnsignedString(product.toRealPath().toString().hashCode());
        try (DirectoryStream<Path> launchers =
                Files.newDirectoryStream(product.resolve("plugins"), "org.eclipse.equinox.launcher_*.jar")) {
            return List.of(
                    Path.of(System.getProperty("java.home"), "bin", "javaw.exe").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-Dkilotakt.home=" + state,
                    "-jar",
                    launchers.iterator().next().toString(),
                    "-configuration",
                    state.resolve("configuration-" + installation).toString(),
                    place.toString());
        }
    }
}
